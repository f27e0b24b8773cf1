using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Iam = Com.Amazonaws.Iam;
using Kinesis = Com.Amazonaws.Kinesis;
using Lambda = Com.Amazonaws.Lambda;
using Route53 = Com.Amazonaws.Route53;
using S3 = Com.Amazonaws.S3;
using Sns = Com.Amazonaws.Sns;
using Sts = Com.Amazonaws.Sts;

/// <summary>With a URL and a service, calls moto there. With neither, serves event streams.</summary>
internal sealed class Interop : Kinesis.IKinesis20131202Handler, Lambda.IAWSGirApiServiceHandler
{
    public static Task Main(string[] arguments)
    {
        if (arguments is not [var url, var service])
        {
            return ServeAsync();
        }

        // moto checks no signature, but finds the service in its scope.
        var http = new HttpClient { BaseAddress = new(url) };
        var scope = $"testing/20240101/us-east-1/{service}/aws4_request";
        http.DefaultRequestHeaders.TryAddWithoutValidation(
            "Authorization",
            $"AWS4-HMAC-SHA256 Credential={scope}, SignedHeaders=host, Signature=0"
        );
        return service switch
        {
            "s3" => CallAsync(new S3.AmazonS3Client(http)),
            "sts" => CallAsync(new Sts.AWSSecurityTokenServiceV20110615Client(http)),
            "iam" => CallAsync(new Iam.AWSIdentityManagementV20100508Client(http)),
            "sns" => CallAsync(new Sns.AmazonSimpleNotificationServiceClient(http)),
            _ => CallAsync(new Route53.AWSDnsV20130401Client(http)),
        };
    }

    public Task<Kinesis.SubscribeToShardOutput> SubscribeToShardAsync(
        Kinesis.SubscribeToShardInput input,
        CancellationToken cancellationToken
    )
    {
        return Task.FromResult(new Kinesis.SubscribeToShardOutput(Events()));

        async IAsyncEnumerable<Kinesis.SubscribeToShardEventStream> Events()
        {
            foreach (var number in new[] { "1", "2" })
            {
                await Task.Yield();
                var record = new Kinesis.Record(number, [0, 255], input.ShardId);
                var next = new Kinesis.SubscribeToShardEvent([record], number, 0);
                yield return new Kinesis.SubscribeToShardEventStream.SubscribeToShardEventCase(next);
            }

            throw new Kinesis.ResourceInUseException("Taken over");
        }
    }

    public Task<Lambda.InvokeWithResponseStreamResponse> InvokeWithResponseStreamAsync(
        Lambda.InvokeWithResponseStreamRequest input,
        CancellationToken cancellationToken
    )
    {
        return Task.FromResult(
            new Lambda.InvokeWithResponseStreamResponse(ExecutedVersion: "7", EventStream: Events())
        );

        async IAsyncEnumerable<Lambda.InvokeWithResponseStreamResponseEvent> Events()
        {
            yield return new Lambda.InvokeWithResponseStreamResponseEvent.PayloadChunkCase(new(input.Payload));
            await Task.Yield();
            yield return new Lambda.InvokeWithResponseStreamResponseEvent.InvokeCompleteCase(new(LogResult: "done"));
        }
    }

