// Runs named checks and prints what came of each, as a line of JSON.

using System;
using System.Collections.Generic;
using System.IO;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;

static class Checks
{
    public static readonly string[] Algorithms = ["CRC32", "CRC32C", "CRC64NVME", "SHA1", "SHA256"];

    public static readonly string[] Keys = ["plain", "/leading", "a//b/", "a/../b", " ", "é $+:%2F?#"];

    // The running check, which clients put in a header so that the server can sort their requests.
    public static string Current { get; private set; } = "";

    public static MemoryStream Upload => new([.. System.Linq.Enumerable.Repeat((byte)'u', 70_003)]);

    public static MemoryStream Begun
    {
        get
        {
            var stream = new MemoryStream("skip this"u8.ToArray());
            stream.Position = 5;
            return stream;
        }
    }

    public static async Task Check<T>(string name, Func<Task<T>> run)
    {
        Current = name;
        object? result;
        try
        {
            result = await run();
        }
        catch (Exception fault)
        {
            result = $"{fault.GetType().Name}: {fault.Message}";
        }

        Console.WriteLine(JsonSerializer.Serialize(new[] { name, result }));
    }

    public static Task Check(string name, Func<Task> run) =>
        Check(name, async () =>
        {
            await run();
            return "done";
        });

    public static Task Done(this Task call) => call;

    public static async Task<long> Drain(Stream stream)
    {
        var copy = new MemoryStream();
        await using (stream)
        {
            await stream.CopyToAsync(copy);
        }

        return copy.Length;
    }
}

// A clock whose delays pass at once.
sealed class JumpingClock : TimeProvider
{
    TimeSpan passed;

    public List<double> Delays { get; } = [];

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => passed.Ticks;

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + passed;

    public void Pass(TimeSpan time) => passed += time;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        // A call's deadline, which a busy machine may reach, never comes.
        if (dueTime.TotalSeconds > 20)
        {
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
        }

        Pass(dueTime);
        Delays.Add(dueTime.TotalSeconds);
        return base.CreateTimer(callback, state, TimeSpan.Zero, period);
    }
}

sealed class OnceStream(MemoryStream source) : MemoryStream(source.ToArray())
{
    public override bool CanSeek => false;
}

// A clock whose first delay, of 20 seconds, lasts as long as it takes to make what is waited for.
sealed class Creating(Func<Task> create) : TimeProvider
{
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (dueTime.TotalSeconds == 20)
        {
            create().GetAwaiter().GetResult();
            dueTime = TimeSpan.Zero;
        }

        return base.CreateTimer(callback, state, dueTime, period);
    }
}
