using System.Text.Json;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Catalogue;

/// <summary>Set-up files. One with any fault is refused whole: half a tax table would make wrong bills.</summary>
public sealed class SetupImporter : FileImporter
{
    private const int MaxCharacters = 50_000_000;

    public override string Name => "set-up JSON";

    public override Phase Phase => Phase.SetUp;

    public override Permission[] Needs => [Permission.Administer];

    /// <summary>The entries that a set-up text makes, checked against the catalogue that they would join.</summary>
    /// <exception cref="Refusal">It lists every fault, one on a line.</exception>
    /// <param name="givesWholeVersions">
    /// Whether its taxes replace those of the same area, code and date, whatever their classes.
    /// </param>
    public static List<Entry> Read(string json, Catalog catalogue, bool givesWholeVersions = true)
    {
        var reader = new SetupReader();
        using var document = Parse(json);
        var root = reader.Fields(document.RootElement, SetupShape.Root, "");
        Refuse(reader.Faults);

        // A company is given in part as often as whole.
        foreach (var (name, value) in JsonSerializer.SerializeToNode(catalogue.Company, StoredJson.ByNames)!.AsObject())
            root["company"]?.AsObject().TryAdd(name, value?.DeepClone());
        var given = SetupShape
            .Sections.Where(section => root.ContainsKey(section.Key))
            .SelectMany(section =>
                section
                    .Entries(root[section.Key].Deserialize(section.Type, StoredJson.ByNames)!)
                    .Select((entry, i) => (Section: section, Entry: entry, Place: i + 1))
            )
            .ToList();
        List<Entry> entries =
        [
            .. given.Select(each => each.Entry),
            .. root["settings"]?.AsObject().Select(s => new Setting(s.Key, s.Value?.DeepClone())) ?? [],
        ];

        var after = catalogue.Without(givesWholeVersions ? Replaced(entries, catalogue) : []).With(entries);
        var clashes = given
            .GroupBy(each => (each.Section, each.Entry.Key))
            .Where(same => same.DistinctBy(each => each.Entry.ToRow()).Count() > 1)
            .Select(same =>
                $"{same.Key.Section.Key}[{same.Last().Place}]: it differs from {same.Key.Section.Key}[{same.First().Place}], which has the same code and date."
            );
        Refuse([
            .. clashes,
            .. entries.OfType<Setting>().Select(setting => FaultOf(setting, after)).OfType<string>(),
            .. given.SelectMany(each =>
                each.Section.Faults(each.Entry, after).Select(fault => $"{each.Section.Key}[{each.Place}]: {fault}")
            ),
        ]);
        return entries;
    }

    public override bool Recognises(InputFile file, byte[] head)
    {
        using var text = InputFile.Of(file.Name, head).OpenText();
        return text.ReadToEnd().AsSpan().TrimStart() is ['{', ..] or ['/', '/' or '*', ..];
    }

    public override async Task Stage(InputFile file, Staging staging)
    {
        using var text = file.OpenText();
        var json = new System.Text.StringBuilder();
        var buffer = new char[1 << 12];
        while (await text.ReadAsync(buffer) is > 0 and var length)
        {
            if (json.Append(buffer, 0, length).Length > MaxCharacters)
                throw new Refusal($"A set-up file has at most {MaxCharacters:N0} characters.");
        }

        var entries = Read(json.ToString(), staging.Catalogue);
        foreach (var tax in Replaced(entries, staging.Catalogue))
            staging.Write(new CatalogueRemoval(nameof(Tax), tax.Key));
        foreach (var entry in entries)
        {
            staging.Write(entry.ToRow());
            staging.Report.Applied++;
        }

        staging.ChangesCatalogue = true;
    }

    private static IEnumerable<Tax> Replaced(List<Entry> entries, Catalog catalogue)
    {
        var versions = entries.OfType<Tax>().Select(tax => tax.Version).ToHashSet();
        return catalogue.All<Tax>().Where(tax => versions.Contains(tax.Version));
    }

    private static string? FaultOfRollover(string code, Catalog catalogue) =>
        catalogue.Product(code, LocalDate.MaxIsoValue) switch
        {
            null => $"{code} is not a product.",
            { HasFixedTerm: true } => $"{code} has a fixed term, so it is not month to month.",
            _ => null,
        };

    // These name something, and one that was misspelt would be passed over without a word.
    private static string? FaultOf(Setting setting, Catalog catalogue) =>
        setting.Key switch
        {
            "monthToMonthProduct"
            or "smallCommercialMonthToMonthProduct"
            or "commercialMonthToMonthProduct"
                when setting.Value?.ToString() is { Length: > 0 } code
                    && FaultOfRollover(code, catalogue) is { } fault => $"settings.{setting.Key}: {fault}",
            "alertEmail"
            or "weatherContact"
                when CompanySection.EmailFaults(setting.Value?.ToString()).FirstOrDefault() is { } fault =>
                $"settings.{setting.Key}: {fault}",
            "smtpUser"
            or "smtpPlainText"
                when catalogue.Settings<Billing.SmtpSettings>() is { SmtpPlainText: true, SmtpUser: not null } =>
                $"settings.{setting.Key}: smtpPlainText would expose the password of smtpUser.",
            "alertWebhook"
            or "weatherUrl" when setting.Value?.ToString() is { Length: > 0 } text && !Outside.Web.IsSafe(text) =>
                $"settings.{setting.Key}: it is not a web address that starts with https://.",
            "creditBureauUrl"
                when catalogue.Settings<CreditSettings>().CreditBureauUrl is { Length: > 0 } url
                    && !(
                        Uri.TryCreate(url, UriKind.Absolute, out var address) && address.Scheme is "https" or "http"
                    ) => $"settings.{setting.Key}: it is not a web address that starts with https://.",
            _ => null,
        };

    private static JsonDocument Parse(string json)
    {
        try
        {
            var document = JsonDocument.Parse(
                json,
                new JsonDocumentOptions
                {
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                    MaxDepth = 32,
                }
            );
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? document
                : throw new Refusal("A set-up file is one JSON object, in { }.");
        }
        catch (JsonException error)
        {
            throw new Refusal(
                $"line {error.LineNumber + 1}, character {error.BytePositionInLine + 1}: it is not JSON: {error.Message.Split(" LineNumber:")[0]}"
            );
        }
    }

    private static void Refuse(List<string> faults)
    {
        if (faults.Count > 0)
            throw new Refusal(string.Join("\n  ", faults.Take(FileReport.MaxShown)));
    }
}
