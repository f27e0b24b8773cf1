using Example.Weather;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddWeatherHandler<Forecaster>();

var app = builder.Build();
app.MapWeather();
app.Run();
