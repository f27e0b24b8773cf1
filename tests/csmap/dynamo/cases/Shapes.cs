// The mappers that `csgen generate` writes for shapes.smithy.
using Example.Stored;
using NSmithy.Core;

public static class ShapeCases
{
    private const string Least = "'id': {'S': 'd'}, 'URL': {'S': 'u'}";

    public static void StructuresAreStoredByMemberName() =>
        RoundTrip(
            new Drawing("d", "u")
            {
                Status = Status.InReview, Layer = Layer.Front, Title = null, Notes = [new Status("later"), null],
                Counts = new Dictionary<Status, IReadOnlyList<Status?>> { [Status.InReview] = [] }, Parent = new("d", "u"),
                Created = DateTimeOffset.UnixEpoch, Thumbnail = [1], Tiny = -1, Huge = 12, Exact = 1.25m,
            },
            DrawingMapper.ToItem, DrawingMapper.FromItem,
            """
            {'id': {'S': 'd'}, 'URL': {'S': 'u'}, 'status': {'S': 'in review'}, 'layer': {'N': '2'}, 'title': {'NULL': true},
             'notes': {'L': [{'S': 'later'}, {'NULL': true}]}, 'counts': {'M': {'in review': {'L': []}}},
             'parent': {'M': {'id': {'S': 'd'}, 'URL': {'S': 'u'}, 'layer': {'N': '1'}, 'title': {'S': 'untitled'}, 'notes': {'L': []}}},
             'created': {'S': '1970-01-01T00:00:00.0000000+00:00'}, 'thumbnail': {'B': 'AQ=='}, 'tiny': {'N': '-1'},
             'huge': {'N': '12'}, 'exact': {'N': '1.25'}}
            """);

    public static void UnionsAreMapsOfOneMember() =>
        Member(
            new("d", "u")
            {
                Shapes =
                [
                    new Figure.CircleCase(new(0.5)), new Figure.GroupCase([new Figure.LabelCase("")]), new Figure.NothingCase(),
                    new Figure.UnknownCase("star", Document.Map(("points", 5))),
                ],
            },
            """
            'shapes': {'L': [{'M': {'circle': {'M': {'radius': {'N': '0.5'}}}}}, {'M': {'group': {'L': [{'M': {'label': {'S': ''}}}]}}},
                             {'M': {'nothing': {'M': {}}}}, {'M': {'star': {'M': {'points': {'N': '5'}}}}}]}
            """);

    public static void DocumentsAreStoredAsWhatTheyHold()
    {
        Member(
            new("d", "u") { Extra = Document.Parse("""[1.50, "é", false, null, {}, 12345678901234567890123456789012345678]""") },
            """
            'extra': {'L': [{'N': '1.50'}, {'S': 'é'}, {'BOOL': false}, {'NULL': true}, {'M': {}},
                            {'N': '12345678901234567890123456789012345678'}]}
            """);
        Member(new("d", "u") { Extra = Document.Null }, "'extra': {'NULL': true}");
    }

    public static void AbsentMembersTakeTheModelsDefaults() => Equal(new Drawing("d", "u"), DrawingMapper.FromItem(Parse($"{{{Least}}}")));

    public static void ItemsThatDoNotFitTheShapeThrow()
    {
        static Drawing Read(string more) => DrawingMapper.FromItem(Parse($"{{{Least}, {more}}}"));
        Throws("id", "missing", () => DrawingMapper.FromItem([]));
        Throws("shapes[0]", "holds 0", () => Read("'shapes': {'L': [{'M': {}}]}"));
        Throws("shapes[0].nothing", "Expected M", () => Read("'shapes': {'L': [{'M': {'nothing': {'N': '1'}}}]}"));
        Throws("extra.a", "cannot hold B", () => Read("'extra': {'M': {'a': {'B': 'AQ=='}}}"));
    }

    private static void Member(Drawing drawing, string json) =>
        RoundTrip(
            drawing, DrawingMapper.ToItem, DrawingMapper.FromItem,
            $"{{{Least}, 'layer': {{'N': '1'}}, 'title': {{'S': 'untitled'}}, 'notes': {{'L': []}}, {json}}}");
}
