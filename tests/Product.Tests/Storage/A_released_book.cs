using System.IO.Compression;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Silo;
using Rep.Storage;

namespace Rep.Tests.Storage;

/// <summary>
/// Each zip in <c>Released</c> is a book as one release stored it, with its backup and exports.
/// None is ever changed or removed.
/// </summary>
public class A_released_book
{
    private static readonly string Folder = Path.Combine(
        Needs.Repository,
        "tests",
        "Product.Tests",
        "Storage",
        "Released"
    );

    private static readonly Type[] DomainTypes = typeof(Money).Assembly.GetTypes();

    private static readonly HashSet<string> OmittedWhenFalse =
    [
        .. DomainTypes
            .SelectMany(type => type.GetProperties())
            .Where(property => property.IsDefined(typeof(OmitWhenFalseAttribute)))
            .Select(property => Key(property.Name)),
    ];

    public static IEnumerable<object[]> Books =>
        Directory
            .GetFiles(Folder, "*.zip")
            .SelectMany(path =>
                Enum.GetValues<Engine>().Select(engine => new object[] { Path.GetFileName(path), engine })
            );

    [SkippableTheory, MemberData(nameof(Books))]
    public async Task opens_whole_and_goes_on_working(string name, Engine engine)
    {
        var kept = new Scratch();
        ZipFile.ExtractToDirectory(Path.Combine(Folder, name), kept.Data);
        await using var opened = new TestBook(kept, await BookHost.Open(kept.Data, null));
        await using var restored =
            engine == Engine.Postgres ? await A_backup.Restore(Path.Combine(kept.Data, "backup.zip"), engine) : null;
        var book = restored ?? opened;

        foreach (var export in Directory.GetFiles(Path.Combine(kept.Data, "exports")))
        {
            var rows = JsonNode.Parse(File.ReadAllText(export)).AsArray().Select(row => row.AsObject()).ToList();
            Assert.Equal(
                rows.Select(row => string.Join(' ', row.Select(cell => cell.Value?.ToString()))),
                await book.Rows(Path.GetFileNameWithoutExtension(export), [.. rows[0].Select(cell => cell.Key)])
            );
        }

        var types = DomainTypes
            .Where(type =>
                type.GetInterfaces()
                    .Any(each => each.IsGenericType && each.GetGenericTypeDefinition() == typeof(IState<>))
            )
            .ToDictionary(
                type => (string)type.GetProperty("Kind").GetValue(null),
                type => typeof(StoredState<>).MakeGenericType(type)
            );
        foreach (var state in await book.Book.Database.Query<StateRow>($"SELECT * FROM states"))
            Assert.Empty(
                Lost(
                    JsonNode.Parse(state.State.Utf8),
                    JsonNode.Parse(StoredJson.Write(state.State.Read(types[state.Kind]))),
                    state.Key
                )
            );
        foreach (var bill in await book.Rows("bills", "number"))
            Assert.NotNull(await book.Book.Get<Explanations>().Of(Actor.Operator, new(bill)));

        await book.Advance((await book.Book.Today()).PlusDays(3).Iso());
        Assert.DoesNotContain("parked-message", await book.Rows("work-items", "code"));
        await book.Verify();
    }

    /// <summary>The places of stored values that reading and writing again has dropped or changed.</summary>
    private static IEnumerable<string> Lost(JsonNode stored, JsonNode now, string path) =>
        stored switch
        {
            JsonValue
                when now is null
                    && stored.ToJsonString() == "false"
                    && OmittedWhenFalse.Contains(path.Split('.')[^1]) => [],
            JsonObject fields when now is JsonArray row => Lost(fields, Named(row, fields), path),
            JsonObject fields => fields.SelectMany(field =>
                Lost(field.Value, (now as JsonObject)?[field.Key], $"{path}.{field.Key}")
            ),
            JsonArray items => items.SelectMany(
                (item, i) => Lost(item, (now as JsonArray)?.ElementAtOrDefault(i), $"{path}[{i}]")
            ),
            _ => JsonNode.DeepEquals(stored, now) ? [] : [path],
        };

    /// <summary>A record that is now stored as a row of values, with the names that it had.</summary>
    private static JsonObject Named(JsonArray row, JsonObject stored)
    {
        var type = DomainTypes
            .Where(each => each.IsDefined(typeof(StoredAsRowAttribute)))
            .Single(each => stored.All(field => each.GetProperties().Any(property => Key(property.Name) == field.Key)));
        var record = StoredJson.Read(row.ToJsonString(), type);
        return JsonSerializer.SerializeToNode(record, type, StoredJson.ByNames).AsObject();
    }

    private static string Key(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);
}
