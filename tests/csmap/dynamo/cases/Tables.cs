// Several kinds of item in one table: hierarchies, keys and the names of attributes.
using LayeredCraft.DynamoMapper.Runtime;

namespace Tables;

public abstract record Entity(string Tenant);

public sealed record Customer(string Tenant, string Mail, List<IPayment> Payments) : Entity(Tenant);

public record Order(string Tenant, Guid Id, DateOnly Day, int Number) : Entity(Tenant)
{
    public string? Courier { get; init; }
    public Pet? Gift { get; init; }
}

public sealed record Refund(string Tenant, Guid Id, DateOnly Day, int Number, decimal Sum) : Order(Tenant, Id, Day, Number);

public sealed record Stray(string Tenant) : Entity(Tenant);

public interface IPayment;

public sealed record Cash : IPayment;

public readonly record struct Card(string Last4) : IPayment;

public class Pet { public string Name { get; set; } = ""; }

public class Dog : Pet { public bool Barks { get; set; } }

public class Puppy : Dog;

[DynamoMapper(DiscriminatorName = "type")]
[DynamoDerivedType(typeof(Customer), "customer")]
[DynamoDerivedType(typeof(Order), "order")]
[DynamoDerivedType(typeof(Refund), "refund")]
[DynamoDerivedType(typeof(Cash), "cash")]
[DynamoDerivedType(typeof(Card), "card")]
[DynamoDerivedType(typeof(Dog), "dog")]
[DynamoField(nameof(Customer.Mail), AttributeName = "email")]
[DynamoKey("pk", "TENANT#{Tenant}")]
[DynamoKey("sk", "CUSTOMER#{Mail}", For = typeof(Customer))]
[DynamoKey("sk", "ORDER#{Day:yyyyMM}#{Number:D4}-{Id}", For = typeof(Order))]
[DynamoKey("sk", "{{REFUND}}#{Id}", For = typeof(Refund))]
[DynamoKey("gsi1pk", "COURIER#{Courier}", For = typeof(Order), Index = "by-courier")]
[DynamoKey("number", For = typeof(Order), Index = "by-courier")]
public static partial class Table
{
    public static partial Item ToItem(Entity source);
    public static partial Entity FromItem(Item item);
}

[DynamoMapper]
[DynamoDerivedType(typeof(Pet), "pet")]
[DynamoDerivedType(typeof(Dog), "dog")]
[DynamoKey("name")]
public partial class Kennel
{
    public List<string> Calls { get; } = [];
    public partial Item? ToItem(Pet? source);
    public partial Pet? FromItem(Item? item);
    private void BeforeToItem(Pet source, Item item) => item.SetInt("before", item.Count);
    private void AfterToItem(Pet source, Item item) => item.SetInt("after", item.Count);
    private void AfterFromItem(Item item, ref Pet model) => Calls.Add(model.GetType().Name);
}

[DynamoMapper]
[DynamoDerivedType(typeof(Pet))]
public static partial class OnlyPets
{
    public static partial Item ToItem(Pet source);
}

public static class TableCases
{
    private static readonly Guid Id = new("0f8fad5b-d9cb-469f-a165-70867728950e");
    private static readonly Order AnOrder = new("t", Id, new(2024, 2, 29), 7);

    public static void EachKindOfItemHasItsDiscriminatorAndKeys()
    {
        RoundTrip<Entity>(
            new Customer("t", "a@b", [new Cash(), new Card("4242")]), Table.ToItem, Table.FromItem,
            """
            {'pk': {'S': 'TENANT#t'}, 'sk': {'S': 'CUSTOMER#a@b'}, 'type': {'S': 'customer'}, 'tenant': {'S': 't'},
             'email': {'S': 'a@b'},
             'payments': {'L': [{'M': {'type': {'S': 'cash'}}}, {'M': {'type': {'S': 'card'}, 'last4': {'S': '4242'}}}]}}
            """);
        RoundTrip<Entity>(
            AnOrder with { Courier = "c", Gift = new Dog { Name = "Rex" } }, Table.ToItem, Table.FromItem,
            $$$$"""
            {'pk': {'S': 'TENANT#t'}, 'sk': {'S': 'ORDER#202402#0007-{{{{Id}}}}'}, 'gsi1pk': {'S': 'COURIER#c'}, 'type': {'S': 'order'},
             'tenant': {'S': 't'}, 'id': {'S': '{{{{Id}}}}'}, 'day': {'S': '2024-02-29'}, 'number': {'N': '7'}, 'courier': {'S': 'c'},
             'gift': {'M': {'type': {'S': 'dog'}, 'name': {'S': 'Rex'}, 'barks': {'BOOL': false} } } }
            """);
        var refund = new Refund("t", Id, default, 1, 5) { Gift = new() { Name = "Tom" } };
        Survives<Entity>(refund, Table.ToItem, Table.FromItem);
        Equal($"{{REFUND}}#{Id}", Table.ToItem(refund)["sk"].S);
        Stores(Table.ToItem(refund)["gift"].M, "{'name': {'S': 'Tom'}}");
    }

