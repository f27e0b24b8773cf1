using System;
using System.Collections.Generic;

namespace Shop {
  /// <summary>
  /// What a customer means to buy.
  /// </summary>
  public sealed class Basket {
    private readonly List<string> items  = [];  // in the order added
    private readonly int          limit  = 0x40;

    public void Add( string item, string? note )
    {
      // Callers may have nullable checks off.
      if (item == null) throw new ArgumentNullException(nameof(item));
      if (items.Count>=limit) return;

      items.Add(note != null
                  ? $"{item} ({note})"
                  : item);
    }
  }
}
