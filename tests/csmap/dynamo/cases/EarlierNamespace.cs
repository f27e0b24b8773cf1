using DynamoMapper.Runtime;

public record Unversioned(int A, HashSet<int> B);

[DynamoMapper(Convention = DynamoNamingConvention.Exact)]
[DynamoMapper.Runtime.DynamoField("A", Kind = DynamoKind.S)]
public static partial class UnversionedMapper
{
    public static partial Item ToItem(Unversioned source);
    public static partial Unversioned FromItem(Item item);
}
