// C# as people write it. The types continue in SourceParts.cs.
using LayeredCraft.DynamoMapper.Runtime;
using Catalog = Shop.Catalog;
using Mapping = LayeredCraft.DynamoMapper.Runtime;
using Money = decimal;
using Rename = LayeredCraft.DynamoMapper.Runtime.DynamoFieldAttribute;
using Tags = System.Collections.Generic.List<Shop.Catalog.Tag>;
using static LayeredCraft.DynamoMapper.Runtime.DynamoNamingConvention;

namespace Shop
{
    using Catalog2 = Catalog;

    namespace Orders
    {
        using static Keys;

        public partial class Order
        {
            public Sku Unit { get; set; }
            public Money Total { get; set; }
            public Tags? Tags { get; set; }
            public Catalog2.Shelf.Row? Row { get; set; }
            public System.Nullable<System.Int32> Count { get; set; }
            public State Now { get; set; }
#if NET8_0_OR_GREATER
            public DateOnly Day { get; set; }
#else
            public DateTime Day { get; set; }
#endif

            public enum State { Open, Paid }
        }

        public static partial class Persistence
        {
            [Mapping.DynamoMapperAttribute(Convention = SnakeCase, DateOnlyFormat = Keys.Compact)]
            [Rename(nameof(Order.Unit), AttributeName = Prefix + "unit")]
            internal static partial class OrderMapper
            {
                internal static partial Item ToItem(in Order item);
            }
        }
    }
}

namespace Shop.@event
{
    [Obsolete("It still has to be read.")]
    public record @class(int @int, string @event, int? Value, int Async);

#pragma warning disable CS0618
    [global::LayeredCraft.DynamoMapper.Runtime.DynamoMapper]
    public static partial class @static
    {
        public static partial Item ToItem(@class @this);
        public static partial @class FromItem(Item @in);
    }
}

namespace Shop.Zoo
{
    public interface INamed { string Name { get; } }

    public abstract class Entity<TKey> : INamed
    {
        public TKey? Id { get; set; }
        public virtual string Name { get; set; } = "";
        public int Hidden { get; set; }
        protected int Guarded { get; set; }
        string INamed.Name => Name;
    }

    public class Animal : Entity<int>, IDisposable
    {
        public override string Name => base.Name;
        public new string? Hidden { get; set; }
        internal int Legs { get; set; }

        public void Dispose() { }
    }

    public abstract record Pet(string Name)
    {
        public int Age { get; set; }
    }

    public record Dog(string Name, string Breed) : Pet(Name);

    public record Page<T>(List<T> Items, Page<T>.Cursor? Next)
    {
        public record Cursor(T Last);
    }

    [DynamoMapper(IncludeBaseClassProperties = true)]
    public static partial class AnimalMapper { public static partial Item ToItem(Animal source); public static partial Animal FromItem(Item item); }

    [DynamoMapper(IncludeBaseClassProperties = false)]
    public static partial class DogMapper { public static partial Item ToItem(Dog source); public static partial Dog FromItem(Item item); }

    [DynamoMapper]
    public static partial class NamedMapper { public static partial Item ToItem(INamed source); }

    [DynamoMapper]
    public static partial class PageMapper { public static partial Item ToItem(Page<Dog> source); public static partial Page<Dog> FromItem(Item item); }
}

namespace Shop.Clashes
{
    public record ItemWriter(int A);

    public record Guid(int B);

    public record Dictionary<TKey, TValue>(TKey Key);

    public record Everything(ItemWriter Writer, Guid Own, System.Guid Real, Dictionary<int, int> Pair, HashSet<int> Reader);

    [DynamoMapper]
    public static partial class ClashMapper
    {
        public const int DynamoKind = 1, WriteGuid = 2, writer = 3;

        public static partial Item ToItem(Everything source);
        public static partial Everything FromItem(Item item);

        public class ItemReader;
    }
}

public static class SourceCases
{
    public static void PartialTypesAliasesAndConstants() =>
        RoundTrip(
            new Shop.Orders.Order { Unit = new("u"), Total = 2, Tags = [new("t")], Row = new(3), Count = 4, Day = new(2024, 3, 1), PlacedBy = "p" },
            order => Shop.Orders.Persistence.OrderMapper.ToItem(order), Shop.Orders.Persistence.OrderMapper.FromItem,
            """
            {'shop#unit': {'M': {'code': {'S': 'u'}}}, 'total': {'N': '2'}, 'tags': {'L': [{'M': {'text': {'S': 't'}}}]},
             'row': {'M': {'height': {'N': '3'}}}, 'count': {'N': '4'}, 'now': {'S': 'Open'}, 'day': {'S': '20240301'},
             'by \"whom\"\\\u2028': {'S': 'p'}}
            """);

    public static void KeywordsAsNames() =>
        RoundTrip(
            new Shop.@event.@class(1, "e", 2, 3), Shop.@event.@static.ToItem, Shop.@event.@static.FromItem,
            "{'int': {'N': '1'}, 'event': {'S': 'e'}, 'value': {'N': '2'}, 'async': {'N': '3'}}");

    public static void InheritedPropertiesWhenAskedFor() =>
        RoundTrip(
            new Shop.Zoo.Animal { Id = 1, Name = "n", Hidden = "h", Legs = 4 }, Shop.Zoo.AnimalMapper.ToItem, Shop.Zoo.AnimalMapper.FromItem,
            "{'id': {'N': '1'}, 'name': {'S': 'n'}, 'hidden': {'S': 'h'}, 'legs': {'N': '4'}}");

    public static void InheritedPropertiesThatTheConstructorNeeds() =>
        RoundTrip(new Shop.Zoo.Dog("n", "b"), Shop.Zoo.DogMapper.ToItem, Shop.Zoo.DogMapper.FromItem, "{'name': {'S': 'n'}, 'breed': {'S': 'b'}}");

    public static void AnInterfaceIsWritten() => Stores(Shop.Zoo.NamedMapper.ToItem(new Shop.Zoo.Animal { Name = "n" }), "{'name': {'S': 'n'}}");

    public static void GenericModels() =>
        RoundTrip(
            new Shop.Zoo.Page<Shop.Zoo.Dog>([], new(new("n", "b"))), Shop.Zoo.PageMapper.ToItem, Shop.Zoo.PageMapper.FromItem,
            "{'items': {'L': []}, 'next': {'M': {'last': {'M': {'name': {'S': 'n'}, 'breed': {'S': 'b'}}}}}}");

    public static void NamesThatHideTheLibrarys() =>
        RoundTrip(
            new Shop.Clashes.Everything(new(1), new(2), Guid.Empty, new(3), [4]), Shop.Clashes.ClashMapper.ToItem, Shop.Clashes.ClashMapper.FromItem,
            """
            {'writer': {'M': {'a': {'N': '1'}}}, 'own': {'M': {'b': {'N': '2'}}}, 'real': {'S': '00000000-0000-0000-0000-000000000000'},
             'pair': {'M': {'key': {'N': '3'}}}, 'reader': {'NS': ['4']}}
            """);

    public static void BothNamespacesInOneProject() =>
        RoundTrip(new Unversioned(1, [2]), UnversionedMapper.ToItem, UnversionedMapper.FromItem, "{'A': {'S': '1'}, 'B': {'NS': ['2']}}");
}
