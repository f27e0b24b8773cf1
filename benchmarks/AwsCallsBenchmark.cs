// Prints a line for each call: its name, our and their microseconds, and our and their allocated bytes.
// Both sides run the whole pipeline, signing included, on a handler that sends nothing.
using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Runtime;
using System.Security.Cryptography;
using System.Text;
using System.Threading;
using System.Threading.Tasks;
using Amazon.Runtime;

const string Queue = "https://sqs.eu-west-1.amazonaws.com/123456789012/orders";
const string Topic = "arn:aws:sns:eu-west-1:123456789012:orders";
var keys = new BasicAWSCredentials("testing", "testing");
var canned = new Canned();
var text = string.Concat(Enumerable.Repeat("An order of \"two\" books. ", 10));
var md5 = Convert.ToHexString(MD5.HashData(Encoding.UTF8.GetBytes(text))).ToLowerInvariant();

var ourSqs = new Ours.SQS.AmazonSQSClient(keys, Config<Ours.SQS.AmazonSQSConfig>());
var sqs = new Amazon.SQS.AmazonSQSClient(keys, Config<Amazon.SQS.AmazonSQSConfig>());
await Race(
    "SQS SendMessage",
    $$"""{"MD5OfMessageBody":"{{md5}}","MessageId":"{{Guid.Empty}}"}""",
    async () => (await ourSqs.SendMessageAsync(new() { QueueUrl = Queue, MessageBody = text })).MessageId.Length,
    async () => (await sqs.SendMessageAsync(new() { QueueUrl = Queue, MessageBody = text })).MessageId.Length
);
var messages = Many(10, ",", n => $$$"""
    {"MessageId":"{{{n}}}","ReceiptHandle":"{{{new string('r', 400)}}}","MD5OfBody":"{{{md5}}}",
    "Body":"{{{text.Replace("\"", "\\\"")}}}","Attributes":{"SentTimestamp":"1700000000000","SenderId":"AIDA"}}
    """);
await Race(
    "SQS ReceiveMessage",
    $$"""{"Messages":[{{messages}}]}""",
    async () => (await ourSqs.ReceiveMessageAsync(new() { QueueUrl = Queue })).Messages[9].Body.Length,
    async () => (await sqs.ReceiveMessageAsync(new Amazon.SQS.Model.ReceiveMessageRequest(Queue))).Messages[9].Body.Length
);

var ourSns = new Ours.SNS.AmazonSNSClient(keys, Config<Ours.SNS.AmazonSNSConfig>());
var sns = new Amazon.SimpleNotificationService.AmazonSimpleNotificationServiceClient(
    keys,
    Config<Amazon.SimpleNotificationService.AmazonSimpleNotificationServiceConfig>()
);
await Race(
    "SNS Publish",
    QueryResponse("Publish", $"<MessageId>{Guid.Empty}</MessageId>"),
    async () => (await ourSns.PublishAsync(new() { TopicArn = Topic, Message = text })).MessageId.Length,
    async () => (await sns.PublishAsync(new() { TopicArn = Topic, Message = text })).MessageId.Length
);
var subscriptions = Many(100, "", n => $"""
    <member><TopicArn>{Topic}</TopicArn><Protocol>sqs</Protocol><SubscriptionArn>{Topic}:{n}</SubscriptionArn>
    <Owner>123456789012</Owner><Endpoint>{Queue}</Endpoint></member>
    """);
await Race(
    "SNS ListSubscriptions",
    QueryResponse("ListSubscriptions", $"<Subscriptions>{subscriptions}</Subscriptions>"),
    async () => (await ourSns.ListSubscriptionsAsync(new())).Subscriptions[99].SubscriptionArn.Length,
    async () => (await sns.ListSubscriptionsAsync()).Subscriptions[99].SubscriptionArn.Length
);

