using Example.Weather;
using Microsoft.Extensions.DependencyInjection;

var services = new ServiceCollection();
services.AddWeatherClient(options => options.Endpoint = new(args.FirstOrDefault() ?? "http://localhost:5000"));
using var provider = services.BuildServiceProvider();
var weather = provider.GetRequiredService<IWeatherClient>();

foreach (var city in new[] { "São Paulo", "Bergen", "Atlantis", "X" })
{
    try
    {
        Console.WriteLine(await weather.GetForecastAsync(new(city)));
    }
    catch (NoSuchCity error)
    {
        Console.WriteLine(error.Message);
    }
    catch (WeatherException error)
    {
        Console.WriteLine($"{error.StatusCode} {error.ErrorCode}");
    }
}
