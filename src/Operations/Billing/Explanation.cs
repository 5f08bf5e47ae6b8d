using System.Text;
using Rep.Domain.Billing;
using Rep.Operations.Market;

namespace Rep.Operations.Billing;

internal sealed record ExplainedSource(
    string File,
    string Kind,
    string Reference,
    long Transaction,
    int? Segment,
    string? Text
);

internal sealed record ExplainedLine(
    int Line,
    string Esiid,
    LineKind Kind,
    string Code,
    string Label,
    decimal? Quantity,
    decimal? Price,
    Money Amount,
    string Arithmetic,
    string? Product,
    ExplainedSource? Source
);

/// <param name="Outcome"><c>passed</c>, or <c>released</c>.</param>
internal sealed record ExplainedCheck(string Code, string Outcome, string? By, LocalDate? On, string? Note);

internal sealed record ExplainedPeriod(
    string Esiid,
    LocalDate Start,
    LocalDate End,
    string? Usage,
    string? Invoice,
    IReadOnlyList<ExplainedCheck> Checks,
    IReadOnlyList<ExplainedLine> Lines
);

/// <summary>Why each line of a bill is what it is.</summary>
internal sealed record Explanation(
    string Bill,
    string Account,
    LocalDate Date,
    BillStatus Status,
    string? CancelReason,
    long CatalogueVersion,
    Money PreviousBalance,
    IReadOnlyList<Movement> Movements,
    Money Total,
    Money AmountDue,
    IReadOnlyList<ExplainedPeriod> Periods
)
{
    /// <summary>The parts of the balance that the bill does not ask for.</summary>
    public IReadOnlyList<NotAsked> NotAsked { get; init; } = [];

    public Money? WithAgency { get; init; }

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

    public static async Task<Explanation> Of(Book book, Actor actor, string number)
    {
        var (row, lines, _) = await IssuedBill.Load(book, actor, number);
        var sources = new Dictionary<long, StoredTransaction>();
        foreach (var id in lines.Select(line => line.TransactionId).OfType<long>().Distinct())
        {
            if (await StoredTransaction.Load(book.Database, id) is { } stored)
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
                            lines.Any(l => l.Section == i && l.Kind is LineKind.TimeOfUse or LineKind.Index)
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

    public override string ToString()
    {
        var text = new StringBuilder();
        void Say(string line) => text.AppendLine(line);
        Say(
            $"Bill {Bill} of {Date.Iso()} for account {Account}{(CancelReason is null ? "" : $", since cancelled: {CancelReason}")}"
        );
        foreach (var period in Periods)
        {
            Say($"\n{period.Esiid}, {period.Start.Iso()} to {period.End.Iso()}");
            foreach (var line in period.Lines)
            {
                Say(
                    $"  {line.Label, -44} {line.Amount, 12}\n      {line.Arithmetic}{(line.Product is null ? "" : $"\n      product {line.Product}")}"
                );
                if (line.Source is { } source)
                    Say(
                        $"      {source.Kind} {source.Reference} in {source.File}, segment {source.Segment}: {source.Text}"
                    );
            }

            Say($"  Passed: {string.Join(", ", period.Checks.Where(c => c.By is null).Select(c => c.Code))}");
            foreach (var check in period.Checks.Where(c => c.By is not null))
                Say(
                    $"  Released: {check.Code}, by {check.By} on {check.On?.Iso()}{(check.Note is null ? "" : $" ({check.Note})")}"
                );
        }

        Say($"\n  {"Previous balance", -44} {PreviousBalance, 12}");
        foreach (var movement in Movements)
            Say($"  {$"{movement.Kind.Word()} {movement.Detail} {movement.Date.Iso()}", -44} {movement.Amount, 12}");
        Say($"  {"This bill", -44} {Total, 12}");
        foreach (var part in NotAsked)
            Say($"  {$"Not asked for: {part.Kind.Word()}", -44} {-part.Amount, 12}");
        if (WithAgency is { } owed)
            Say($"  {"With a collection agency", -44} {owed, 12}");
        Say($"  {"Amount due", -44} {AmountDue, 12}");
        return text.ToString();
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
                    ? new ExplainedCheck(code, "released", release.By, release.On, release.Note)
                    : new ExplainedCheck(code, "passed", null, null, null)
            );
    }

    private static ExplainedLine LineOf(BillLineRow line, StoredTransaction? stored)
    {
        var product = line.Quantity * line.Price;
        var sum = (line.Kind, product) switch
        {
            (LineKind.Tax, { } exact) =>
                $"{Money.Round(line.Quantity!.Value)} × {(line.Price!.Value * 100).Spelled()}% = {exact.Spelled()}, rounded to {line.Amount}",
            (LineKind.Delivery, { } exact) when Money.Round(exact) != line.Amount => $"{line.Amount}, as invoiced",
            (not LineKind.Index, { } exact) =>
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
