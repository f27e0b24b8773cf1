using Starter.Greeting;

namespace Starter;

#pragma warning disable CA1812 // Dependency injection creates it.

/// <summary>Carries out the operations in model/greeter.smithy.</summary>
internal sealed class GreeterHandler : IGreeterHandler
{
    public Task<SayHelloOutput> SayHelloAsync(SayHelloInput input, CancellationToken cancellationToken = default) =>
        Task.FromResult(new SayHelloOutput($"Hello, {input.Name}!"));
}
