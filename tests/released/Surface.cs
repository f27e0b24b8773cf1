// Prints a line for each public or protected type and member of an assembly, with all that a caller depends on.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Reflection;

const BindingFlags Declared =
    BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

foreach (var type in Assembly.LoadFrom(args[0]).GetExportedTypes())
{
    foreach (var fact in Facts(type))
    {
        Console.WriteLine($"{type.FullName} {fact}");
    }
}

static IEnumerable<string> Facts(Type type)
{
    yield return type.IsInterface ? "interface" : type.IsValueType ? "struct" : "class";
    var constructors = type.GetConstructors(Declared).Where(IsVisible).ToList();
    var isOpen = type.IsInterface || (!type.IsSealed && constructors.Count > 0);
    if (isOpen)
    {
        yield return "can be extended";
    }

    // The framework's own ancestors differ between its versions.
    foreach (var parent in type.GetInterfaces().Append(type.BaseType))
    {
        if (parent is not null && (parent == type.BaseType || parent.Assembly == type.Assembly || parent == typeof(IDisposable)))
        {
            yield return $"is {Name(parent)}";
        }
    }

    foreach (var field in type.GetFields(Declared).Where(field => field.IsPublic || field.IsFamily))
    {
        yield return $"{field.Name}: {Name(field.FieldType)}{(field.IsLiteral ? $" = {field.GetRawConstantValue()}" : "")}";
    }

    foreach (var constructor in constructors)
    {
        yield return $"new({Parameters(constructor)})";
    }

    foreach (var method in type.GetMethods(Declared).Where(method => IsVisible(method) && method.Name[0] != '<'))
    {
        var signature = $"{(method.IsStatic ? "static " : "")}{method.Name}({Parameters(method)}): {Name(method.ReturnType)}";
        yield return signature;
        if (method.IsAbstract && isOpen)
        {
            yield return $"must implement {signature}";
        }
    }
}

static bool IsVisible(MethodBase method) => method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly;

static string Parameters(MethodBase method) =>
    string.Join(", ", method.GetParameters().Select(each => $"{Name(each.ParameterType)} {each.Name}{Default(each)}"));

static string Default(ParameterInfo parameter) =>
    parameter.HasDefaultValue ? $" = {Convert.ToString(parameter.RawDefaultValue ?? "default", CultureInfo.InvariantCulture)}" : "";

static string Name(Type type) =>
    type.IsGenericType ? $"{type.Name.Split('`')[0]}<{string.Join(",", type.GetGenericArguments().Select(Name))}>" : type.Name;
