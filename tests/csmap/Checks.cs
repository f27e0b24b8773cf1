using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.Json;
using System.Threading.Tasks;

/// <summary>Runs each public method of the check classes, and prints its name with what it threw.</summary>
internal static class Checks
{
    public static async Task RunAsync(params object[] classes)
    {
        var faults = new Dictionary<string, string?>();
        foreach (var checks in classes)
        {
            foreach (var method in checks.GetType().GetMethods().Where(method => method.ReturnType == typeof(Task)))
            {
                try
                {
                    await ((Task)method.Invoke(checks, null)!).WaitAsync(TimeSpan.FromMinutes(1));
                    faults[method.Name] = null;
                }
                catch (Exception failure)
                {
                    faults[method.Name] = failure.ToString();
                }
            }
        }

        Console.WriteLine(JsonSerializer.Serialize(faults));
    }

    public static void Equal<T>(T expected, T actual)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidOperationException($"expected {expected}, got {actual}");
        }
    }

    public static void Contains(string part, string? text) => Equal(part, text?.Contains(part) == true ? part : text);

    public static async Task<T> Throws<T>(Func<Task> action)
        where T : Exception
    {
        try
        {
            await action();
        }
        catch (T thrown)
        {
            return thrown;
        }

        throw new InvalidOperationException($"expected {typeof(T).Name}, but nothing was thrown");
    }

    public static async Task<List<T>> All<T>(IAsyncEnumerable<T>? events)
    {
        var all = new List<T>();
        await foreach (var next in events!)
        {
            all.Add(next);
        }

        return all;
    }
}
