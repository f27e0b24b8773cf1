using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using System.Threading.Tasks;
using Amazon.Runtime;
using Amazon.Runtime.Endpoints;
using Amazon.Runtime.Internal;

static partial class CaseRunner
{
    static readonly Dictionary<string, object> Clients = [];

    static CaseRunner() => RuntimePipelineCustomizerRegistry.Instance.Register(new Canning());

    static bool IsRuleError(Exception fault) => fault.GetType() == typeof(AmazonClientException);

    static object MakeDocument(string json)
    {
        var parse = Types["Document"].Select(each => each.GetMethod("Parse")).OfType<MethodInfo>().Single();
        var parsed = Call(null, parse, [json]);
        return Call(null, Named("SdkSchemas").GetMethod("ToSdk", [parsed!.GetType()])!, [parsed])!;
    }

    static object Resolve(string service, object parameters)
    {
        var endpoint = ((IEndpointProvider)New($"Amazon{service}EndpointProvider")).ResolveEndpoint(
            (EndpointParameters)parameters
        );
        return new { url = endpoint.URL, headers = endpoint.Headers, properties = Plain(endpoint.Attributes) };
    }

    static object Resolve(string service, string operation, JsonElement settings, JsonElement input)
    {
        var config = (ClientConfig)New($"Amazon{service}Config");
        var (region, account) = (default(string), default(string));
        foreach (var setting in settings.EnumerateObject())
        {
            switch (setting.Name)
            {
                case "Region":
                    region = setting.Value.GetString();
                    break;
                case "AccountId":
                    account = setting.Value.GetString();
                    break;
                default:
                    var name = setting.Name switch
                    {
                        "Endpoint" => "ServiceURL",
                        "UseFIPS" or "UseDualStack" or "Accelerate" =>
                            $"{(setting.Name[0] == 'A' ? "Use" : "")}{setting.Name}Endpoint",
                        var same => same,
                    };
                    Set(config, name, setting.Value);
                    break;
            }
        }

        var type = Types[$"{operation}Request"].Single(each => each.Namespace == $"Amazon.{service}.Model");
        var context = Activator.CreateInstance(
            Types["EndpointContext"].Single(each => each.IsValueType),
            config,
            Make(type, input),
            region is null ? null : Amazon.RegionEndpoint.GetBySystemName(region),
            new BasicAWSCredentials("testing", "testing", account)
        );
        var resolver = New($"Amazon{service}EndpointResolver");
        return Resolve(service, Call(resolver, resolver.GetType().GetMethod("Bind", Any)!, [context])!);
    }

    static object? Plain(object? value) => value switch
    {
        PropertyBag =>
            ((Dictionary<string, object>)typeof(PropertyBag).GetFields(Any).Single().GetValue(value)!).ToDictionary(
                entry => entry.Key,
                entry => Plain(entry.Value)
            ),
        List<object> items => items.ConvertAll(Plain),
        _ => value,
    };

    static object CannedClient(string service)
    {
        if (!Clients.ContainsKey(service))
        {
            var config = (ClientConfig)New($"Amazon{service}Config");
            config.ServiceURL = "http://127.0.0.1:9";
            Clients[service] = Activator.CreateInstance(
                Named($"Amazon{service}Client"),
                new BasicAWSCredentials("testing", "testing"),
                config
            )!;
        }

        return Clients[service];
    }

    // Answers in place of the whole pipeline.
    sealed class Canning : IRuntimePipelineCustomizer
    {
        public string UniqueName => nameof(Canning);

        public void Customize(Type type, RuntimePipeline pipeline) => pipeline.AddHandler(new Canned());
    }

    sealed class Canned : PipelineHandler
    {
        public override Task<T> InvokeAsync<T>(IExecutionContext context) =>
            Task.FromResult((T)Make(typeof(T), output)!);
    }
}
