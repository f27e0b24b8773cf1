using System;
using System.IO;
using System.Text;
using System.Threading.Tasks;
using NSmithy.Core;
using Test.Ledger;
using static Checks;

internal sealed class XmlChecks
{
    public async Task ADtdIsRefusedBeforeItsEntitiesAreRead()
    {
        const string Body = """<!DOCTYPE a [<!ENTITY e "secret">]><a><text>&e;</text></a>""";
        Contains("no DTD", (await Throws<XmlLedgerException>(() => Xml(Body))).Message);
    }

    public async Task NestingIsLimitedInKnownAndUnknownElements()
    {
        static string Nested(string name, int depth) =>
            $"<a>{new StringBuilder().Insert(0, $"</{name}>", depth).Insert(0, $"<{name}>", depth)}</a>";

        Equal(true, (await Xml(Nested("entry", 100))).Entry?.Inner is not null);
        foreach (var name in new[] { "entry", "other" })
        {
            Contains("128 levels", (await Throws<XmlLedgerException>(() => Xml(Nested(name, 100_000)))).Message);
        }
    }

    public async Task ACutOffDocumentOrAWrongValueIsNoOutput()
    {
        Contains("well-formed", (await Throws<XmlLedgerException>(() => Xml("<a><text>x</text>"))).Message);
        var wrong = await Throws<XmlLedgerException>(() => Xml("<a><count>secret</count></a>"));
        Contains("in range, at /count.", wrong.Message);
        Equal(false, wrong.Message.Contains("secret"));
    }

    public async Task FlattenedItemsMayLieBetweenOtherMembers()
    {
        var output = await Xml(" \n<?xml version='1.0'?>"
            + "<a><tag>1</tag><text>a<![CDATA[<]]>&#x1;</text><tag/><count/></a>");
        Equal(new(Text: "a<\u0001", Tags: ["1", ""]), output);
    }

    public async Task ItemsUnderAnotherNameAreNotLost() =>
        Equal(new(Sparse: ["1", "2"]), await Xml("<a><sparse><item>1</item><item>2</item></sparse></a>"));

    public async Task AnUnknownCaseOfAUnionKeepsItsContentAndTwoCasesAreAFault()
    {
        var output = await Xml("<a><choice><three><x>1</x><x>2</x></three></choice></a>");
        Equal(new Choice.UnknownCase("three", Document.Map(("x", Document.List("1", "2")))), output.Choice);
        await Throws<XmlLedgerException>(() => Xml("<a><choice><one/><two/></choice></a>"));
    }

    public async Task TextStaysTextInElementsAttributesAndForms()
    {
        const string Text = "</text>&\"\r\n\t é🎵=+";
        var input = new PostInput(Text: Text, Entry: new(Text, new("inner")));
        var network = new Canned([]);
        await new XmlLedgerClient(network.Client).PostAsync(input);
        Equal(new(Text: Text, Entry: input.Entry), await Xml(network.Sent!));

        network = new("<PostResponse/>"u8.ToArray());
        await new QueryLedgerClient(network.Client).PostAsync(new(Text: Text));
        Equal($"Action=Post&Version=2024-01-01&text={Uri.EscapeDataString(Text)}", network.Sent);
    }

    public async Task WhatXmlCannotHoldIsRefusedBeforeItIsSent()
    {
        var network = new Canned([]);
        PostInput[] inputs = [new(Text: "\ud800"), new(Sparse: [null]), new(Choice: new Choice.UnknownCase("x", 1))];
        foreach (var input in inputs)
        {
            await Throws<ShapeSerializationException>(() => new XmlLedgerClient(network.Client).PostAsync(input));
            await Throws<ShapeSerializationException>(() => new QueryLedgerClient(network.Client).PostAsync(input));
        }

        Equal(null, network.Sent);
    }

    public async Task ALengthThatIsNotTheStreamsIsRefused()
    {
        var network = new Canned([]);
        var client = new XmlLedgerClient(network.Client);
        await Throws<ArgumentException>(() => client.StoreAsync(new(new MemoryStream("abc"u8.ToArray()), 2)));
        await client.StoreAsync(new(new MemoryStream("abc"u8.ToArray()) { Position = 1 }, 2));
        Equal("bc", network.Sent);

        var json = new JsonLedgerClient(network.Client);
        await Throws<ArgumentException>(() => json.StoreAsync(new(new MemoryStream("abc"u8.ToArray()), 4)));
        await json.StoreAsync(new(new MemoryStream("abc"u8.ToArray()), 3));
        Equal("abc", network.Sent);
    }

