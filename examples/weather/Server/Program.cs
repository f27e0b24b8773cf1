using Example.Weather;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddSingleton<IWeatherHandler, Forecaster>();

var app = builder.Build();
app.MapWeather();
app.Run();

internal sealed class Forecaster : IWeatherHandler
{
    public Task<GetForecastOutput> GetForecastAsync(GetForecastInput input, CancellationToken cancellationToken) =>
        Task.FromResult<GetForecastOutput>(
            input.City switch
            {
                "São Paulo" => new(Sky.Sunny, Celsius: 29),
                "Bergen" => new(Sky.Rainy, Celsius: 8, Warnings: ["Strong wind"]),
                _ => throw new NoSuchCity($"There is no forecast for {input.City}."),
            }
        );
}
