using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Imports;
using Rep.Operations.Market;
using Rep.Storage.Market;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

/// <summary>
/// Usage that came on paper or in a spreadsheet. It passes the same checks as any other, and nothing answers it.
/// </summary>
internal sealed class EnteredUsage : TableImporter
{
    private const int MaxReference = 40;

    public override Permission[] Needs => [Permission.Rebill];

    public override TableKind Kind { get; } =
        new(
            "usage",
            [
                "esiid|utility account|utility account number",
                "start|start date|from",
                "end|end date|to",
                "quantity|usage|consumption",
            ],
            [
                "unit",
                "commodity",
                "tdsp|utility|duns",
                "thermFactor",
                "kind",
                "reference",
                "estimated",
                "meter",
                "startRead",
                "endRead",
                "multiplier",
                "kw|demand",
                "note",
            ]
        );

    public override async Task Stage(Table table, Staging staging)
    {
        var cancelled = new HashSet<(EsiId, LocalDate?, LocalDate)>();
        var repeats = 0;
        await staging.Rows(
            table,
            row => row.Id("esiid"),
            async names =>
            {
                var accounts = await UtilityAccounts.Load(staging.Transaction, names);
                var known = (await staging.Transaction.EnteredUsageIdsAt(accounts.Points)).ToHashSet();
                return (name, row) =>
                {
                    var (entry, message) = Read(row, name, accounts, cancelled, staging);
                    if (entry.Kind == EntryKind.Cancel)
                        cancelled.Add((entry.Esiid, entry.StartDate, entry.EndDate));
                    if (!known.Add(entry.Id))
                    {
                        repeats++;
                        return;
                    }

                    staging.Write(entry);
                    if (message is not null)
                        staging.Send(entry.Esiid.Text, message);
                };
            }
        );
        (staging.Report.Applied, staging.Report.Duplicate) = (
            staging.Report.Applied - repeats,
            staging.Report.Duplicate + repeats
        );
    }

    private static (EnteredRow, Message<ServicePoint>?) Read(
        TableRow row,
        string name,
        UtilityAccounts accounts,
        HashSet<(EsiId, LocalDate?, LocalDate)> cancelled,
        Staging staging
    )
    {
        var kind = row.OptionalWord<EntryKind>("kind") ?? EntryKind.Usage;
        var unit = row.IsEmpty("unit") ? null : row.Value("unit", Unit);
        var point = PointOf(row, name, unit, accounts);
        var start = kind == EntryKind.Read ? row.OptionalDate("start") : row.Date("start");
        var end = row.Date("end");
        var measured = MeasuredIn(row, kind, unit, point.Commodity);
        var quantity = measured.Quantity;
        var typedReference = row.Given("reference");
        if (typedReference is { Length: > MaxReference })
            throw row.Fault("reference", $"A reference has at most {MaxReference} characters.");

        // What follows its own cancel in one file replaces it, even with the same quantity.
        var again = kind != EntryKind.Cancel && cancelled.Contains((point.Esiid, start, end));
        var plainReference = typedReference?.ToUpperInvariant().TrimStart('0');
        var facts = $"{point.Esiid}|{kind}|{start?.Iso()}|{end.Iso()}|{quantity?.Spelled()}|{plainReference}|{again}";
        var id = WorkItem.Digest(facts).ToUpperInvariant();
        var reference = $"{typedReference ?? "HAND"}-{id[..8]}";
        var entry = new EnteredRow(
            id,
            point.Esiid,
            kind,
            start,
            end,
            quantity,
            point.Commodity.Unit(),
            Figure(row, "endRead"),
            reference,
            row.Given("note"),
            staging.Today,
            staging.FileId
        );
        if (kind == EntryKind.Read)
            return (entry, null);

        var source = new Source((staging.FileId * TransactionQueries.MaxInFile) + row.Line);
        if (kind == EntryKind.Cancel)
            return (entry, new PeriodCancelled(null, start!.Value, end, quantity ?? 0, source));

        var usage = new MeterUsage(reference, start!.Value, end, quantity!.Value, source)
        {
            Unit = point.Commodity.Unit(),
            Final = kind == EntryKind.Final,
            BulkAdjustment = kind == EntryKind.Adjustment,
            Estimated = row.OptionalYesNo("estimated") ?? false,
            PeakKw = Figure(row, "kw"),
            Meters = row.IsEmpty("meter") && entry.EndRead is null ? [] : [MeterOf(row, measured)],
        };
        return (entry, new AccountUsageReceived(usage, null));
    }

    private static UtilityAccountRow PointOf(TableRow row, string name, string? unit, UtilityAccounts accounts)
    {
        Commodity? commodityOfUnit = unit switch
        {
            null => null,
            MeterUsage.Kwh => Commodity.Electric,
            _ => Commodity.Gas,
        };
        var commodity = row.Optional("commodity", UtilityCells.Commodity) ?? commodityOfUnit;
        var utility = row.IsEmpty("tdsp") ? null : row.Value("tdsp", AccountRow.Duns);
        if (accounts.Meant(name, utility, commodity) is not { Account: not null } point)
        {
            var sort = commodity is { } named ? $"{named.Word()} " : "";
            throw row.Fault(
                "esiid",
                $"We serve no {sort}utility account {name}. Usage is entered by hand only for a utility's accounts."
            );
        }

        if (commodityOfUnit is not null && commodityOfUnit != point.Commodity)
            throw row.Fault("unit", $"An account for {point.Commodity.Word()} is not measured in {unit}.");
        return point;
    }

    private static Measured MeasuredIn(TableRow row, EntryKind kind, string? unit, Commodity commodity)
    {
        var figure = kind is EntryKind.Read or EntryKind.Cancel
            ? row.OptionalNumber("quantity")
            : row.Number("quantity");
        var factor = row.OptionalRate("thermFactor");
        unit ??= commodity == Commodity.Gas && factor is not null ? MeterUsage.Ccf : commodity.Unit();
        if (figure is not { } given)
            return new(null, unit, factor, null);
        if (unit == MeterUsage.Ccf && factor is not (>= 0.5m and <= 5))
            throw row.Fault("thermFactor", "CCF need their therm factor, which is about 1.03.");

        var billed = UsageMessages.WithinLimits(given) * (unit == MeterUsage.Ccf ? factor!.Value : 1);
        return new(given, unit, factor, UsageMessages.WithinLimits(billed));
    }

    private static MeterRead MeterOf(TableRow row, Measured measured) =>
        new(
            row.Given("meter") ?? "",
            measured.Unit,
            measured.Given!.Value,
            Figure(row, "startRead"),
            Figure(row, "endRead"),
            Figure(row, "multiplier") ?? 1
        )
        {
            ThermFactor = measured.ThermFactor is > 0 and <= 5 ? measured.ThermFactor : null,
        };

    private static decimal? Figure(TableRow row, string column) =>
        row.OptionalNumber(column) is { } number ? UsageMessages.WithinLimits(number) : null;

    private static string Unit(string text) =>
        Words.Letters(text) switch
        {
            "KWH" or "KH" => MeterUsage.Kwh,
            "THERMS" or "THERM" or "TD" or "THM" => MeterUsage.Therms,
            "CCF" or "HH" => MeterUsage.Ccf,
            _ => throw new FormatException($"{PlainText.Quote(text)} is none of kWh, therms and CCF."),
        };

    /// <param name="Given">In <paramref name="Unit"/>, as it was typed.</param>
    /// <param name="Quantity">In kWh or therms, as it is billed.</param>
    private sealed record Measured(decimal? Given, string Unit, decimal? ThermFactor, decimal? Quantity);
}
