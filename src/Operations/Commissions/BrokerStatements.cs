using Rep.Domain.Catalogue;
using Rep.Domain.Commissions;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Formats.Tables;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;

namespace Rep.Operations.Commissions;

public sealed record StatementRowOfBroker(
    LocalDate Released,
    AccountNumber Account,
    string? Customer,
    EsiId Esiid,
    CommissionKind Kind,
    BillNumber? Bill,
    LocalDate? Start,
    LocalDate? End,
    decimal? Kwh,
    decimal? Mils,
    Money Amount
);

/// <summary>What a month has released to a broker, by meter and bill. The caller sees to whose it may be.</summary>
public sealed class BrokerStatements(Database database, CatalogueStore catalogues)
{
    private static readonly Wording English = Wording.For("en");

    /// <param name="format"><c>pdf</c>, or that of a table.</param>
    public async Task<byte[]> File(string broker, string month, string format)
    {
        var rows = await Rows(broker, month);
        return format == "pdf"
            ? await Pdf(broker, month, rows)
            : Exports.Export.Bytes(
                rows,
                Words.Meaning<TableFormat>(format) ?? throw new NotFound($"statement as {format}")
            );
    }

    private async Task<byte[]> Pdf(string broker, string month, List<StatementRowOfBroker> rows)
    {
        var agent = (await database.AgentOf(broker))!;
        var byKind = rows.ToLookup(row => row.Kind, row => row.Amount);
        var date = rows.Max(row => row.Released);
        return PdfFile.Render(
            new Schedule(
                BillPaper.LetterheadOf((await catalogues.Current()).Company),
                new(agent.Name, ""),
                "Broker's statement",
                date
            )
            {
                References =
                [
                    ("Broker", broker),
                    ("Registration", agent.Registration ?? ""),
                    ("Month", Report.MonthName(DateText.Month(month))),
                ],
                Facts =
                [
                    ("Fees on paid bills", $"{byKind[CommissionKind.Broker].Sum(amount => amount)}"),
                    (
                        "Advances",
                        $"{byKind[CommissionKind.Advance].Where(amount => amount > Money.Zero).Sum(amount => amount)}"
                    ),
                    (
                        "Advances paid off",
                        $"{byKind[CommissionKind.Advance].Where(amount => amount < Money.Zero).Sum(amount => amount)}"
                    ),
                ],
                Columns =
                [
                    ("Customer", new(104)),
                    ("ESI ID", new(110)),
                    ("Bill", new(72)),
                    ("Period", new(98)),
                    ("kWh", new(52, Align.Right)),
                    ("Mils", new(32, Align.Right)),
                    ("Amount", new(54, Align.Right)),
                ],
                Rows = rows.ConvertAll(CellsOf),
                Totals =
                [
                    "Total",
                    "",
                    "",
                    "",
                    Wording.Number(rows.Sum(row => row.Kwh ?? 0)),
                    "",
                    $"{rows.Sum(row => row.Amount)}",
                ],
                Closing =
                [
                    "A bill earns once it is paid. A fee below zero is taken back, for a bill that was cancelled or a payment that was returned.",
                ],
            }
        );
    }

    private static string[] CellsOf(StatementRowOfBroker row) =>
        [
            row.Customer ?? row.Account,
            row.Esiid.Text,
            row.Bill?.Text ?? (row.Amount > Money.Zero ? "Advance" : "Advance paid off"),
            row is { Start: { } start, End: { } end } ? $"{English.Date(start)}–{English.Date(end)}" : "",
            row.Kwh is { } kwh ? Wording.Number(kwh) : "",
            row.Mils?.Spelled() ?? "",
            $"{row.Amount}",
        ];

    private async Task<List<StatementRowOfBroker>> Rows(string broker, string month)
    {
        if (await database.BrokerLinesOf(broker, month) is not [_, ..] lines)
            throw new NotFound($"statement of broker {broker} for {month}");

        var names = (await database.NamesOfAccounts(lines.Select(line => line.Account).Distinct())).ToDictionary();
        return lines.ConvertAll(line => new StatementRowOfBroker(
            line.Date,
            line.Account,
            names.GetValueOrDefault(line.Account),
            line.Esiid,
            line.Kind,
            line.Bill,
            line.StartDate,
            line.EndDate,
            line.Kwh,
            line.Mils,
            line.Amount
        ));
    }
}
