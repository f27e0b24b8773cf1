using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using NSmithy.Core;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class FactAttribute : Attribute;

/// <summary>Runs each [Fact], and prints a JSON object of what went wrong in each, or null.</summary>
internal static class Check
{
    public static void Main(string[] arguments)
    {
        // Nothing that is sent may depend on the user's culture.
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = culture;
        if (arguments is [var hex])
        {
            Console.WriteLine(Convert.ToHexString(CborCodec.Serialize(CborFacts.Read<Test.Shop.Scalars>(hex))));
            return;
        }

        var facts = typeof(Check).Assembly.GetTypes().SelectMany(type => type.GetMethods());
        var results = facts.Where(fact => fact.IsDefined(typeof(FactAttribute))).ToDictionary(fact => fact.Name, Run);
        Console.WriteLine(JsonSerializer.Serialize(results));
    }

    public static void True(bool condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        if (!condition)
        {
            throw new InvalidOperationException($"not so: {text}");
        }
    }

    public static void Equal<T>(T expected, T actual, [CallerLineNumber] int line = 0) =>
        True(EqualityComparer<T>.Default.Equals(expected, actual), $"line {line}: {expected} is {actual}");

    public static ShapeSerializationException Refused(
        Func<object?> action,
        object? input = null,
        [CallerLineNumber] int line = 0
    )
    {
        try
        {
            action();
        }
        catch (ShapeSerializationException fault)
        {
            return fault;
        }

        throw new InvalidOperationException($"line {line}: accepted {input}");
    }

    public static bool Accepts(Func<object?> action)
    {
        try
        {
            action();
            return true;
        }
        catch (ShapeSerializationException)
        {
            return false;
        }
    }

    /// <summary>The data with a few bytes changed, added or cut off.</summary>
    public static byte[] Damaged(byte[] data, Random random, ReadOnlySpan<byte> alphabet)
    {
        var bytes = data.ToList();
        for (var edits = random.Next(1, 3); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var other = alphabet.IsEmpty ? (byte)random.Next(256) : alphabet[random.Next(alphabet.Length)];
            bytes.RemoveRange(at, random.Next(20) == 0 ? bytes.Count - at : random.Next(2));
            bytes.InsertRange(at, Enumerable.Repeat(other, random.Next(2)));
        }

        return [.. bytes];
    }

    private static string? Run(MethodInfo fact)
    {
        try
        {
            fact.Invoke(null, null);
            return null;
        }
        catch (TargetInvocationException fault)
        {
            return fault.InnerException!.ToString();
        }
    }
}
