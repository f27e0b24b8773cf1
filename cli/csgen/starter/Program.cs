using Starter;
using Starter.Greeting;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddScoped<IGreeterHandler, GreeterHandler>();

var app = builder.Build();
app.MapGreeter();
app.Run();
