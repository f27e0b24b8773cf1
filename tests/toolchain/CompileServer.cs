// Runs the compiler again and again in one process, since most of a small compile is Roslyn starting up.
// Each line of input names a response file. Each line of output is the exit status and what was printed, as JSON.
using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text.Json;

var root = args[0];
var compiler = Assembly.LoadFrom(Path.Combine(root, "roslyn", "csc.dll")).EntryPoint!;
var framework = File.ReadAllLines(Path.Combine(root, "references.txt")).Select(path => $"-r:{Path.Combine(root, path)}");
var answers = Console.Out;
while (Console.ReadLine() is { } line)
{
    var printed = new StringWriter();
    Console.SetOut(printed);
    string[] arguments = [.. framework, $"@{JsonSerializer.Deserialize<string>(line)}"];
    var status = compiler.Invoke(null, [arguments]);
    answers.WriteLine(JsonSerializer.Serialize(new[] { status, printed.ToString() }));

    // The references were read into native memory, which only their finalizers free.
    GC.Collect();
}
