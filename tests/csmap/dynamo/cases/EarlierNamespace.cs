using DynamoMapper.Runtime;

public record Unversioned(int A, HashSet<int> B);

[DynamoMapper(Convention = DynamoNamingConvention.Exact)]
[DynamoMapper.Runtime.DynamoField("A", Kind = DynamoKind.S)]
public static partial class UnversionedMapper
{
    public static partial Item ToItem(Unversioned source);
    public static partial Unversioned FromItem(Item item);
}

// The support library uses types of these names, and must keep to its own.
public static class Formats;

public static class Nesting;

public static class NumberStyles;
