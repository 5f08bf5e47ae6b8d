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
        var commodity = row.Optional("commodity", UtilityCells.Commodity)
            ?? (
                unit is null ? null
                : unit == MeterUsage.Kwh ? Commodity.Electric
                : Commodity.Gas
            );
        var point = accounts.Meant(name, row.IsEmpty("tdsp") ? null : row.Value("tdsp", AccountRow.Duns), commodity)
            is { Account: not null } ours
            ? ours
            : throw row.Fault(
                "esiid",
                $"We serve no {(commodity is { } named ? $"{named.Word()} " : "")}utility account {name}. Usage is entered by hand only for a utility's accounts."
            );
        if (unit is not null && (unit == MeterUsage.Kwh) != (point.Commodity == Commodity.Electric))
            throw row.Fault("unit", $"An account for {point.Commodity.Word()} is not measured in {unit}.");

        var start = kind == EntryKind.Read ? row.OptionalDate("start") : row.Date("start");
        var end = row.Date("end");
        var given = kind is EntryKind.Read or EntryKind.Cancel
            ? row.OptionalNumber("quantity")
            : row.Number("quantity");
        var factor = row.OptionalRate("thermFactor");
        unit ??= point.Commodity == Commodity.Gas && factor is not null ? MeterUsage.Ccf : point.Commodity.Unit();
        if (unit == MeterUsage.Ccf && given is not null && factor is not (>= 0.5m and <= 5))
            throw row.Fault("thermFactor", "CCF need their therm factor, which is about 1.03.");
        var quantity = given is { } figure
            ? UsageMessages.WithinLimits(
                UsageMessages.WithinLimits(figure) * (unit == MeterUsage.Ccf ? factor!.Value : 1)
            )
            : (decimal?)null;
        if (row.Given("reference") is { Length: > MaxReference })
            throw row.Fault("reference", $"A reference has at most {MaxReference} characters.");

        // What follows its own cancel in one file replaces it, even with the same quantity.
        var again = kind != EntryKind.Cancel && cancelled.Contains((point.Esiid, start, end));
        var id = WorkItem
            .Digest(
                $"{point.Esiid}|{kind}|{start?.Iso()}|{end.Iso()}|{quantity?.Spelled()}|{row.Given("reference")?.ToUpperInvariant().TrimStart('0')}|{again}"
            )
            .ToUpperInvariant();
        var reference = $"{row.Given("reference") ?? "HAND"}-{id[..8]}";
        var source = new Source((staging.FileId * TransactionQueries.MaxInFile) + row.Line);
        decimal? Figure(string column) =>
            row.OptionalNumber(column) is { } number ? UsageMessages.WithinLimits(number) : null;
        var entry = new EnteredRow(
            id,
            point.Esiid,
            kind,
            start,
            end,
            quantity,
            point.Commodity.Unit(),
            Figure("endRead"),
            reference,
            row.Given("note"),
            staging.Today,
            staging.FileId
        );
        return (
            entry,
            kind switch
            {
                EntryKind.Read => null,
                EntryKind.Cancel => new PeriodCancelled(null, start!.Value, end, quantity ?? 0, source),
                _ => new AccountUsageReceived(
                    new MeterUsage(reference, start!.Value, end, quantity!.Value, source)
                    {
                        Unit = point.Commodity.Unit(),
                        Final = kind == EntryKind.Final,
                        BulkAdjustment = kind == EntryKind.Adjustment,
                        Estimated = row.OptionalYesNo("estimated") ?? false,
                        PeakKw = Figure("kw"),
                        Meters =
                            row.IsEmpty("meter") && entry.EndRead is null
                                ? []
                                :
                                [
                                    new MeterRead(
                                        row.Given("meter") ?? "",
                                        unit,
                                        given!.Value,
                                        Figure("startRead"),
                                        entry.EndRead,
                                        Figure("multiplier") ?? 1
                                    )
                                    {
                                        ThermFactor = factor is > 0 and <= 5 ? factor : null,
                                    },
                                ],
                    },
                    null
                ),
            }
        );
    }

    private static string Unit(string text) =>
        Words.Letters(text) switch
        {
            "KWH" or "KH" => MeterUsage.Kwh,
            "THERMS" or "THERM" or "TD" or "THM" => MeterUsage.Therms,
            "CCF" or "HH" => MeterUsage.Ccf,
            _ => throw new FormatException($"{PlainText.Quote(text)} is none of kWh, therms and CCF."),
        };
}
