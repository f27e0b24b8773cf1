// Prints each style's seconds for one resolution beside the shipped provider's. Making the parameters counts.
using System;
using System.Diagnostics;
using System.Linq;
using Com.Amazonaws.S3;

string[] regions = ["us-east-1", "eu-west-1", "ap-southeast-2", "us-gov-west-1", "sa-east-1"];
var calls = Enumerable.Range(0, 2000).Select(Call).ToArray();
var shipped = new Amazon.S3.Internal.AmazonS3EndpointProvider();
var ours = new Ours.S3.Internal.AmazonS3EndpointProvider();
Func<(string Bucket, string Region, bool DualStack), string>[] contenders =
[
    call =>
    {
        var parameters = new Amazon.S3.Endpoints.S3EndpointParameters();
        (parameters.Bucket, parameters.Region, parameters.UseDualStack) = call;
        return shipped.ResolveEndpoint(parameters).URL;
    },
    call =>
    {
        var parameters = new Ours.S3.Endpoints.S3EndpointParameters();
        (parameters.Bucket, parameters.Region, parameters.UseDualStack) = call;
        return ours.ResolveEndpoint(parameters).URL;
    },
    call =>
    {
        var parameters = new AmazonS3EndpointParameters();
        (parameters.Bucket, parameters.Region, parameters.UseDualStack) = call;
        return AmazonS3EndpointRules.Resolve(parameters).Url;
    },
];

if (calls.Any(call => contenders.Select(resolve => resolve(call)).Distinct().Count() > 1))
{
    throw new InvalidOperationException("The providers disagree.");
}

// They take turns, and the best round of each counts.
var best = contenders.Select(_ => double.MaxValue).ToArray();
for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 8;)
{
    for (var index = 0; index < contenders.Length; index++)
    {
        var start = Stopwatch.GetTimestamp();
        Array.ForEach(calls, call => contenders[index](call));
        best[index] = Math.Min(best[index], Stopwatch.GetElapsedTime(start).TotalSeconds / calls.Length);
    }
}

Console.WriteLine(FormattableString.Invariant($"aws\t{best[1]}\t{best[0]}\nrecords\t{best[2]}\t{best[0]}"));

// Mostly plain buckets, with some that need the path style and some access points.
(string Bucket, string Region, bool DualStack) Call(int index)
{
    var region = regions[index % regions.Length];
    var partition = region.Contains("gov") ? "aws-us-gov" : "aws";
    var bucket = (index % 8) switch
    {
        0 => $"dotted.bucket.{index}",
        1 => $"arn:{partition}:s3:{region}:123456789012:accesspoint/point-{index}",
        _ => $"bucket-{index}",
    };
    return (bucket, region, index % 3 == 0);
}
