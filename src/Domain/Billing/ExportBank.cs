using System.Collections.Immutable;
using Rep.Domain.Catalogue;
using Rep.Domain.Turns;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <param name="Expires">It lapses with the first period that ends on or after this day.</param>
public sealed record BankedCredit(Money Left, LocalDate? Expires);

/// <summary>What a bill did to a bank.</summary>
/// <param name="Before">As it stood, which a cancel puts back.</param>
public sealed record BankOnBill(ExportBank Before, Money Earned, Money Used, Money Lapsed, Money PaidOut)
{
    /// <summary>
    /// Whether the plan had no bank and there was nothing to draw on. An earlier period could change that.
    /// </summary>
    [OmitWhenFalse]
    public bool IsIdle { get; init; }

    public Money BroughtForward => Before.Balance;

    public Money Left => BroughtForward + Earned - Used - Lapsed - PaidOut;
}

/// <summary>A bank after one period, with the lines that move the money.</summary>
public sealed record BankSettlement(ExportBank After, BankOnBill OnBill, List<Line> Lines);

/// <summary>
/// A service's export credit that its energy charges have not used yet. It outlasts a change of plan.
/// </summary>
public sealed record ExportBank
{
    public static readonly ExportBank Empty = new();

    /// <summary>Oldest first.</summary>
    public ImmutableArray<BankedCredit> Credits { get; init; } = [];

    /// <summary>As the last plan that had a bank says.</summary>
    [OmitWhenFalse]
    public bool IsPaidOut { get; init; }

    public Money Balance => Credits.Sum(credit => credit.Left);

    /// <summary>For a quote, which has no bank: takes back what the export earned beyond the energy charges.</summary>
    public static IEnumerable<Line> OverEnergy(List<Line> lines)
    {
        var over = -lines.Where(line => line.IsBanked || MayBeOffset(line)).Sum(line => line.Exact);
        return over > 0
            ? [Line.Lump(LineKind.Bank, "bank", "Put in Your Solar Bank", over, "what is over the energy charges")]
            : [];
    }

    /// <param name="terms">Those of the period's plan, if it has a bank.</param>
    public BankSettlement Settle(List<Line> lines, Export? terms, LocalDate periodEnd, bool isFinal)
    {
        var earned = Money.Max(-lines.Where(line => line.IsBanked).Sum(line => line.Amount), Money.Zero);

        var expires = terms?.BankExpiresMonths is { } months ? periodEnd.PlusMonths(months) : (LocalDate?)null;
        var energy = Money.Max(lines.Where(MayBeOffset).Sum(line => line.Amount), Money.Zero);
        var used = Money.Min(energy, Balance + earned);
        var unused = WithoutOldest([.. Credits, new(earned, expires)], used);
        var kept = WithinLimit(unused.FindAll(credit => !(credit.Expires <= periodEnd)), terms?.BankLimit);
        var after = new ExportBank { Credits = isFinal ? [] : [.. kept], IsPaidOut = terms?.BankPaidOut ?? IsPaidOut };

        var paidOut = isFinal && after.IsPaidOut ? kept.Sum(credit => credit.Left) : Money.Zero;
        var lapsed = Balance + earned - used - paidOut - after.Balance;
        var onBill = new BankOnBill(this, earned, used, lapsed, paidOut)
        {
            IsIdle = terms is null && earned == Money.Zero && Credits.IsEmpty,
        };
        return new(after, onBill, [.. LinesOf(onBill, energy)]);
    }

    private static bool MayBeOffset(Line line) => line.Kind is LineKind.Energy or LineKind.Tiers or LineKind.TimeOfUse;

    private static List<BankedCredit> WithoutOldest(List<BankedCredit> credits, Money amount)
    {
        var left = new List<BankedCredit>();
        foreach (var credit in credits)
        {
            var taken = Money.Min(credit.Left, amount);
            amount -= taken;
            if (taken < credit.Left)
                left.Add(credit with { Left = credit.Left - taken });
        }

        return left;
    }

    /// <summary>The newest is what does not fit. Credits that lapse together are kept as one.</summary>
    private static List<BankedCredit> WithinLimit(List<BankedCredit> credits, Money? limit)
    {
        var room = limit ?? credits.Sum(credit => credit.Left);
        var kept = new List<BankedCredit>();
        foreach (var alike in credits.GroupBy(credit => credit.Expires))
        {
            var fits = Money.Min(alike.Sum(credit => credit.Left), room);
            room -= fits;
            if (fits > Money.Zero)
                kept.Add(new(fits, alike.Key));
        }

        return kept;
    }

    private static IEnumerable<Line> LinesOf(BankOnBill bank, Money energy)
    {
        var why = $"{bank.BroughtForward} brought forward and {bank.Earned} earned, against {energy} of energy charges";
        var banked = bank.Earned - bank.Used;
        if (banked != Money.Zero)
            yield return Line.Lump(
                LineKind.Bank,
                "bank",
                banked > Money.Zero ? "Put in Your Solar Bank" : "Taken from Your Solar Bank",
                banked.Dollars,
                why
            );
        if (bank.PaidOut > Money.Zero)
        {
            var payout = Line.Lump(
                LineKind.Bank,
                "bank-paid-out",
                "Solar Bank Paid Out",
                -bank.PaidOut.Dollars,
                "what was left at the final bill"
            );
            yield return payout with
            {
                OneOff = true,
                Taxable = false,
            };
        }
    }
}