    private static async Task ServeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore().AddSingleton<Kinesis.IKinesis20131202Handler, Interop>();
        builder.Services.AddSingleton<Lambda.IAWSGirApiServiceHandler, Interop>();
        await using var app = builder.Build();
        Kinesis.Kinesis20131202Server.MapKinesis20131202(app);
        Lambda.AWSGirApiServiceServer.MapAWSGirApiService(app);
        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        Console.ReadLine();
    }

    private static async Task CallAsync(S3.AmazonS3Client s3)
    {
        const string Bucket = "records-style", Key = "a b/é+&<.txt";
        await s3.CreateBucketAsync(new(Bucket, CreateBucketConfiguration: new(S3.BucketLocationConstraint.EuWest1)));
        Console.WriteLine((await s3.GetBucketLocationAsync(new(Bucket))).LocationConstraint);
        foreach (var key in new[] { Key, "b", "c" })
        {
            var metadata = new Dictionary<string, string> { ["owner"] = "me" };
            await s3.PutObjectAsync(new(Bucket, key, Body: new MemoryStream("hello"u8.ToArray()), Metadata: metadata));
        }

        var got = await s3.GetObjectAsync(new(Bucket, Key));
        var text = await new StreamReader(got.Body!).ReadToEndAsync();
        Console.WriteLine($"{text} {got.ContentLength} {got.Metadata!["owner"]}");
        await foreach (var page in S3.AmazonS3Paginators.ListObjectsV2PagesAsync(s3, new(Bucket, MaxKeys: 2)))
        {
            Console.WriteLine(string.Join("|", page.Contents!.Select(each => Uri.EscapeDataString(each.Key!))));
        }

        var upload = (await s3.CreateMultipartUploadAsync(new(Bucket, "large"))).UploadId!;
        var parts = new List<S3.CompletedPart>();
        foreach (var (number, size) in new[] { (1, 5 << 20), (2, 3) })
        {
            var body = new MemoryStream(new byte[size]);
            var part = await s3.UploadPartAsync(new(Bucket, "large", number, upload, Body: body));
            parts.Add(new(ETag: part.ETag, PartNumber: number));
        }

        await s3.CompleteMultipartUploadAsync(new(Bucket, "large", upload, MultipartUpload: new(parts)));
        Console.WriteLine((await s3.HeadObjectAsync(new(Bucket, "large"))).ContentLength);
        await ReportAsync<S3.NoSuchKey>(s3.GetObjectAsync(new(Bucket, "missing")));
        await ReportAsync<S3.NotFound>(s3.HeadObjectAsync(new(Bucket, "missing")));
    }

    private static async Task CallAsync(Sts.AWSSecurityTokenServiceV20110615Client sts)
    {
        Console.WriteLine((await sts.GetCallerIdentityAsync(new())).Account);
        var role = await sts.AssumeRoleAsync(new("arn:aws:iam::123456789012:role/reader", "session"));
        Console.WriteLine($"{role.AssumedRoleUser!.Arn} {role.Credentials!.Expiration > DateTimeOffset.UtcNow}");
    }

    private static async Task CallAsync(Iam.AWSIdentityManagementV20100508Client iam)
    {
        await iam.CreateUserAsync(new("records-style", Tags: [new("team", "a b+c"), new("cost", "1")]));
        var user = (await iam.GetUserAsync(new("records-style"))).User;
        Console.WriteLine($"{user.UserName} {string.Join("|", user.Tags!.Select(tag => $"{tag.Key}={tag.Value}"))}");
        await ReportAsync<Iam.NoSuchEntityException>(iam.GetUserAsync(new("missing")));
    }

    private static async Task CallAsync(Sns.AmazonSimpleNotificationServiceClient sns)
    {
        var attributes = new Dictionary<string, string> { ["DisplayName"] = "a&b <c>" };
        var topic = (await sns.CreateTopicAsync(new("records-style", attributes))).TopicArn!;
        Console.WriteLine((await sns.GetTopicAttributesAsync(new(topic))).Attributes!["DisplayName"]);
        var values = new Dictionary<string, Sns.MessageAttributeValue> { ["raw"] = new("Binary", BinaryValue: [1]) };
        var sent = await sns.PublishAsync(new("hello", TopicArn: topic, MessageAttributes: values));
        Console.WriteLine(Guid.TryParse(sent.MessageId, out _));
        await ReportAsync<Sns.NotFoundException>(sns.GetTopicAttributesAsync(new(topic + "-missing")));
    }

    private static async Task CallAsync(Route53.AWSDnsV20130401Client route53)
    {
        var zone = (await route53.CreateHostedZoneAsync(new("records-style.example.", "once"))).HostedZone.Id;
        var record = new Route53.ResourceRecordSet("www.records-style.example.", Route53.RRType.A, TTL: 60)
        {
            ResourceRecords = [new("192.0.2.1")],
        };
        var id = zone.Split('/')[^1];
        await route53.ChangeResourceRecordSetsAsync(new(id, new([new(Route53.ChangeAction.Create, record)])));
        Console.WriteLine((await route53.ListResourceRecordSetsAsync(new(id))).ResourceRecordSets.Contains(record));
        await ReportAsync<Route53.NoSuchHostedZone>(route53.ListResourceRecordSetsAsync(new("MISSING")));
    }

    private static async Task ReportAsync<TError>(Task call)
        where TError : NSmithy.Core.SmithyException
    {
        try
        {
            await call;
        }
        catch (TError error)
        {
            Console.WriteLine($"{error.StatusCode} {error.ErrorCode}");
        }
    }
}
