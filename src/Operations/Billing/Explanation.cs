using System.Text;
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
}
