using System;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using System.Threading.Tasks;
using NSmithy.Core;

static partial class CaseRunner
{
    static bool IsRuleError(Exception fault) => fault is EndpointResolutionException;

    static object MakeDocument(string json) => Document.Parse(json);

    static object Resolve(string service, object parameters) =>
        Described(Call(null, Named($"{service}EndpointRules").GetMethod("Resolve")!, [parameters]));

    static object Resolve(string service, string operation, JsonElement settings, JsonElement input)
    {
        var options = Fill(New($"{service}ClientOptions"), settings);
        var schema = Named($"{service}Operations").GetField(operation)!.GetValue(null)!;
        var request = Make(schema.GetType().GenericTypeArguments[0], input);
        return Described(Call(options, options.GetType().GetMethod("ResolveEndpoint", Any)!, [schema, request]));
    }

    static object Described(object? resolved)
    {
        var endpoint = (ResolvedEndpoint)resolved!;
        return new { url = endpoint.Url, headers = endpoint.Headers ?? [], properties = endpoint.Attributes ?? [] };
    }

    static object CannedClient(string service) => DispatchProxy.Create(Named($"I{service}Client"), typeof(Canned));

    public class Canned : DispatchProxy
    {
        protected override object? Invoke(MethodInfo? method, object?[]? arguments) =>
            method!.ReturnType.GenericTypeArguments is [var type]
                ? typeof(Task).GetMethod("FromResult")!.MakeGenericMethod(type).Invoke(null, [Make(type, output)])
                : Task.CompletedTask;
    }
}
