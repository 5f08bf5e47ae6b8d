using Rep.Domain.Payments;

namespace Rep.Storage.Payments;

/// <summary>One movement of our balance at Stripe.</summary>
/// <param name="Payment">Stripe's id of the payment that it is about.</param>
/// <param name="Amount">Before the fee.</param>
[Table("card_entries", Write.Upsert)]
public sealed record CardEntry(
    string Id,
    LocalDate Date,
    string Type,
    string? Payment,
    Money Amount,
    Money Fee,
    string? Payout
) : Row;

[Table("card_payouts", Write.Upsert)]
public sealed record CardPayoutRow(string Id, LocalDate Arrives, Money Amount, bool Failed) : Row;

/// <param name="Account">Null for an entry that is about none of our payments.</param>
public sealed record ExportedCardEntry(
    string? Payout,
    LocalDate? Arrives,
    string Id,
    LocalDate Date,
    string Type,
    string? Payment,
    AccountNumber? Account,
    Money Amount,
    Money Fee,
    Money Net
);

public static class CardPayoutQueries
{
    public static Task<List<CardEntry>> CardEntriesOf(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<CardEntry>($"SELECT * FROM card_entries WHERE id {Sql.In(ids)}");

    public static Task<List<CardPayoutRow>> CardPayoutsSince(this Reader reader, LocalDate first) =>
        reader.Query<CardPayoutRow>($"SELECT * FROM card_payouts WHERE arrives >= {first}");

    public static Task<List<(string Trace, Money Amount)>> CardPaymentsTraced(
        this Reader reader,
        IEnumerable<string> traces
    ) =>
        reader.Query<(string, Money)>(
            $"SELECT trace, amount FROM payments WHERE trace {Sql.In(traces)} AND source = {Sources.Card}"
        );

    public static IAsyncEnumerable<ExportedCardEntry> ExportedCardEntries(this Reader reader) =>
        reader.Stream<ExportedCardEntry>(
            $"""
            SELECT e.*, o.arrives, e.amount - e.fee AS net,
                (SELECT min(account) FROM payments p WHERE p.trace = e.payment) AS account
            FROM card_entries e LEFT JOIN card_payouts o ON o.id = e.payout
            ORDER BY e.date, e.id
            """
        );
}