    public static void AnIndexKeyWithANullPartIsLeftOut() => True(!Table.ToItem(AnOrder).ContainsKey("gsi1pk"));

    public static void KeysAreBuiltFromTypedValues()
    {
        Stores(Table.CustomerKey(tenant: "t", mail: "a@b"), "{'pk': {'S': 'TENANT#t'}, 'sk': {'S': 'CUSTOMER#a@b'}}");
        Equal(Table.ToItem(AnOrder)["sk"].S, Table.OrderKey("t", AnOrder.Day, 7, Id)["sk"].S);
        Stores(Table.OrderByCourierKey("c", 7), "{'gsi1pk': {'S': 'COURIER#c'}, 'number': {'N': '7'}}");
        Stores(new Kennel().Key("Rex"), "{'name': {'S': 'Rex'}}");
    }

    public static void AValueThatWouldMakeAKeyAmbiguousIsRefused()
    {
        Throws("pk", "separator '#'", () => Table.CustomerKey("t#u", "a"));
        Throws("sk", "separator '#'", () => Table.ToItem(new Customer("t", "a#b", [])));
        Throws("sk", "separator '-'", () => Table.ToItem(AnOrder with { Number = -1 }));
        Throws("pk", "no value", () => Table.CustomerKey(null!, "a"));
    }

    public static void AttributeNamesAreConstants() =>
        Equal(
            "pk gsi1pk type email sum",
            $"{Table.AttributeNames.Pk} {Table.AttributeNames.Gsi1pk} {Table.AttributeNames.Discriminator} {Table.AttributeNames.Mail} {Table.AttributeNames.Sum}");

    public static void UndeclaredClassesAndUnknownDiscriminatorsThrow()
    {
        Throws("", "Stray is not declared", () => Table.ToItem(new Stray("t")));
        Throws("gift", "Puppy is not declared", () => Table.ToItem(AnOrder with { Gift = new Puppy() }));
        Throws("", "Dog is not declared", () => OnlyPets.ToItem(new Dog()));
        Stores(OnlyPets.ToItem(new()), "{'name': {'S': ''}}");
        Throws("type", "not that of a declared type", () => Table.FromItem(Parse("{'type': {'S': 'dog'}}")));
        Throws("type", "missing", () => Table.FromItem([]));
        var item = Table.ToItem(AnOrder with { Gift = new Dog() });
        item["gift"].M["type"].S = "cat";
        Throws("gift.type", "not that of a declared type", () => Table.FromItem(item));
    }

    public static void HooksRunAroundEveryClass()
    {
        var kennel = new Kennel();
        var item = kennel.ToItem(new Dog { Name = "Rex" })!;
        Stores(item, "{'before': {'N': '0'}, '$type': {'S': 'dog'}, 'name': {'S': 'Rex'}, 'barks': {'BOOL': false}, 'after': {'N': '4'}}");
        Equal("pet", kennel.ToItem(new Pet())!["$type"].S);
        Item?[] items = [item, kennel.ToItem(new Pet()), Parse("{'name': {'S': 'from before the hierarchy'}}"), kennel.ToItem(null)];
        Array.ForEach(items, each => kennel.FromItem(each));
        Equal(["Dog", "Pet", "Pet"], kennel.Calls);
    }
}