var ourS3 = new Ours.S3.AmazonS3Client(keys, Config<Ours.S3.AmazonS3Config>());
var s3 = new Amazon.S3.AmazonS3Client(keys, Config<Amazon.S3.AmazonS3Config>());
var content = Encoding.UTF8.GetBytes(canned.Object);
await Race(
    "S3 PutObject",
    "",
    async () => (await ourS3.PutObjectAsync(new() { Bucket = "orders", Key = "a/1", Body = new MemoryStream(content) })).ETag.Length,
    async () => (await s3.PutObjectAsync(new() { BucketName = "orders", Key = "a/1", InputStream = new MemoryStream(content) })).ETag.Length
);
await Race(
    "S3 GetObject",
    canned.Object,
    async () => Drain((await ourS3.GetObjectAsync(new() { Bucket = "orders", Key = "a/1" })).Body),
    async () => Drain((await s3.GetObjectAsync("orders", "a/1")).ResponseStream)
);
var objects = Many(100, "", n => $"""
    <Contents><Key>2025/04/order-{n}.json</Key><LastModified>2025-04-01T12:00:00.000Z</LastModified>
    <ETag>&quot;{md5}&quot;</ETag><Size>{n}</Size><StorageClass>STANDARD</StorageClass></Contents>
    """);
await Race(
    "S3 ListObjectsV2",
    $"<ListBucketResult><Name>orders</Name><IsTruncated>false</IsTruncated>{objects}</ListBucketResult>",
    async () => (int)(await ourS3.ListObjectsV2Async(new() { Bucket = "orders" })).Contents[99].Size!,
    async () => (int)(await s3.ListObjectsV2Async(new() { BucketName = "orders" })).S3Objects[99].Size!
);

var ourDynamo = new Ours.DynamoDB.AmazonDynamoDBClient(keys, Config<Ours.DynamoDB.AmazonDynamoDBConfig>());
var dynamo = new Released.DynamoDB.AmazonDynamoDBClient(keys, Config<Released.DynamoDB.AmazonDynamoDBConfig>());
var items = Many(25, ",", n => $$$$$"""
    {"pk":{"S":"customer#{{{{{n}}}}}"},"sk":{"S":"order#2025-04-01#{{{{{n}}}}}"},"total":{"N":"{{{{{n}}}}}.25"},"paid":{"BOOL":true},
    "note":{"S":"Leave it by the blue door"},"tags":{"SS":["express","fragile"]},
    "address":{"M":{"street":{"S":"1 High Street"},"city":{"S":"Leeds"},"floor":{"N":"2"}}},
    "lines":{"L":[{"M":{"sku":{"S":"A-1"},"quantity":{"N":"2"}}},{"M":{"sku":{"S":"B-2"},"quantity":{"N":"1"}}}]}}
    """);
await Race(
    "DynamoDB Query",
    $$"""{"Count":25,"Items":[{{items}}],"ScannedCount":25}""",
    async () => (await ourDynamo.QueryAsync(new() { TableName = "orders" })).Items[24]["lines"].L[1].M.Count,
    async () => (await dynamo.QueryAsync(new() { TableName = "orders" })).Items[24]["lines"].L[1].M.Count
);

// What is written is the items that were just read.
var ourBatch = new Ours.DynamoDB.Model.BatchWriteItemRequest { RequestItems = [] };
var batch = new Released.DynamoDB.Model.BatchWriteItemRequest { RequestItems = [] };
ourBatch.RequestItems["orders"] = (await ourDynamo.QueryAsync(new())).Items.ConvertAll(
    item => new Ours.DynamoDB.Model.WriteRequest { PutRequest = new() { Item = item } }
);
batch.RequestItems["orders"] = (await dynamo.QueryAsync(new())).Items.ConvertAll(
    item => new Released.DynamoDB.Model.WriteRequest { PutRequest = new() { Item = item } }
);
await Race(
    "DynamoDB BatchWriteItem",
    """{"UnprocessedItems":{}}""",
    async () => (await ourDynamo.BatchWriteItemAsync(ourBatch)).UnprocessedItems.Count + canned.LastLength,
    async () => (await dynamo.BatchWriteItemAsync(batch)).UnprocessedItems.Count + canned.LastLength
);

