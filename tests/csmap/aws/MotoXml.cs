// The services that speak restXml and awsQuery.
using System;
using System.IO;
using System.Linq;
using System.Net;
using System.Threading.Tasks;
using Amazon.IAM;
using Amazon.Route53;
using Amazon.Runtime;
using Amazon.S3;
using Amazon.S3.Model;
using Amazon.SNS;
using Amazon.STS;

internal static class MotoXml
{
    public static Task UseAsync(string service, AWSCredentials keys, string url, string name) =>
        service switch
        {
            "s3" => UseAsync(new AmazonS3Client(keys, new AmazonS3Config { ServiceURL = url }), name),
            "sts" => UseAsync(new AmazonSTSClient(keys, new AmazonSTSConfig { ServiceURL = url })),
            "iam" => UseAsync(new AmazonIAMClient(keys, new AmazonIAMConfig { ServiceURL = url }), name),
            "sns" => UseAsync(new AmazonSNSClient(keys, new AmazonSNSConfig { ServiceURL = url }), name),
            _ => UseAsync(new AmazonRoute53Client(keys, new AmazonRoute53Config { ServiceURL = url }), name),
        };

    private static async Task UseAsync(IAmazonS3 s3, string bucket)
    {
        await s3.CreateBucketAsync(new() { Bucket = bucket, CreateBucketConfiguration = new() { LocationConstraint = "eu-west-1" } });
        Expect.Equal("eu-west-1", (await s3.GetBucketLocationAsync(new() { Bucket = bucket })).LocationConstraint.Value);

        string[] keys = ["a b/é+&<.csv", "b//../c", "d"];
        foreach (var key in keys)
        {
            var body = new MemoryStream("1,2\n"u8.ToArray());
            await s3.PutObjectAsync(
                new() { Bucket = bucket, Key = key, Body = body, ContentLanguage = "pt", Metadata = new() { ["owner"] = "me" } }
            );
        }

        using var got = await s3.GetObjectAsync(new() { Bucket = bucket, Key = keys[0] });
        Expect.Equal("1,2\n", await new StreamReader(got.Body).ReadToEndAsync());
        Expect.True(got is { ContentLength: 4, ContentLanguage: "pt", LastModified: not null } && got.Metadata["owner"] == "me");

        using var selected = await s3.SelectObjectContentAsync(
            new()
            {
                Bucket = bucket,
                Key = keys[0],
                Expression = "SELECT * FROM S3Object",
                ExpressionType = ExpressionType.SQL,
                InputSerialization = new() { CSV = new() },
                OutputSerialization = new() { CSV = new() },
            }
        );
        var events = await Expect.AllAsync(selected.Payload);
        Expect.True(events is [RecordsEvent { Payload.Length: > 0 }, StatsEvent { Details.BytesScanned: > 0 }, EndEvent]);

        var pages = await Expect.AllAsync(s3.Paginators.ListObjectsV2(new() { Bucket = bucket, MaxKeys = 2 }).Responses);
        Expect.Equal(new[] { keys[..2], keys[2..] }, pages.Select(page => page.Contents.Select(each => each.Key)));

        var upload = (await s3.CreateMultipartUploadAsync(new() { Bucket = bucket, Key = "large" })).UploadId;
        var parts = new CompletedMultipartUpload { Parts = [] };
        foreach (var (number, size) in new[] { (1, 5 << 20), (2, 3) })
        {
            var part = await s3.UploadPartAsync(
                new() { Bucket = bucket, Key = "large", UploadId = upload, PartNumber = number, Body = new MemoryStream(new byte[size]) }
            );
            parts.Parts.Add(new() { ETag = part.ETag, PartNumber = number });
        }

        await s3.CompleteMultipartUploadAsync(new() { Bucket = bucket, Key = "large", UploadId = upload, MultipartUpload = parts });
        Expect.Equal((5 << 20) + 3, (await s3.HeadObjectAsync(new() { Bucket = bucket, Key = "large" })).ContentLength);

        var deleted = await s3.DeleteObjectsAsync(new() { Bucket = bucket, Delete = new() { Objects = [new() { Key = "d" }] } });
        Expect.Equal("d", deleted.Deleted.Single().Key);
        var missing = await Expect.ThrowsAsync<NoSuchKeyException>(() => s3.GetObjectAsync(new() { Bucket = bucket, Key = "d" }));
        Expect.True(missing is { StatusCode: HttpStatusCode.NotFound, ErrorCode: "NoSuchKey", RequestId.Length: > 0 });
        await Expect.ThrowsAsync<NotFoundException>(() => s3.HeadObjectAsync(new() { Bucket = bucket, Key = "d" }));
    }

