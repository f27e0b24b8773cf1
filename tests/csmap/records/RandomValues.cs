// Sends random values of every generated type through System.Text.Json, and prints each that does not come back.
using System;
using System.Linq;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using NSmithy.Core;

// Some defaults are NaN, which System.Text.Json writes only when asked.
const JsonNumberHandling Named = JsonNumberHandling.AllowNamedFloatingPointLiterals;
JsonSerializerOptions[] all = [new() { NumberHandling = Named }, new(JsonSerializerDefaults.Web) { NumberHandling = Named }];
var types = typeof(RandomValues).Assembly.GetTypes().Where(type => !type.IsNested && !type.IsInterface);
var schemas = types.SelectMany(type => type.GetFields().Where(field => field.IsStatic && type != typeof(Schemas)))
    .Where(field => field.FieldType.IsGenericType && field.FieldType.IsSubclassOf(typeof(Schema)))
    .Select(field => (Type: field.DeclaringType!, Schema: (Schema)field.GetValue(null)!))
    .ToList();
foreach (var (type, schema) in schemas)
{
    for (var seed = 0; seed < 4; seed++)
    {
        try
        {
            object value = ((dynamic)schema).Read(new RandomValues(seed));
            var json = JsonSerializer.Serialize(value, type, all[seed % 2]);
            var read = JsonSerializer.Deserialize(json, type, all[seed % 2]);
            var (before, after) = (Wire(schema, value), Wire(schema, read!));
            // An error without a message comes back with the one that .NET made up for it.
            if (before != after && !json.Contains("Exception of type"))
            {
                throw new InvalidOperationException($"{before} came back as {after}");
            }
        }
        catch (NotSupportedException refusal) when (refusal.Message.Contains("IAsyncEnumerable"))
        {
            // An event stream is no value to store.
            break;
        }
        catch (Exception fault)
        {
            Console.WriteLine($"{type}: {fault.Message}");
            break;
        }
    }
}

Console.WriteLine($"{schemas.Count} types");

static string Wire(Schema schema, object value)
{
    using var cbor = new CborShapeSerializer();
    schema.WriteBoxed(cbor, value);
    return Convert.ToBase64String(cbor.ToArray());
}

internal sealed class RandomValues(int seed) : ShapeDeserializer(CodecRole.Client)
{
    private readonly Random random = new(seed);
    private int budget = 60;

    public override bool ReadBoolean(MemberSchema member) => random.Next(2) == 0;

    public override long ReadInteger(MemberSchema member) => random.Next(-100, 100);

    public override double ReadDouble(MemberSchema member) => random.NextDouble();

    public override BigInteger ReadBigInteger(MemberSchema member) => BigInteger.Pow(random.Next(), 4);

    public override decimal ReadBigDecimal(MemberSchema member) => random.Next() / 1000m;

    public override string ReadString(MemberSchema member) => $"é\"{random.Next()}";

    public override byte[] ReadBlob(MemberSchema member) => BitConverter.GetBytes(random.Next());

    public override DateTimeOffset ReadTimestamp(MemberSchema member) => DateTimeOffset.UnixEpoch.AddSeconds(random.Next());

    public override Document ReadDocument(MemberSchema member) => Document.Map(("a", Document.List(random.Next(), null)));

    public override void ReadStructure(MemberSchema member, MemberValues members)
    {
        foreach (var each in members.Schema.Members.Where(_ => budget-- > 0 && random.Next(4) > 0))
        {
            members.Read(each, this);
        }
    }

    public override void ReadUnion(MemberSchema member, MemberValues members)
    {
        if (budget-- > 0 && members.Schema.Members.Count > 0)
        {
            members.Read(members.Schema.Members[random.Next(members.Schema.Members.Count)], this);
        }
    }

    public override int BeginList(MemberSchema member) => random.Next(3);

    public override bool NextItem(ref int state) => state-- > 0 && budget-- > 0;

    public override int BeginMap(MemberSchema member) => BeginList(member);

    public override string? NextKey(ref int state) => NextItem(ref state) ? $"Key{state}" : null;
}
