using Starter;
using Starter.Greeting;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddGreeterHandler<GreeterHandler>();

var app = builder.Build();
app.MapGreeter();
app.Run();
