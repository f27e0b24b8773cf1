namespace Example.Weather;

/// <summary>Carries out the operations in weather.smithy.</summary>
public sealed class Forecaster : IWeatherHandler
{
    /// <inheritdoc/>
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
