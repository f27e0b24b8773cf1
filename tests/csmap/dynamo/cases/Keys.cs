// Keys and names that must stay the same when an item is read and written again, or csgen is upgraded.
using LayeredCraft.DynamoMapper.Runtime;
using static Keys.OwnNames;

namespace Keys;

public record Bid(decimal Price, string? Buyer);

[DynamoMapper(DefaultRequiredness = Requiredness.Required), DynamoField("Buyer", OmitIfNull = true)]
[DynamoKey("pk", "BID#{Price}"), DynamoKey("sk", "{Price:F2}")]
public static partial class BidMapper { public static partial Item ToItem(Bid source); public static partial Bid FromItem(Item item); }

public static class OwnNames
{
    public static (string Price, string Other) AttributeNames => ("own", "");
}

[DynamoMapper]
public static partial class HookedBids
{
    public static partial Item ToItem(Bid source);
    private static void AfterToItem(Bid source, Item item) => item.SetBool(AttributeNames.Price, true);
}

[DynamoMapper]
public partial record NamingBids(string AttributeNames) { public partial Item ToItem(Bid source); }

[DynamoMapper]
public partial class BaseBids { public partial Item ToItem(Bid source); }

public class MoreBids : BaseBids { public string[] AttributeNames => []; }

public static class KeyCases
{
    public static void EqualDecimalsGiveOneKey()
    {
        Stores(BidMapper.Key(1.50m), "{'pk': {'S': 'BID#1.5'}, 'sk': {'S': '1.50'}}");
        Stores(BidMapper.Key(100.0m), "{'pk': {'S': 'BID#100'}, 'sk': {'S': '100.00'}}");
        Stores(BidMapper.Key(100m), "{'pk': {'S': 'BID#100'}, 'sk': {'S': '100.00'}}");
    }

    public static void ANullThatItsPropertyOmitsIsReadBack() =>
        RoundTrip(new Bid(1, null), BidMapper.ToItem, BidMapper.FromItem, "{'pk': {'S': 'BID#1'}, 'sk': {'S': '1.00'}, 'price': {'N': '1'}}");

    public static void TheConstantsHideNothingOfTheUsers()
    {
        Stores(HookedBids.ToItem(new(1, null)), "{'price': {'N': '1'}, 'own': {'BOOL': true}}");
        Equal("price", HookedBids.ItemAttributeNames.Price);
    }
}
