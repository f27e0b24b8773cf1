using System.Threading.Tasks;
using Amazon.Pipe;
using Amazon.Pipe.Model;
using Amazon.Runtime;

// The same exchanges with a client in the AWS style.
internal sealed partial class StreamsBenchmark
{
    private static async Task<long> InAwsStyleAsync(string url, bool isEvents, long size)
    {
        using var client = new AmazonPipeClient(new AnonymousAWSCredentials(), new AmazonPipeConfig { ServiceURL = url });
        if (!isEvents)
        {
            var sent = await client.PutAsync(new() { Body = Zeros(size) });
            using var received = await client.GetAsync(new() { Size = sent.Size });
            return await CountAsync(received.Body);
        }

        long published = 0, inOrder = 0;
        IReadingEvent? Next() => published < size ? new Sample { Number = published++, Sensor = "thermometer" } : null;
        using var response = await client.RelayAsync(new() { EventsPublisher = () => Task.FromResult(Next()) });
        await foreach (var reading in response.Events)
        {
            inOrder += reading is Sample { Number: var number } && number == inOrder ? 1 : 0;
        }

        return inOrder;
    }
}
