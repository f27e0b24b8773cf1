// Runs the real server on a free port, and calls it with the real client. A failure ends it with an exception.
using Example.Weather;

var builder = WebApplication.CreateBuilder();
builder.Logging.ClearProviders();
builder.Services.AddWeatherHandler<Forecaster>();
await using var app = builder.Build();
app.Urls.Add("http://127.0.0.1:0");
app.MapWeather();
await app.StartAsync();

using var http = new HttpClient { BaseAddress = new(app.Urls.Single()) };
var weather = new WeatherClient(http);

// Both sides use the one GetForecastInput and GetForecastOutput of Contracts.
var input = new GetForecastInput(City: "São Paulo");
var expected = await new Forecaster().GetForecastAsync(input, CancellationToken.None);
Check(await weather.GetForecastAsync(input) == expected, "the client gets what the handler gives");

var failure = await weather.GetForecastAsync(new(City: "Atlantis")).ContinueWith(call => call.Exception?.InnerException);
Check(failure is NoSuchCity, "the client throws the handler's error");

static void Check(bool holds, string claim) =>
    Console.WriteLine(holds ? $"Passed: {claim}" : throw new InvalidOperationException($"Failed: {claim}"));
