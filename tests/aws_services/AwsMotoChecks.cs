using System;
using System.Threading.Tasks;
using Amazon.DynamoDB;
using Amazon.Runtime;
using Amazon.S3;
using static Checks;

static class MotoChecks
{
    // The arguments are moto's address, a key and its secret.
    public static async Task RunAsync(string[] arguments)
    {
        var (keys, minute) = (new BasicAWSCredentials(arguments[1], arguments[2]), TimeSpan.FromMinutes(1));
        var s3 = new AmazonS3Client(keys, new AmazonS3Config { ServiceURL = arguments[0] });
        await Check("s3 object", async () =>
        {
            await s3.CreateBucketAsync(new() { Bucket = "sdk" });
            await s3.PutObjectAsync(
                new() { Bucket = "sdk", Key = "a/b.txt", Body = Upload, ChecksumAlgorithm = "SHA256" }
            );
            await s3.WaitUntilObjectExistsAsync(new() { Bucket = "sdk", Key = "a/b.txt" }, minute);
            await s3.WaitUntilObjectNotExistsAsync(new() { Bucket = "sdk", Key = "other" }, minute);
            var got = await s3.GetObjectAsync(new() { Bucket = "sdk", Key = "a/b.txt" });
            return $"{await Drain(got.Body)} {got.ChecksumSHA256}";
        });
        await Check("s3 trailer", async () =>
        {
            await s3.PutObjectAsync(new() { Bucket = "sdk", Key = "once", Body = new OnceStream(Upload) });
            var got = await s3.GetObjectAsync(new() { Bucket = "sdk", Key = "once" });
            return $"{await Drain(got.Body)} {got.ChecksumCRC32}";
        });
        await Check("table", async () =>
        {
            var dynamo = new AmazonDynamoDBClient(keys, new AmazonDynamoDBConfig { ServiceURL = arguments[0] });
            var clock = new Creating(
                () =>
                    dynamo.CreateTableAsync(
                        new()
                        {
                            TableName = "sdk",
                            AttributeDefinitions = [new() { AttributeName = "id", AttributeType = "S" }],
                            KeySchema = [new() { AttributeName = "id", KeyType = "HASH" }],
                            BillingMode = "PAY_PER_REQUEST",
                        }
                    )
            );
            return (await dynamo.WaitUntilTableExistsAsync(
                new() { TableName = "sdk" },
                minute,
                clock
            )).Table.TableStatus.Value;
        });
    }

    public static async Task HeadDirectoryAsync(string url, bool withOwnKeys)
    {
        var config = new AmazonS3Config
        {
            ServiceURL = url,
            AuthenticationRegion = "us-west-2",
            DisableS3ExpressSessionAuth = withOwnKeys,
        };
        await AtVault(config).HeadObjectAsync(new() { Bucket = "mine--usw2-az1--x-s3", Key = "k" });
    }

    // Sends to the vault server, which checks the signature of any path.
    public static async Task SendKeysAsync(string url, string[] keys)
    {
        var s3 = AtVault(new() { ServiceURL = url });
        foreach (var key in keys)
        {
            await s3.HeadObjectAsync(new() { Bucket = "bucket", Key = key });
        }
    }

    static AmazonS3Client AtVault(AmazonS3Config config)
    {
        var s3 = new AmazonS3Client(new BasicAWSCredentials("AKID", "s3cr3t/key"), config);
        s3.BeforeRequestEvent += (_, sent) => ((WebServiceRequestEventArgs)sent).Headers["X-Check"] = Current;
        return s3;
    }
}
