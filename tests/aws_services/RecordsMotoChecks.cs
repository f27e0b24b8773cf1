using System;
using System.IO;
using System.Net.Http;
using System.Threading.Tasks;
using Com.Amazonaws.Dynamodb;
using Com.Amazonaws.S3;
using Com.Amazonaws.Sqs;
using Com.Amazonaws.Sts;
using NSmithy.Core;
using static Checks;

static class MotoChecks
{
    // The arguments are moto's address, a key and its secret.
    public static async Task RunAsync(string[] arguments)
    {
        var (url, http, minute) = (new Uri(arguments[0]), new HttpClient(), TimeSpan.FromMinutes(1));

        T Options<T>(string secret) where T : AwsClientOptions, new() =>
            new()
            {
                Endpoint = url,
                Region = "us-east-1",
                Credentials = AwsCredentialsProvider.Fixed(arguments[1], secret),
            };

        foreach (var (name, secret) in new[] { ("right", arguments[2]), ("wrong", "wrong") })
        {
            await Check(
                $"s3 {name}",
                () =>
                    new AmazonS3Client(http, Options<AmazonS3ClientOptions>(secret)).CreateBucketAsync(
                        new("records")
                    ).Done()
            );
            await Check(
                $"sqs {name}",
                () =>
                    new AmazonSQSClient(http, Options<AmazonSQSClientOptions>(secret)).CreateQueueAsync(
                        new("records")
                    ).Done()
            );
            await Check(
                $"sts {name}",
                () =>
                    new AWSSecurityTokenServiceV20110615Client(
                        http,
                        Options<AWSSecurityTokenServiceV20110615ClientOptions>(secret)
                    ).GetCallerIdentityAsync(new()).Done()
            );
        }

        var s3 = new AmazonS3Client(http, Options<AmazonS3ClientOptions>(arguments[2]));
        await Check("s3 object", async () =>
        {
            await s3.PutObjectAsync(
                new("records", "a/b.txt", Body: Upload, ChecksumAlgorithm: ChecksumAlgorithm.Sha256)
            );
            await s3.WaitUntilObjectExistsAsync(new("records", "a/b.txt"), minute);
            await s3.WaitUntilObjectNotExistsAsync(new("records", "other"), minute);
            var got = await s3.GetObjectAsync(new("records", "a/b.txt"));
            return $"{await Drain(got.Body!)} {got.ChecksumSHA256}";
        });
        await Check("s3 trailer", async () =>
        {
            await s3.PutObjectAsync(new("records", "once", Body: new OnceStream(Upload), ContentLength: Upload.Length));
            var got = await s3.GetObjectAsync(new("records", "once"));
            return $"{await Drain(got.Body!)} {got.ChecksumCRC32}";
        });
        await Check("table", async () =>
        {
            var dynamo = new DynamoDB20120810Client(http, Options<DynamoDB20120810ClientOptions>(arguments[2]));
            var waiting = dynamo.WaitUntilTableExistsAsync(
                new("records"),
                minute,
                new Creating(
                    () =>
                        dynamo.CreateTableAsync(
                            new(
                                [new("id", ScalarAttributeType.S)],
                                "records",
                                [new("id", KeyType.Hash)],
                                BillingMode: BillingMode.PayPerRequest
                            )
                        )
                )
            );
            return (await waiting).Table?.TableStatus?.Value;
        });
    }

    public static Task HeadDirectoryAsync(Uri url, bool withOwnKeys) =>
        AtVault(new() { Endpoint = url, Region = "us-west-2", DisableS3ExpressSessionAuth = withOwnKeys })
            .HeadObjectAsync(new("mine--usw2-az1--x-s3", "k"));

    // Sends to the vault server, which checks the signature of any path.
    public static async Task SendKeysAsync(Uri url, string[] keys)
    {
        var s3 = AtVault(new() { Endpoint = url, Region = "us-east-1" });
        foreach (var key in keys)
        {
            await s3.HeadObjectAsync(new("bucket", key));
        }
    }

    static AmazonS3Client AtVault(AmazonS3ClientOptions options)
    {
        options.Credentials = AwsCredentialsProvider.Fixed("AKID", "s3cr3t/key");
        return new(new() { DefaultRequestHeaders = { { "X-Check", Current } } }, options);
    }
}
