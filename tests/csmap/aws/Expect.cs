using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Threading.Tasks;

internal static class Expect
{
    public static void True(bool condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        if (!condition)
        {
            throw new InvalidOperationException($"not true: {text}");
        }
    }

    /// <summary>Compares as JSON, so that collections are compared by their items.</summary>
    public static void Equal(object? expected, object? actual, [CallerArgumentExpression(nameof(actual))] string text = "")
    {
        var (wanted, found) = (JsonSerializer.Serialize(expected), JsonSerializer.Serialize(actual));
        True(wanted == found, $"{text} is {found}, not {wanted}");
    }

    /// <summary>The exception, which must be of exactly this type.</summary>
    public static async Task<T> ThrowsAsync<T>(Func<Task> call)
        where T : Exception
    {
        try
        {
            await call();
        }
        catch (T exception) when (exception.GetType() == typeof(T))
        {
            return exception;
        }

        throw new InvalidOperationException($"{typeof(T).Name} was not thrown");
    }

    public static async Task<List<T>> AllAsync<T>(IAsyncEnumerable<T> items)
    {
        var all = new List<T>();
        await foreach (var item in items)
        {
            all.Add(item);
        }

        return all;
    }
}
