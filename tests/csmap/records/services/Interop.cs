using System;
using System.Collections.Generic;
using System.Linq;
using System.Net.Http;
using System.Reflection;
using System.Text;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Com.Amazonaws.Lambda;
using Com.Amazonaws.Sqs;
using Dynamo = Com.Amazonaws.Dynamodb;

/// <summary>With no argument, serves SQS and Lambda for boto3. With the address of moto, calls its DynamoDB.</summary>
internal static class Interop
{
    public static Task Main(string[] arguments) => arguments is [var moto] ? CallDynamoAsync(moto) : ServeAsync();

    private static async Task ServeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        builder.Services.AddSingleton(DispatchProxy.Create<IAmazonSQSHandler, Handler>());
        builder.Services.AddSingleton(DispatchProxy.Create<IAWSGirApiServiceHandler, Handler>());
        var app = builder.Build();
        app.MapAmazonSQS();
        app.MapAWSGirApiService();
        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await Console.In.ReadToEndAsync();
    }

    private static async Task CallDynamoAsync(string moto)
    {
        // moto finds the service in the scope of a signature, which it does not verify.
        const string Scope =
            "AWS4-HMAC-SHA256 Credential=testing/20240101/us-east-1/dynamodb/aws4_request, Signature=0";
        using var http = new HttpClient { BaseAddress = new(moto) };
        http.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", Scope);
        var client = new Dynamo.DynamoDB20120810Client(http);
        var table = $"songs-{Guid.NewGuid()}";
        var created = await client.CreateTableAsync(
            new(
                TableName: table,
                KeySchema: [new("id", Dynamo.KeyType.Hash)],
                AttributeDefinitions: [new("id", Dynamo.ScalarAttributeType.N)],
                BillingMode: Dynamo.BillingMode.PayPerRequest
            )
        );
        var description = created.TableDescription!;
        Console.WriteLine(
            $"{description.TableStatus?.Value} {description.CreationDateTime > DateTimeOffset.UnixEpoch}"
        );

        var items = Enumerable.Range(0, 5).Select(Song).ToList();
        foreach (var item in items)
        {
            await client.PutItemAsync(new(table, item));
        }

        await foreach (var page in Dynamo.DynamoDB20120810Paginators.ScanPagesAsync(client, new(table, Limit: 2)))
        {
            Console.WriteLine($"page of {page.Count}");
        }

        var unseen = items.Select(item => new Dynamo.AttributeValue.MCase(item)).ToHashSet();
        await foreach (var item in Dynamo.DynamoDB20120810Paginators.ScanItemsAsync(client, new(table, Limit: 2)))
        {
            unseen.Remove(new(item));
        }

        Console.WriteLine($"{unseen.Count} unseen");
        try
        {
            await client.PutItemAsync(new(table, items[0], ConditionExpression: "attribute_not_exists(id)"));
        }
        catch (Dynamo.ConditionalCheckFailedException error)
        {
            Console.WriteLine($"{error.StatusCode} {error.Message}");
        }

        await client.DeleteTableAsync(new(table));
    }

    private static Dictionary<string, Dynamo.AttributeValue> Song(int id) =>
        new()
        {
            ["id"] = new Dynamo.AttributeValue.NCase($"{id}"),
            ["title"] = new Dynamo.AttributeValue.SCase("\"Été\" 🎵"),
            ["parts"] = new Dynamo.AttributeValue.LCase([new Dynamo.AttributeValue.BCase([0, 255])]),
        };
}

/// <summary>Answers the few operations that the test calls, out of all that the handlers have.</summary>
public class Handler : DispatchProxy
{
    private Message? queued;

    protected override object? Invoke(MethodInfo? method, object?[]? arguments) => arguments![0] switch
    {
        SendMessageRequest send =>
            Task.FromResult(
                new SendMessageResult(
                    MessageId: (queued = new(
                        "m1",
                        Body: send.MessageBody,
                        MessageAttributes: send.MessageAttributes
                    )).MessageId
                )
            ),
        ReceiveMessageRequest => Task.FromResult(new ReceiveMessageResult([queued!])),
        GetQueueUrlRequest get => throw new QueueDoesNotExist($"No queue {get.QueueName}."),
        ListQueuesRequest list =>
            Task.FromResult(new ListQueuesResult([$"q{list.NextToken}"], list.NextToken is null ? "2" : null)),
        PurgeQueueRequest or UntagResourceRequest { TagKeys: ["a b", "c&d"] } => Task.CompletedTask,
        InvocationRequest call =>
            Task.FromResult(
                new InvocationResponse(
                    StatusCode: 202,
                    ExecutedVersion: call.Qualifier,
                    LogResult: call.LogType?.Value,
                    Payload: [.. Encoding.UTF8.GetBytes(call.FunctionName), .. call.Payload!]
                )
            ),
        GetFunctionRequest get =>
            throw new Com.Amazonaws.Lambda.ResourceNotFoundException($"No function {get.FunctionName}.", type: "User"),
        ListLayersRequest => Task.FromResult(new ListLayersResponse(NextMarker: "layers")),
        GetLayerVersionByArnRequest get => Task.FromResult(new GetLayerVersionResponse(LayerArn: get.Arn, Version: 3)),
        PutFunctionEventInvokeConfigRequest put =>
            Task.FromResult(
                new FunctionEventInvokeConfig(
                    DateTimeOffset.FromUnixTimeMilliseconds(1500),
                    MaximumRetryAttempts: put.MaximumRetryAttempts
                )
            ),
            _ => throw new NotSupportedException(),
        };
}
