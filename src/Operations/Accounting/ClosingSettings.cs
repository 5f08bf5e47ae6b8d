using Rep.Domain.Accounting;
using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Operations.Catalogue;
using Rep.Storage.Accounting;
using Rep.Storage.Collections;

namespace Rep.Operations.Accounting;

internal sealed record ClosingSettings : Settings
{
    /// <summary>
    /// Each is <c>WORDS=source</c>: a line of the bank's statement that has the words is cash of that source.
    /// </summary>
    public string[] StatementSources { get; init; } = ["STRIPE=card", "ERCOT=ercot"];

    /// <summary>The share of what is owed that will not be collected, for each of the six bins of aging.</summary>
    public decimal[] AllowanceRates { get; init; } = [0.01m, 0.02m, 0.1m, 0.25m, 0.5m, 0.75m];

    /// <summary>The columns of the journal table, as the accounting system wants them.</summary>
    public JournalColumn[] JournalColumns { get; init; } =
    [
        .. Enum.GetValues<JournalField>()
            .Except([JournalField.Amount])
            .Select(each => new JournalColumn(each.ToString(), each)),
    ];

    /// <summary>By the bank's own words where a setting knows them, and otherwise by BAI type code.</summary>
    public string SourceOf(StatementRow line)
    {
        var named = StatementSources
            .Select(rule => rule.Split('=', 2, StringSplitOptions.TrimEntries))
            .FirstOrDefault(rule =>
                rule is [{ Length: > 0 } words, _] && line.Text.Contains(words, StringComparison.OrdinalIgnoreCase)
            );
        return BankMatching.Banked(named?[1] ?? SourceOfType(line.Type));
    }

    /// <summary>A bin that has no rate takes the last one given.</summary>
    public Money AllowanceFor(AgingDay aging)
    {
        Money[] bins = [aging.Current, aging.PostCurrent, aging.Over30, aging.Over60, aging.Over90, aging.Over120];
        var rates = AllowanceRates.Concat(Enumerable.Repeat(AllowanceRates.LastOrDefault(), bins.Length));
        return Money.Round(bins.Zip(rates, (owed, rate) => Math.Max(owed.Dollars, 0) * Math.Clamp(rate, 0, 1)).Sum());
    }

    private static string SourceOfType(int type) =>
        type switch
        {
            115 or 116 or 118 => Sources.Lockbox,
            142 or 165 or 166 or 168 or 169 or 451 or 455 or 466 or 468 or 557 => Sources.Bank,
            174 or 175 or 301 or 555 => BankMatching.Desk,
            475 => CashLedger.Refunds,
            _ => BankMatching.Unknown,
        };
}

internal sealed class LedgerAccountsSection() : ListSection<LedgerAccount>("ledgerAccounts")
{
    protected override IEnumerable<string> Faults(LedgerAccount entry, Catalog catalogue)
    {
        if (
            entry.Ledger.Split(':')[0].ToLowerInvariant()
            is not ("assets" or "liabilities" or "equity" or "revenue" or "income" or "expenses")
        )
            yield return $"'{entry.Ledger}' is none of Rep's accounts. The trial balance lists them.";
        if (string.IsNullOrWhiteSpace(entry.Account))
            yield return $"{entry.Ledger} needs the account that it goes to.";
    }
}