    private static async Task UseAsync(IAmazonSTS sts)
    {
        Expect.Equal("123456789012", (await sts.GetCallerIdentityAsync(new())).Account);
        var role = await sts.AssumeRoleAsync(new() { RoleArn = "arn:aws:iam::123456789012:role/reader", RoleSessionName = "one" });
        Expect.Equal("arn:aws:sts::123456789012:assumed-role/reader/one", role.AssumedRoleUser.Arn);
        Expect.True(role.Credentials.Expiration > DateTime.UtcNow && role.ResponseMetadata.RequestId.Length > 0);
    }

    private static async Task UseAsync(IAmazonIAM iam, string name)
    {
        await iam.CreateUserAsync(new() { UserName = name, Tags = [new() { Key = "team", Value = "a b+c" }] });
        Expect.True((await iam.GetUserAsync(new() { UserName = name })).User.Tags is [{ Key: "team", Value: "a b+c" }]);
        Expect.True((await Expect.AllAsync(iam.Paginators.ListUsers(new()).Users)).Any(user => user.UserName == name));
        var missing = await Expect.ThrowsAsync<Amazon.IAM.Model.NoSuchEntityException>(() => iam.GetUserAsync(new() { UserName = "x" }));
        Expect.True(missing is { StatusCode: HttpStatusCode.NotFound, ErrorCode: "NoSuchEntity" });
    }

    private static async Task UseAsync(IAmazonSNS sns, string name)
    {
        var topic = (await sns.CreateTopicAsync(new() { Name = name, Attributes = new() { ["DisplayName"] = "a&b <c>" } })).TopicArn;
        Expect.Equal("a&b <c>", (await sns.GetTopicAttributesAsync(new() { TopicArn = topic })).Attributes["DisplayName"]);
        var bytes = new Amazon.SNS.Model.MessageAttributeValue { DataType = "Binary", BinaryValue = new MemoryStream([0, 255]) };
        var sent = await sns.PublishAsync(new() { TopicArn = topic, Message = "é", MessageAttributes = new() { ["b"] = bytes } });
        Expect.True(Guid.TryParse(sent.MessageId, out _));
        var missing = await Expect.ThrowsAsync<Amazon.SNS.Model.NotFoundException>(
            () => sns.GetTopicAttributesAsync(new() { TopicArn = topic + "x" })
        );
        Expect.Equal("NotFound", missing.ErrorCode);
    }

    private static async Task UseAsync(IAmazonRoute53 dns, string name)
    {
        var zone = (await dns.CreateHostedZoneAsync(new() { Name = name + ".test", CallerReference = name })).HostedZone.Id.Split('/')[^1];
        var record = new Amazon.Route53.Model.ResourceRecordSet
        {
            Name = $"www.{name}.test.",
            Type = RRType.A,
            TTL = 60,
            ResourceRecords = [new() { Value = "192.0.2.1" }],
        };
        var change = new Amazon.Route53.Model.Change { Action = ChangeAction.CREATE, ResourceRecordSet = record };
        await dns.ChangeResourceRecordSetsAsync(new() { HostedZoneId = zone, ChangeBatch = new() { Changes = [change] } });
        var listed = (await dns.ListResourceRecordSetsAsync(new() { HostedZoneId = zone })).ResourceRecordSets;
        Expect.True(listed.Single(each => each.Type == RRType.A) is { TTL: 60, ResourceRecords: [{ Value: "192.0.2.1" }] });
        await Expect.ThrowsAsync<Amazon.Route53.Model.NoSuchHostedZoneException>(
            () => dns.ListResourceRecordSetsAsync(new() { HostedZoneId = "NONE" })
        );
    }
}
