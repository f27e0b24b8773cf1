// Uploads a file to S3 and waits until the object is there. The keys come from the usual environment variables.
using System;
using System.IO;
using System.Net.Http;
using Com.Amazonaws.S3;
using NSmithy.Core;

if (args is not [var bucket, var path])
{
    Console.Error.WriteLine("usage: dotnet run -- BUCKET FILE");
    return 2;
}

var options = new AmazonS3ClientOptions
{
    Region = Environment.GetEnvironmentVariable("AWS_REGION") ?? "us-east-1",
    Credentials = AwsCredentialsProvider.FromEnvironment(),
};

// For a server other than AWS's, such as moto or MinIO.
if (Environment.GetEnvironmentVariable("AWS_ENDPOINT_URL") is { Length: > 0 } url)
{
    options.Endpoint = new Uri(url);
    options.ForcePathStyle = true;
}

using var http = new HttpClient();
var s3 = new AmazonS3Client(http, options);
var key = Path.GetFileName(path);

await using (var file = File.OpenRead(path))
{
    await s3.PutObjectAsync(new(bucket, key, Body: file));
}

var stored = await s3.WaitUntilObjectExistsAsync(new(bucket, key), TimeSpan.FromMinutes(1));
Console.WriteLine($"s3://{bucket}/{key} has {stored.ContentLength} bytes");
return 0;
