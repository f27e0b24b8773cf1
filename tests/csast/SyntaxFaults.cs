// Prints the first syntax error that Roslyn finds in each C# file of a folder.
using System;
using System.IO;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

var options = new CSharpParseOptions(LanguageVersion.CSharp12, DocumentationMode.Diagnose);
foreach (var path in Directory.GetFiles(args[0], "*.cs").Order())
{
    var tree = CSharpSyntaxTree.ParseText(File.ReadAllText(path), options, Path.GetFileName(path));
    foreach (var fault in tree.GetDiagnostics().Take(1))
    {
        var line = tree.GetText().Lines.GetLineFromPosition(fault.Location.SourceSpan.Start);
        Console.WriteLine($"{fault}: {line.ToString().Trim()}");
    }
}
