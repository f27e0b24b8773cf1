using Example.Weather;

using var http = new HttpClient { BaseAddress = new Uri(args.FirstOrDefault() ?? "http://localhost:5000") };
var weather = new WeatherClient(http);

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
