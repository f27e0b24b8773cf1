// Items that the mappers of commit 455fe88 wrote, where a later version does more or warns. StoredForm.cs has the rest.
using LayeredCraft.DynamoMapper.Runtime;

namespace Pinned;

public record Stop(string? Name);

public record Trip(
    string? Line_1, Stop Start, Stop End, HashSet<string>? Labels, DateTime Left, DateTimeOffset Arrived, DateTime Day,
    HashSet<Guid> Riders, decimal Fare, double Distance);

public record Job(string? IndexKey, int? Tries);

[DynamoMapper(OmitNullValues = false, DateTimeFormat = "yyyy-MM-dd HH:mm")]
[DynamoField("Start.Name", AttributeName = "n")]
[DynamoField("Day", Format = "yyyyMMdd", Kind = DynamoKind.N)]
public static partial class TripMapper { public static partial Item ToItem(Trip source); public static partial Trip FromItem(Item item); }

[DynamoMapper(DefaultRequiredness = Requiredness.Required)]
public static partial class JobMapper { public static partial Item ToItem(Job source); public static partial Job FromItem(Item item); }

public static class PinnedCases
{
    public static void ReleasedItemsAreReadWholeAndWrittenUnchanged()
    {
        RoundTrip(
            new Trip(
                "x", new("a"), new("b"), null, new(2024, 7, 15, 13, 4, 0), new(2024, 7, 15, 14, 0, 0, TimeSpan.Zero),
                new(2024, 7, 15), [Guid.Empty], 2.50m, 1e21),
            TripMapper.ToItem, TripMapper.FromItem,
            """
            {'line1': {'S': 'x'}, 'start': {'M': {'n': {'S': 'a'}}}, 'end': {'M': {'name': {'S': 'b'}}},
             'labels': {'NULL': true}, 'left': {'S': '2024-07-15 13:04'}, 'arrived': {'S': '2024-07-15 14:00'},
             'day': {'N': '20240715'}, 'riders': {'L': [{'S': '00000000-0000-0000-0000-000000000000'}]},
             'fare': {'N': '2.50'}, 'distance': {'N': '1E+21'}}
            """);
        RoundTrip(new Job(null, 2), JobMapper.ToItem, JobMapper.FromItem, "{'indexKey': {'NULL': true}, 'tries': {'N': '2'}}");
    }
}
