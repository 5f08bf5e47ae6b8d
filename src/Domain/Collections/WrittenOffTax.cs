using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;

namespace Rep.Domain.Collections;

/// <summary>Sales tax that was taken back from the state because its bill was written off.</summary>
public sealed record RecoveredTax(string Area, string Code, Money Amount);

/// <summary>
/// Sales tax on a bad debt is recovered, and owed again in proportion as money comes (34 TAC 3.302).
/// </summary>
internal static class WrittenOffTax
{
    /// <param name="lost">How much of each bill is written off.</param>
    public static Customer Recover(Customer customer, IReadOnlyDictionary<string, Money> lost, Decision decision)
    {
        var shares =
            from bill in decision.Read<BillLineRow>(nameof(BillLineRow.Bill), lost.Keys).GroupBy(line => line.Bill)
            let total = bill.Sum(line => line.Amount)
            where total > Money.Zero
            from line in bill
            where line.Kind == LineKind.Tax && decision.Catalogue.KindOfTax(line.TaxArea!, line.Code) == TaxKind.Sales
            select new RecoveredTax(line.TaxArea!, line.Code, Share(line.Amount, lost[bill.Key], total));
        return Move(customer, "Sales tax recovered on bad debt", [.. shares], decision);
    }

    /// <param name="amount">What is no longer written off, of all that the customer still has.</param>
    public static Customer OweAgain(Customer customer, Money amount, Decision decision)
    {
        var owed = customer.Receivables.RecoveredTaxes.Select(tax =>
            tax with
            {
                Amount = -Share(tax.Amount, amount, customer.WrittenOff),
            }
        );
        return Move(customer, "Sales tax owed again", [.. owed], decision);
    }

    private static Money Share(Money tax, Money part, Money whole) =>
        part >= whole ? tax : Money.Round(tax.Dollars * part.Dollars / whole.Dollars);

    private static Customer Move(Customer customer, string memo, List<RecoveredTax> changes, Decision decision)
    {
        decision.Post(
            memo,
            changes
                .Select(tax => new Posting(Ledger.TaxesRecovered, Ledger.TaxParty(tax.Area, tax.Code), tax.Amount))
                .Append(new(Ledger.BadDebtTax, "", -changes.Sum(tax => tax.Amount)))
        );
        var standing = customer
            .Receivables.RecoveredTaxes.Concat(changes)
            .GroupBy(
                tax => (tax.Area, tax.Code),
                (key, same) => new RecoveredTax(key.Area, key.Code, same.Sum(tax => tax.Amount))
            )
            .Where(tax => tax.Amount != Money.Zero);
        return customer.With(customer.Receivables with { RecoveredTaxes = [.. standing] });
    }
}
