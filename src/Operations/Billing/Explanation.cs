using Rep.Domain.Billing;

namespace Rep.Operations.Billing;

public sealed record ExplainedSource(
    string File,
    string Kind,
    string Reference,
    long Transaction,
    int? Segment,
    string? Text
);

public sealed record ExplainedLine(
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
public sealed record ExplainedCheck(string Code, string Outcome, string? By, LocalDate? On, string? Note);

public sealed record ExplainedPeriod(
    string Esiid,
    LocalDate Start,
    LocalDate End,
    string? Usage,
    string? Invoice,
    IReadOnlyList<ExplainedCheck> Checks,
    IReadOnlyList<ExplainedLine> Lines
);

/// <summary>Why each line of a bill is what it is.</summary>
public sealed record Explanation(
    BillNumber Bill,
    AccountNumber Account,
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

    public override string ToString()
    {
        var cancelled = CancelReason is null ? "" : $", since cancelled: {CancelReason}";
        string[] lines =
        [
            $"Bill {Bill} of {Date.Iso()} for account {Account}{cancelled}",
            .. Periods.SelectMany(PeriodLines),
            .. BalanceLines(),
        ];
        return string.Concat(lines.Select(line => line + Environment.NewLine));
    }

    private static string Figure(string label, Money amount) => $"  {label, -44} {amount, 12}";

    private static IEnumerable<string> PeriodLines(ExplainedPeriod period)
    {
        yield return "";
        yield return $"{period.Esiid}, {period.Start.Iso()} to {period.End.Iso()}";
        foreach (var line in period.Lines)
        {
            yield return Figure(line.Label, line.Amount);
            yield return $"      {line.Arithmetic}";
            if (line.Product is { } product)
                yield return $"      product {product}";
            if (line.Source is { } source)
                yield return $"      {source.Kind} {source.Reference} in {source.File}, segment {source.Segment}: {source.Text}";
        }

        var passed = period.Checks.Where(check => check.By is null).Select(check => check.Code);
        yield return $"  Passed: {string.Join(", ", passed)}";
        foreach (var check in period.Checks.Where(check => check.By is not null))
        {
            var note = check.Note is null ? "" : $" ({check.Note})";
            yield return $"  Released: {check.Code}, by {check.By} on {check.On?.Iso()}{note}";
        }
    }

    private IEnumerable<string> BalanceLines()
    {
        yield return "";
        yield return Figure("Previous balance", PreviousBalance);
        foreach (var movement in Movements)
            yield return Figure($"{movement.Kind.Word()} {movement.Detail} {movement.Date.Iso()}", movement.Amount);
        yield return Figure("This bill", Total);
        foreach (var part in NotAsked)
            yield return Figure($"Not asked for: {part.Kind.Word()}", -part.Amount);
        if (WithAgency is { } owed)
            yield return Figure("With a collection agency", owed);
        yield return Figure("Amount due", AmountDue);
    }
}
