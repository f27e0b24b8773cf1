using System;
using System.Collections.Generic;

namespace Shop;

/// <summary>What a customer means to buy.</summary>
public sealed class Basket
{
    private readonly List<string> items = []; // in the order added

    /// <summary>Adds an item, with a note if there is one.</summary>
    public void Add(string item, string? note)
    {
        // Callers may have nullable checks off.
        if (item == null) throw new ArgumentNullException(nameof(item));
        items.Add(note != null ? $"{item} ({note})" : item);
    }
}
