using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using Amazon.Runtime;
using Amazon.Runtime.Internal;

// Prints the surface of each assembly that is named, as JSON: { path: { "Type" or "Type::member": description } }.
var surfaces = args.ToDictionary(
    path => path,
    path => Assembly.LoadFrom(path).GetExportedTypes().SelectMany(Facts).ToDictionary(fact => fact.Name, fact => fact.Text)
);
Console.WriteLine(JsonSerializer.Serialize(surfaces));

static IEnumerable<(string Name, string Text)> Facts(Type type)
{
    const BindingFlags Own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
    var disposable = typeof(IDisposable).IsAssignableFrom(type) ? ", IDisposable" : "";
    yield return (type.FullName!, $"{(type.IsInterface ? "interface" : "class")} : {Name(type.BaseType)}{disposable}");
    foreach (var property in type.GetProperties(Own))
    {
        var isSet = type.GetMethod("IsSet" + property.Name, BindingFlags.NonPublic | BindingFlags.Instance);
        var parts = new[] { Name(property.PropertyType), Constraints(property), isSet is null ? null : "IsSet" };
        yield return ($"{type.FullName}::{property.Name}", string.Join(" ", parts.OfType<string>()));
    }

    foreach (var field in type.GetFields(Own))
    {
        var value = field.IsStatic ? (field.GetValue(null) as ConstantClass)?.Value : null;
        yield return ($"{type.FullName}::{field.Name}", $"{Name(field.FieldType)} = {value}");
    }

    foreach (var method in type.GetMethods(Own).Where(method => !method.IsSpecialName || method.Name == "op_Implicit"))
    {
        yield return ($"{type.FullName}::{method.Name}({Parameters(method)})", Name(method.ReturnType));
    }

    foreach (var constructor in type.GetConstructors())
    {
        yield return ($"{type.FullName}::new({Parameters(constructor)})", "constructor");
    }
}

static string? Constraints(PropertyInfo property) =>
    property.GetCustomAttribute<AWSPropertyAttribute>() is { } found
        ? "[" + string.Join(", ", new[]
        {
            found.Required ? "Required" : null,
            found.Sensitive ? "Sensitive" : null,
            found.IsMinSet ? $"Min={found.Min}" : null,
            found.IsMaxSet ? $"Max={found.Max}" : null,
        }.OfType<string>()) + "]"
        : null;

static string Parameters(MethodBase method) =>
    string.Join(", ", method.GetParameters().Select(parameter => $"{Name(parameter.ParameterType)} {parameter.Name}"));

static string Name(Type? type) =>
    type is null ? ""
    : Nullable.GetUnderlyingType(type) is { } value ? Name(value) + "?"
    : type.IsGenericType ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Name))}>"
    : type.Name;