    public async Task AnExpiryThatIsNoDateIsInThePast()
    {
        static async Task<DateTimeOffset?> Read(string? header)
        {
            var client = new XmlLedgerClient(new Canned([]) { Expires = header }.Client);
            return (await client.StoreAsync(new(Stream.Null))).Expires;
        }

        Equal(DateTimeOffset.UnixEpoch, await Read("0"));
        Equal(DateTimeOffset.UnixEpoch, await Read("never"));
        Equal(DateTimeOffset.UnixEpoch.AddDays(1), await Read("Fri, 02 Jan 1970 00:00:00 GMT"));
        Equal(null, await Read(null));
    }

    public async Task AnErrorInA200IsThrown()
    {
        const string Body = "\n \n<Error><Code>Overdrawn</Code><Message>No</Message><by>3</by></Error>";
        var error = await Throws<Overdrawn>(() => Xml(Body));
        Equal(("No", 3), (error.Message, error.By));
        Equal("kept", (await Xml("<a><Error><Code>x</Code></Error><text>kept</text></a>")).Text);
    }

    public async Task AQueryErrorInA200IsThrown()
    {
        const string Error = "<Error><Code>Account.Overdrawn</Code><Message>No</Message></Error>";
        Equal("No", (await Throws<Overdrawn>(() => Query($"<ErrorResponse>{Error}</ErrorResponse>", 200))).Message);
        Equal("No", (await Throws<Overdrawn>(() => Ec2($"<Response><Errors>{Error}</Errors></Response>"))).Message);
        Equal("kept", (await Ec2($"<PostResponse><Errors>{Error}</Errors><text>kept</text></PostResponse>")).Text);
    }

    public async Task AQueryOutputOutsideItsResultIsNotLost()
    {
        const string Metadata = "<ResponseMetadata><RequestId>r</RequestId></ResponseMetadata>";
        foreach (var content in new[] { "<text>x</text>", Metadata + "<GetResult><text>x</text></GetResult>" })
        {
            var fault = await Throws<QueryLedgerException>(() => Query($"<PostResponse>{content}</PostResponse>", 200));
            Contains("PostResult", fault.Message);
        }

        Equal(new(), await Query($"<PostResponse>{Metadata}</PostResponse>", 200));
    }

    public async Task AQueryErrorHasItsCodeAndRequestId()
    {
        static string Body(string code) =>
            $"<ErrorResponse><Error><Type>Receiver</Type><Code>{code}</Code><Message>No</Message></Error>"
            + "<RequestId>r</RequestId></ErrorResponse>";

        var known = await Throws<Overdrawn>(() => Query(Body("Account.Overdrawn"), 400));
        Equal(("Account.Overdrawn", "No", "r"), (known.ErrorCode, known.Message, known.RequestId));
        var other = await Throws<QueryLedgerException>(() => Query(Body("Other"), 400));
        Equal(("Other", "server", "r"), (other.ErrorCode, other.Fault, other.RequestId));
    }

    public async Task APageFromAProxyIsNoOutput()
    {
        await Throws<QueryLedgerException>(() => Query("<html><body>Sign in</body></html>", 200));
        await Throws<QueryLedgerException>(() => Query("", 200));
        await Throws<XmlLedgerException>(() => Xml("<html><body>Sign in</body></html>"));
        var error = await Throws<QueryLedgerException>(() => Query("Bad gateway", 502));
        Equal(("Bad gateway", 502), (error.ResponseBody, error.StatusCode));
    }

    private static Task<PostOutput> Xml(string body) =>
        new XmlLedgerClient(new Canned(Encoding.UTF8.GetBytes(body)).Client).PostAsync(new());

    private static Task<PostOutput> Ec2(string body) =>
        new Ec2LedgerClient(new Canned(Encoding.UTF8.GetBytes(body)).Client).PostAsync(new());

    private static Task<PostOutput> Query(string body, int status) =>
        new QueryLedgerClient(new Canned(Encoding.UTF8.GetBytes(body), status).Client).PostAsync(new());
}
