// Arguments: moto's URL, the service, and the value of InitializeCollections.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net;
using System.Threading.Tasks;
using Amazon;
using Amazon.DynamoDBv2;
using Amazon.DynamoDBv2.Model;
using Amazon.Runtime;
using Amazon.SQS;
using Amazon.SQS.Model;

AWSConfigs.InitializeCollections = bool.Parse(args[2]);
var credentials = new BasicAWSCredentials("testing", "testing");
var name = "csgen-" + Guid.NewGuid();
if (args[1] == "sqs")
{
    using var sqs = new AmazonSQSClient(credentials, new AmazonSQSConfig { ServiceURL = args[0] });
    await UseQueuesAsync(sqs, name);
}
else if (args[1] != "dynamodb")
{
    await MotoXml.UseAsync(args[1], credentials, args[0], name);
}
else
{
    using var dynamo = new AmazonDynamoDBClient(credentials, new AmazonDynamoDBConfig { ServiceURL = args[0] });
    await UseTableAsync(dynamo, name);
}

Console.WriteLine("ok");

static async Task UseQueuesAsync(IAmazonSQS sqs, string name)
{
    var attributes = new Dictionary<string, string> { [QueueAttributeName.VisibilityTimeout] = "45" };
    var url = (await sqs.CreateQueueAsync(new() { QueueName = name, Attributes = attributes })).QueueUrl;
    var read = await sqs.GetQueueAttributesAsync(new() { QueueUrl = url, AttributeNames = ["All"] });
    Expect.Equal("45", read.Attributes["VisibilityTimeout"]);
    Expect.Equal(HttpStatusCode.OK, read.HttpStatusCode);
    Expect.Equal(new[] { url }, await Expect.AllAsync(sqs.Paginators.ListQueues(new() { QueueNamePrefix = name }).QueueUrls));

    const string Body = "Grüße \"<&>\" 😀";
    var bytes = new MessageAttributeValue { DataType = "Binary", BinaryValue = new MemoryStream([0, 255, 7]) };
    await sqs.SendMessageAsync(new() { QueueUrl = url, MessageBody = Body, MessageAttributes = new() { ["bytes"] = bytes } });
    var message = (await sqs.ReceiveMessageAsync(new() { QueueUrl = url, MessageAttributeNames = ["All"] })).Messages.Single();
    Expect.Equal(Body, message.Body);
    Expect.Equal(new byte[] { 0, 255, 7 }, message.MessageAttributes["bytes"].BinaryValue.ToArray());
    await sqs.DeleteMessageAsync(new() { QueueUrl = url, ReceiptHandle = message.ReceiptHandle });

    await Expect.ThrowsAsync<ReceiptHandleIsInvalidException>(() =>
        sqs.DeleteMessageAsync(new() { QueueUrl = url, ReceiptHandle = "none" })
    );
    await sqs.DeleteQueueAsync(new() { QueueUrl = url });
    var missing = await Expect.ThrowsAsync<QueueDoesNotExistException>(() => sqs.GetQueueUrlAsync(new() { QueueName = name }));
    Expect.Equal(HttpStatusCode.BadRequest, missing.StatusCode);
    Expect.Equal("AWS.SimpleQueueService.NonExistentQueue", missing.ErrorCode);
    Expect.True(missing.Message.Contains("does not exist"));
}

static async Task UseTableAsync(IAmazonDynamoDB dynamo, string table)
{
    var created = await dynamo.CreateTableAsync(
        new()
        {
            TableName = table,
            BillingMode = BillingMode.PAY_PER_REQUEST,
            KeySchema = [new() { AttributeName = "id", KeyType = KeyType.HASH }],
            AttributeDefinitions = [new() { AttributeName = "id", AttributeType = ScalarAttributeType.N }],
        }
    );
    Expect.True(created.TableDescription.TableStatus == TableStatus.ACTIVE);
    Expect.Equal(DateTimeKind.Utc, created.TableDescription.CreationDateTime?.Kind);

    Dictionary<string, AttributeValue> Key(int id) => new() { ["id"] = new() { N = $"{id}" } };
    for (var id = 0; id < 5; id++)
    {
        var item = Key(id);
        item["empty"] = new() { IsLSet = true };
        item["nested"] = new() { M = new() { ["no"] = new() { BOOL = false }, ["set"] = new() { SS = ["a"] } } };
        await dynamo.PutItemAsync(new() { TableName = table, Item = item });
    }

    // What was read can be written back: the empty list stays a list.
    var first = (await dynamo.GetItemAsync(new() { TableName = table, Key = Key(0) })).Item;
    await dynamo.PutItemAsync(new() { TableName = table, Item = first });
    Expect.True(first["empty"] is { IsLSet: true, IsMSet: false, L: [] });
    Expect.True(first["nested"].M["no"] is { BOOL: false, NULL: null, S: null, IsLSet: false });

    var pages = await Expect.AllAsync(dynamo.Paginators.Scan(new() { TableName = table, Limit = 2 }).Responses);
    Expect.Equal(new[] { 2, 2, 1 }, pages.Select(page => page.Count));
    Expect.Equal(5, (await Expect.AllAsync(dynamo.Paginators.Scan(new() { TableName = table, Limit = 2 }).Items)).Count);

    var refused = await Expect.ThrowsAsync<ConditionalCheckFailedException>(() =>
        dynamo.PutItemAsync(
            new()
            {
                TableName = table,
                Item = Key(3),
                ConditionExpression = "attribute_not_exists(id)",
                ReturnValuesOnConditionCheckFailure = ReturnValuesOnConditionCheckFailure.ALL_OLD,
            }
        )
    );
    Expect.Equal(new[] { "a" }, refused.Item["nested"].M["set"].SS);
    var unmodelled = await Expect.ThrowsAsync<AmazonDynamoDBException>(() =>
        dynamo.PutItemAsync(new() { TableName = table, Item = new() { ["other"] = new() { S = "no key" } } })
    );
    Expect.Equal("ValidationException", unmodelled.ErrorCode);

    await dynamo.DeleteTableAsync(new() { TableName = table });
    await Expect.ThrowsAsync<Amazon.DynamoDBv2.Model.ResourceNotFoundException>(() =>
        dynamo.DescribeTableAsync(new() { TableName = table })
    );
}
