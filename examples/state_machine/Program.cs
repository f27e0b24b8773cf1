using System;
using Shop;

var order = new Order();
order.Moved += state => Console.WriteLine(state);
order.Pay();
order.Cancel();
try
{
    order.Ship();
}
catch (InvalidOperationException refusal)
{
    Console.WriteLine(refusal.Message);
}
