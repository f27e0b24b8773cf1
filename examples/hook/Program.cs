using System;
using Acme.Storage;
using Shop;

IEntity entity = new Order("A-17", new Address("Oslo"));
Console.WriteLine(entity.Id);

namespace Acme.Storage
{
    /// <summary>Anything that can be stored under its id.</summary>
    public interface IEntity
    {
        /// <summary>The key to store it under.</summary>
        string Id { get; }
    }
}