T Config<T>()
    where T : ClientConfig, new() =>
    new() { RegionEndpoint = Amazon.RegionEndpoint.EUWest1, HttpClientFactory = new InProcess(canned) };

static string Many(int count, string separator, Func<int, string> item) =>
    string.Join(separator, Enumerable.Range(1, count).Select(item)).ReplaceLineEndings("");

static string QueryResponse(string operation, string result) =>
    $"""<{operation}Response xmlns="http://sns.amazonaws.com/doc/2010-03-31/"><{operation}Result>{result}</{operation}Result>"""
    + $"<ResponseMetadata><RequestId>{Guid.Empty}</RequestId></ResponseMetadata></{operation}Response>";

static int Drain(Stream body)
{
    using (body)
    {
        return body.ReadAtLeast(stackalloc byte[8192], 8192, throwOnEndOfStream: false);
    }
}

// They take turns until a second passes with the JIT all but idle. The round whose ratio is the median of it counts.
async Task Race(string name, string response, Func<Task<int>> ours, Func<Task<int>> theirs)
{
    canned.Body = Encoding.UTF8.GetBytes(response);
    if (await ours() != await theirs())
    {
        throw new InvalidOperationException($"The two {name} calls differ.");
    }

    var rounds = new List<((double Time, long Bytes) Ours, (double Time, long Bytes) Theirs)>();
    long compiled;
    do
    {
        rounds.Clear();
        compiled = JitInfo.GetCompiledMethodCount();
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 1;)
        {
            rounds.Add((await Measure(ours), await Measure(theirs)));
        }
    } while (JitInfo.GetCompiledMethodCount() > compiled + 3);

    var (our, their) = rounds.OrderBy(round => round.Ours.Time / round.Theirs.Time).ElementAt(rounds.Count / 2);
    Console.WriteLine(FormattableString.Invariant($"{name}\t{our.Time}\t{their.Time}\t{our.Bytes}\t{their.Bytes}"));
}

static async Task<(double Time, long Bytes)> Measure(Func<Task<int>> call)
{
    const int Calls = 20;
    var (bytes, start) = (GC.GetTotalAllocatedBytes(precise: true), Stopwatch.GetTimestamp());
    for (var count = 0; count < Calls; count++)
    {
        await call();
    }

    var time = Stopwatch.GetElapsedTime(start).TotalMicroseconds;
    return (time / Calls, (GC.GetTotalAllocatedBytes(precise: true) - bytes) / Calls);
}

/// <summary>Takes a request's body, as a connection would, and gives the same answer each time.</summary>
internal sealed class Canned : HttpMessageHandler
{
    private readonly string etag;

    public Canned() => etag = $"\"{Convert.ToHexString(MD5.HashData(Encoding.UTF8.GetBytes(Object))).ToLowerInvariant()}\"";

    public string Object { get; } = new('x', 4096);

    public byte[] Body { get; set; } = [];

    public int LastLength { get; private set; }

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token)
    {
        if (request.Content is { } content)
        {
            LastLength = (int)content.Headers.ContentLength.GetValueOrDefault();
            await content.CopyToAsync(Stream.Null, token);
        }

        var response = new HttpResponseMessage { Content = new ByteArrayContent(Body) };
        response.Headers.TryAddWithoutValidation("x-amzn-RequestId", "5f1c0a52-3a5e-4b8e-9d0c-7c1f6f0e2a11");
        response.Headers.TryAddWithoutValidation("ETag", etag);
        return response;
    }
}

internal sealed class InProcess(HttpMessageHandler handler) : HttpClientFactory
{
    public override HttpClient CreateHttpClient(IClientConfig clientConfig) => new(handler, disposeHandler: false);

    public override bool UseSDKHttpClientCaching(IClientConfig clientConfig) => true;

    public override bool DisposeHttpClientsAfterUse(IClientConfig clientConfig) => false;
}
