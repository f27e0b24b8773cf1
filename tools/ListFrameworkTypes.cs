// Prints csast/framework_types.txt: the public types of each namespace of .NET and ASP.NET Core.
using System;
using System.IO;
using System.Linq;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

var assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
var types = assemblies.SelectMany(PublicTypes).ToLookup(type => type.Namespace, type => type.Name);
var names = types.Select(group => group.Key).Where(name => name.Split('.')[0] is "System" or "Microsoft");
foreach (var name in names.Order(StringComparer.Ordinal))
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
