// Prints csast/framework_types.txt: the public types of the .NET namespaces that generated files commonly import.
using System;
using System.IO;
using System.Linq;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

string[] wanted =
[
    "System", "System.Buffers", "System.Collections", "System.Collections.Concurrent", "System.Collections.Frozen",
    "System.Collections.Generic", "System.Collections.Immutable", "System.Collections.ObjectModel",
    "System.ComponentModel", "System.ComponentModel.DataAnnotations", "System.CodeDom.Compiler", "System.Data",
    "System.Diagnostics", "System.Diagnostics.CodeAnalysis", "System.Globalization", "System.IO", "System.Linq",
    "System.Linq.Expressions", "System.Net", "System.Net.Http", "System.Net.Http.Headers", "System.Net.Http.Json",
    "System.Numerics", "System.Reflection", "System.Runtime.CompilerServices", "System.Runtime.InteropServices",
    "System.Runtime.Serialization", "System.Text", "System.Text.Json", "System.Text.Json.Nodes",
    "System.Text.Json.Serialization", "System.Text.RegularExpressions", "System.Threading", "System.Threading.Tasks",
    "System.Timers", "System.Xml", "System.Xml.Linq", "Microsoft.AspNetCore.Builder", "Microsoft.AspNetCore.Hosting",
    "Microsoft.AspNetCore.Http", "Microsoft.AspNetCore.Mvc", "Microsoft.AspNetCore.Routing",
    "Microsoft.Extensions.Configuration", "Microsoft.Extensions.DependencyInjection", "Microsoft.Extensions.Hosting",
    "Microsoft.Extensions.Logging", "Microsoft.Extensions.Options",
];

var assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
var types = assemblies.SelectMany(PublicTypes).ToLookup(type => type.Namespace, type => type.Name);
foreach (var name in wanted.Order(StringComparer.Ordinal))
{
    Console.WriteLine($"{name}: {string.Join(' ', types[name].Distinct().Order(StringComparer.Ordinal))}");
}

static (string Namespace, string Name)[] PublicTypes(string path)
{
    using var image = new PEReader(File.OpenRead(path));
    var metadata = image.GetMetadataReader();
    return metadata.TypeDefinitions
        .Select(metadata.GetTypeDefinition)
        .Where(type => (type.Attributes & System.Reflection.TypeAttributes.VisibilityMask) == System.Reflection.TypeAttributes.Public)
        .Select(type => (metadata.GetString(type.Namespace), metadata.GetString(type.Name)))
        .ToArray();
}
