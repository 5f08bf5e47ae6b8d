using Rep.Domain.Billing;
using Rep.Domain.Usage;
using Rep.Operations.Market;

namespace Rep.Operations.Billing;

public sealed class Explanations(Database database, IssuedBills issuedBills)
{
    private static readonly string[] UsageChecks =
    [
        "unknown-service-point",
        "bad-period",
        "zero-usage",
        "negative-usage",
        "read-mismatch",
        "period-overlap",
        "period-gap",
        "high-usage",
        "no-product",
        "unmatched-usage",
        "protected",
        "high-bill",
        "back-billing-limit",
    ];

    public async Task<Explanation> Of(Actor actor, BillNumber number)
    {
        var (row, lines, _) = await issuedBills.Load(actor, number);
        var sources = new Dictionary<long, StoredTransaction>();
        foreach (var id in lines.Select(line => line.TransactionId).OfType<long>().Distinct())
        {
            if (await StoredTransaction.Load(database, id) is { } stored)
                sources[id] = stored;
        }

        var periods = row.Bill.Sections.Select(
            (section, i) =>
                new ExplainedPeriod(
                    section.EsiId.Text,
                    section.Start,
                    section.End,
                    section.Usage?.Reference,
                    section.Invoice,
                    [
                        .. ChecksOf(
                            section,
                            lines.Any(l =>
                                l.Section == i && l.Kind is LineKind.TimeOfUse or LineKind.Index or LineKind.FreeDays
                            )
                        ),
                    ],
                    [
                        .. lines
                            .Where(l => l.Section == i)
                            .Select(l => LineOf(l, sources.GetValueOrDefault(l.TransactionId ?? 0))),
                    ]
                )
        );
        return new(
            row.Number,
            row.Account,
            row.Date,
            row.Status,
            row.CancelReason,
            row.CatalogueVersion,
            row.PreviousBalance,
            row.Bill.Movements,
            row.Total,
            row.AmountDue,
            [.. periods]
        )
        {
            NotAsked = row.Bill.NotAsked,
            WithAgency = row.Bill.WithAgency,
        };
    }

    private static IEnumerable<ExplainedCheck> ChecksOf(BillSection section, bool byIntervals)
    {
        string[] codes =
        [
            .. section.Usage is null
                ? []
                : UsageChecks.Where(code => section.Usage.BillModel is null || code != "zero-usage"),
            .. byIntervals ? ["interval-mismatch"] : Array.Empty<string>(),
            .. section.Invoice is null ? Array.Empty<string>() : ["invoice-dates", "invoice-quantity"],
            .. section.Invoice is null && section.Loose.IsEmpty
                ? Array.Empty<string>()
                : ["invoice-total", "unknown-charge"],
        ];
        return codes
            .Union(section.Releases.Select(r => r.Code))
            .Select(code =>
                section.Releases.FirstOrDefault(r => r.Code == code) is { } release
                    ? new ExplainedCheck(code, "released", release.By, release.On, NoteOn(release, section))
                    : new ExplainedCheck(code, "passed", null, null, null)
            );
    }

    private static string? NoteOn(Release release, BillSection section) =>
        release.Spread && section.Spread
            ? $"The read of {section.Usage!.Quantity.Spelled()} kWh was spread over the period's own shape. {release.Note}".Trim()
            : release.Note;

    private static ExplainedLine LineOf(BillLineRow line, StoredTransaction? stored)
    {
        var product = line.Quantity * line.Price;
        var sum = (line.Kind, product) switch
        {
            (LineKind.Tax, { } exact) =>
                $"{Money.Round(line.Quantity!.Value)} × {(line.Price!.Value * 100).Spelled()}% = {exact.Spelled()}, rounded to {line.Amount}",
            (LineKind.Delivery, { } exact) when Money.Round(exact) != line.Amount => $"{line.Amount}, as invoiced",
            (LineKind.Export, { } exact) when Money.Round(exact) != line.Amount => $"{line.Amount}",
            (_, { } exact) when line.Code != "index" =>
                $"{line.Quantity!.Value.Spelled()}{(line.Unit is null ? "" : $" {line.Unit}")} × ${line.Price!.Value.Spelled()} = {exact.Spelled()}, rounded to {line.Amount}",
            _ => $"{line.Amount}",
        };
        var source = stored is null
            ? null
            : new ExplainedSource(
                stored.File,
                stored.Row.Kind,
                stored.Row.Reference,
                stored.Row.Id,
                line.Segment,
                stored.Segments.ElementAtOrDefault((line.Segment ?? 0) - 1)
            );
        return new(
            line.Line,
            line.Esiid.Text,
            line.Kind,
            line.Code,
            line.Label,
            line.Quantity,
            line.Price,
            line.Amount,
            line.Why is null ? sum : $"{sum} ({line.Why})",
            line.Product,
            source
        );
    }
}
