using System;
using System.Buffers;
using System.Buffers.Binary;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using System.Threading.Tasks;
using NSmithy.Core;
using Test.Chat;
using Test.Ledger;
using static Checks;

/// <summary>What a client makes of frames that are given to it.</summary>
internal sealed class FrameChecks
{
    private static readonly byte[] Line = Frame("line", """{"text":"a"}""");

    public static byte[] Frame(string name, string payload) => Frame(EventMessage.Event(name), payload);

    public static byte[] Frame(EventMessage message, string payload) => Frame(message, Encoding.UTF8.GetBytes(payload));

    public static byte[] Frame(EventMessage message, byte[] payload)
    {
        var frame = new ArrayBufferWriter<byte>();
        message.Payload = payload;
        EventFrames.Encode(message, frame);
        return frame.WrittenSpan.ToArray();
    }

    public async Task AnyChangedByteOrCutThrows()
    {
        Equal(2, (await Read([.. Line, .. Line])).Count);
        for (var index = 0; index < Line.Length; index++)
        {
            byte[] changed = [.. Line];
            changed[index] ^= 0x40;
            Contains("checksum", (await Throws<RestChatException>(() => Read([.. Line, .. changed]))).Message);
            if (index > 0)
            {
                Contains("middle", (await Throws<RestChatException>(() => Read([.. Line, .. Line[..index]]))).Message);
            }
        }
    }

    public async Task AFrameOverALimitThrowsOnItsPreludeAlone()
    {
        const uint Payload = 24 * 1024 * 1024;
        foreach (var (total, headers) in new[] { (Payload + 17, 0u), (200_000u, 131_073u), (uint.MaxValue, 0u) })
        {
            Contains("at most", (await Throws<RestChatException>(() => Read(Prelude(total, headers)))).Message);
        }

        Contains("add up", (await Throws<RestChatException>(() => Read(Prelude(15, 0)))).Message);
        var largest = await Read(Frame(EventMessage.Event("chunk"), new byte[Payload]));
        Equal((int)Payload, ((Happening.ChunkCase)largest.Single()).Value.Data!.Length);
    }

    public async Task AnUnknownEventIsKeptAndAnUnknownErrorIsThrown()
    {
        var events = await Read([.. Frame("later", """{"a":1}"""), .. Frame("raw", "?"), .. Line]);
        Equal(new Happening.UnknownCase("later", Document.Map(("a", 1))), events[0]);
        Equal(new Happening.UnknownCase("raw", "Pw=="), events[1]);
        var unknown = Frame(EventMessage.Exception("newError"), """{"Message":"Why"}""");
        var error = await Throws<RestChatException>(() => Read(unknown));
        Equal("newError", error.ErrorCode);
        Contains("Why", error.Message);
    }

    public async Task AHeaderOfTheWrongTypeThrows()
    {
        var message = EventMessage.Event("line");
        message.Headers["number"] = "1";
        Contains("/number", (await Throws<RestChatException>(() => Read(Frame(message, "")))).Message);
    }

    public async Task EventsAreXmlUnderRestXml()
    {
        var frame = Frame("entry", """<entry id="a"><entry id="b"/></entry>""");
        var client = new XmlLedgerClient(new Canned(frame).Client);
        Equal(new Selection.EntryCase(new("a", new("b"))), (await All((await client.SelectAsync()).Events)).Single());
    }

    public async Task AnErrorInPlaceOfTheInitialResponseFailsTheCall()
    {
        var network = new Canned(Frame(EventMessage.Exception("stopped"), """{"message":"Early"}"""));
        Equal("Early", (await Throws<Stopped>(() => new JsonChatClient(network.Client).WatchAsync(new("a")))).Message);
    }

    public async Task OneEventStandsForAStreamOfIt()
    {
        var output = new WatchOutput("s", new Happening.PingCase());
        Equal(new Happening.PingCase(), (await All(output.Events)).Single());
        Equal(output, JsonCodec.Deserialize<WatchOutput>(JsonCodec.Serialize(output)));
    }

    private static byte[] Prelude(uint total, uint headers)
    {
        var prelude = new byte[12];
        BinaryPrimitives.WriteUInt32BigEndian(prelude, total);
        BinaryPrimitives.WriteUInt32BigEndian(prelude.AsSpan(4), headers);
        BinaryPrimitives.WriteUInt32BigEndian(prelude.AsSpan(8), ZlibCrc32.Append(0, prelude.AsSpan(0, 8)));
        return prelude;
    }

    private static async Task<List<Happening>> Read(byte[] frames) =>
        await All((await new RestChatClient(new Canned(frames).Client).WatchAsync(new("a"))).Events);
}
