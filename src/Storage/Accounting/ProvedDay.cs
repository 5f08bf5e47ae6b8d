using Rep.Domain.Billing;
using Rep.Domain.Turns;

namespace Rep.Storage.Accounting;

/// <summary>Every proof held for what came before a day.</summary>
/// <param name="Receivable">What the ledger had of it then, and likewise <paramref name="Deposits"/>.</param>
[Table("proved_days", Write.Upsert)]
public sealed record ProvedDay(LocalDate Since, Money Receivable, Money Deposits) : Row
{
    /// <summary>Before the first.</summary>
    public static readonly ProvedDay Never = new(new(1900, 1, 1), Money.Zero, Money.Zero);

    public static Task<ProvedDay?> Latest(Reader reader) =>
        reader.First<ProvedDay>($"SELECT * FROM proved_days ORDER BY since DESC LIMIT 1");

    public async Task<ProvedDay> CarriedTo(LocalDate day, Reader reader) =>
        new(
            day,
            Receivable + await Posted(Ledger.Receivable, day, reader),
            Deposits + await Posted(Ledger.Deposits, day, reader)
        );

    private Task<Money> Posted(string ledger, LocalDate end, Reader reader) =>
        reader.First<Money>(
            $"SELECT coalesce(sum(amount), 0) FROM postings WHERE date >= {Since} AND date < {end} AND ledger = {ledger}"
        );
}
