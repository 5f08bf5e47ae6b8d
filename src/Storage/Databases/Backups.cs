using System.IO.Compression;
using System.Text.Json;

namespace Rep.Storage;

/// <summary>
/// A whole book as a zip that either database can read: a manifest, and for each table one JSON array on each line.
/// </summary>
public static class Backups
{
    private const string ManifestName = "book.json";
    private const int ChunkBytes = 1 << 22;

    /// <summary>Writes one moment of the book, while it goes on running. Returns the number of rows.</summary>
    public static async Task<long> Write(Database database, Stream output)
    {
        await using var snapshot = await database.Snapshot();
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        var rows = new Dictionary<string, long>();
        foreach (var (shape, _) in await Tables(database, snapshot))
        {
            await using var entry = new BufferedStream(
                zip.CreateEntry(shape.Table, CompressionLevel.Fastest).Open(),
                1 << 16
            );
            var line = new System.Buffers.ArrayBufferWriter<byte>();
            await using var json = new Utf8JsonWriter(
                line,
                new JsonWriterOptions { Encoder = StoredJson.Options.Encoder }
            );
            rows[shape.Table] = 0;
            await foreach (
                var cells in snapshot.Stream<object[]>(Sql.Raw($"SELECT {shape.ColumnList} FROM {shape.Table}"))
            )
            {
                JsonSerializer.Serialize(
                    json,
                    cells.Select(
                        (cell, i) =>
                            cell is DBNull ? null
                            : shape.Types[i] == CellType.Truth ? cell is true or 1L
                            : cell
                    )
                );
                entry.Write(line.WrittenSpan);
                entry.WriteByte((byte)'\n');
                line.ResetWrittenCount();
                json.Reset();
                rows[shape.Table]++;
            }
        }

        await using var manifest = zip.CreateEntry(ManifestName).Open();
        await JsonSerializer.SerializeAsync(
            manifest,
            new Manifest([.. await snapshot.Query<string>($"SELECT name FROM migrations ORDER BY name")], rows),
            StoredJson.Options
        );
        return rows.Values.Sum();
    }

    /// <summary>Makes a book from a backup, in one commit, where there is none. Returns the number of rows.</summary>
    public static async Task<long> Restore(Database database, string path)
    {
        try
        {
            using var zip = ZipFile.OpenRead(path);
            await using var text = zip.GetEntry(ManifestName)?.Open()
                ?? throw new InvalidDataException($"it has no {ManifestName}");
            var manifest = (await JsonSerializer.DeserializeAsync<Manifest>(text, StoredJson.Options))!;
            Migrations.RefuseNewer(manifest.Migrations, $"The backup {path}");
            return await Migrations.Create(database, manifest.Migrations, transaction =>
                Fill(database, transaction, zip, manifest)
            )
                ? manifest.Rows.Values.Sum()
                : throw new Refusal(
                    $"There is already a book at {database.Name}, and it is left as it is. Restore into an empty folder or database."
                );
        }
        catch (Exception error) when (error is InvalidDataException or JsonException or FormatException)
        {
            throw new Refusal($"{path} is not a whole backup of Rep: {error.Message}");
        }
    }

    private static async Task Fill(Database database, Transaction transaction, ZipArchive zip, Manifest manifest)
    {
        foreach (var (shape, counter) in await Tables(database, transaction))
        {
            // A migration may have put rows of its own in the table, which the backup has too.
            await transaction.Execute(Sql.Raw($"DELETE FROM {shape.Table}"));
            using var lines = new StreamReader(
                zip.GetEntry(shape.Table)?.Open() ?? throw new InvalidDataException($"it has no table {shape.Table}")
            );
            var chunk = new List<FlatRow>();
            var bytes = 0;
            var count = 0L;
            for (; await lines.ReadLineAsync() is { } line; count++)
            {
                chunk.Add(RowOf(line, shape));
                if ((bytes += line.Length) < ChunkBytes)
                    continue;
                await transaction.Write(chunk);
                (chunk, bytes) = ([], 0);
            }

            await transaction.Write(chunk);
            if (count != manifest.Rows.GetValueOrDefault(shape.Table))
                throw new InvalidDataException(
                    $"its table {shape.Table} has {count} rows, and should have {manifest.Rows.GetValueOrDefault(shape.Table)}"
                );
            if (counter is not null)
                await transaction.Execute(
                    $"""
                    SELECT setval(pg_get_serial_sequence({shape.Table}, {counter}), max({Sql.Raw(counter)}))
                    FROM {Sql.Raw(shape.Table)}
                    """
                );
        }

        await transaction.Execute($"UPDATE book SET server = NULL, restored = (sandbox_date IS NULL)");
    }

    private static FlatRow RowOf(string line, Shape shape)
    {
        using var row = JsonDocument.Parse(line);
        if (row.RootElement.GetArrayLength() != shape.Types.Length)
            throw new InvalidDataException($"a row of {shape.Table} has the wrong length");
        using var cells = new CellWriter();
        foreach (var (cell, type) in row.RootElement.EnumerateArray().Zip(shape.Types))
        {
            if (cell.ValueKind == JsonValueKind.Null)
                cells.AddNull();
            else if (type == CellType.Integer)
                cells.Add(cell.GetInt32());
            else if (type == CellType.Bigint)
                cells.Add(cell.GetInt64());
            else if (type == CellType.Truth)
                cells.Add(cell.GetBoolean());
            else if (type == CellType.Bytes)
                cells.Add(cell.GetBytesFromBase64());
            else
                cells.Add(cell.GetString()!);
        }

        return new(shape, cells.ToArray());
    }

    // Orleans' own tables describe a running cluster, and not the book.
    private static async Task<IEnumerable<(Shape Shape, string? Counter)>> Tables(Database database, Reader reader) =>
        (await reader.Query<(string Table, string Column, string Type, bool Counts)>(database.Columns))
            .Where(c => c.Table != "migrations" && !c.Table.StartsWith("orleans", StringComparison.Ordinal))
            .GroupBy(c => c.Table)
            .Select(table =>
                (
                    new Shape(
                        table.Key,
                        [.. table.Select(c => $"\"{c.Column}\"")],
                        [.. table.Select(c => TypeOf(c.Type))]
                    ),
                    table.FirstOrDefault(c => c.Counts).Column
                )
            )!;

    private static CellType TypeOf(string declared) =>
        declared switch
        {
            "text" => CellType.Text,
            "integer" => CellType.Integer,
            "bigint" => CellType.Bigint,
            "boolean" => CellType.Truth,
            "blob" or "bytea" => CellType.Bytes,
            _ => throw new InvalidOperationException($"A column of type {declared} cannot be backed up."),
        };

    private sealed record Manifest(string[] Migrations, Dictionary<string, long> Rows);
}
