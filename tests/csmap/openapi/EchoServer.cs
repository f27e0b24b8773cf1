using System;
using System.Threading;
using System.Threading.Tasks;
using Example.Bindings;
using Example.Weather;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

var builder = WebApplication.CreateBuilder(args);
builder.Configuration["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning";
builder.Services.AddSingleton<IBindingsHandler, Echo>();
builder.Services.AddSingleton<IAlloyBindingsHandler, Echo>();
builder.Services.AddSingleton<IWeatherHandler, Forecaster>();

var app = builder.Build();
app.MapGroup("/Bindings").MapBindings();
app.MapGroup("/AlloyBindings").MapAlloyBindings();
app.MapGroup("/Weather").MapWeather();
app.Run();

internal sealed class Forecaster : IWeatherHandler
{
    public Task<GetForecastOutput> GetForecastAsync(GetForecastInput input, CancellationToken cancellationToken) =>
        input.City.Length % 2 == 0
            ? Task.FromResult(new GetForecastOutput(Sky.Rainy, Celsius: 8, Warnings: [input.City]))
            : throw new NoSuchCity(input.City);
}

internal sealed class Echo : IBindingsHandler, IAlloyBindingsHandler
{
    public Task<LabelValues> LabelsAsync(LabelValues input, CancellationToken _) => Task.FromResult(input);

    public Task<GreedyValues> GreedyAsync(GreedyValues input, CancellationToken _) => Task.FromResult(input);

    public Task<QueryValues> QueryAsync(QueryValues input, CancellationToken _) => Task.FromResult(input);

    public Task<HeaderValues> HeadersAsync(HeaderValues input, CancellationToken _) => Task.FromResult(input);

    public Task<BodyValues> BodyAsync(BodyValues input, CancellationToken _) => Task.FromResult(input);

    // OpenAPI cannot say that a response's body is optional, so these handlers always set their payload.
    public Task<BlobValues> BlobPayloadAsync(BlobValues input, CancellationToken _) =>
        Task.FromResult(new BlobValues(input.Data ?? [0]));

    public Task<TextValues> TextPayloadAsync(TextValues input, CancellationToken _) => Task.FromResult(input);

    public Task<StructureValues> StructurePayloadAsync(StructureValues input, CancellationToken _) =>
        Task.FromResult(new StructureValues(input.Node ?? new Node("none")));

    public Task<UnionValues> UnionPayloadAsync(UnionValues input, CancellationToken _) => Task.FromResult(input);

    public Task<DocumentValues> DocumentPayloadAsync(DocumentValues input, CancellationToken _) =>
        Task.FromResult(input.Anything is null ? new DocumentValues("none") : input);

    public Task<StreamValues> StreamPayloadAsync(StreamValues input, CancellationToken _) => Task.FromResult(input);

    public Task<StatusValues> ChooseStatusAsync(StatusValues input, CancellationToken _) => Task.FromResult(input);

    public Task<ChoiceValues> ChoicesAsync(ChoiceValues input, CancellationToken _) => Task.FromResult(input);

    public Task ForgetAsync(ForgetInput input, CancellationToken _) => Task.CompletedTask;

    public Task<PeekOutput> PeekAsync(PeekInput input, CancellationToken _) =>
        Task.FromResult(new PeekOutput(input.Name.Length));

    public Task FailAsync(FailInput input, CancellationToken _) =>
        throw (
            input.How == Colour.Red ? new Missing("Not here.")
            : input.How == Colour.Green ? new Locked("Later.", seconds: 5)
            : (Exception)new Refused("No.", reason: Level.High)
        );
}
