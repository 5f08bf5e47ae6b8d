using Rep.Domain.Billing;

namespace Rep.Domain.Usage;

/// <summary>What the retailer owes the wires company, from the day that it accepts an invoice.</summary>
internal static class DeliveryCosts
{
    public static void Accept(DeliveryInvoice invoice, Decision decision) =>
        Post(invoice, 1, $"Delivery invoice {invoice.Number}", decision);

    public static void Reverse(DeliveryInvoice invoice, Decision decision) =>
        Post(invoice, -1, $"Delivery invoice {invoice.Number} taken back", decision);

    private static void Post(DeliveryInvoice invoice, int sign, string memo, Decision decision)
    {
        if (invoice.OfOurCharges)
            return;
        var total = new Money(sign * invoice.Total.Cents);
        var own =
            invoice.Type == InvoiceType.LateCharge
                ? total
                : new Money(sign * invoice.Charges.Where(c => c.Kind == ChargeKind.Retailer).Sum(c => c.Amount).Cents);
        decision.Post(
            memo,
            new Posting(Ledger.DeliveryCost, invoice.Tdsp, total - own),
            new Posting(Ledger.MarketFees, invoice.Tdsp, own),
            new Posting(Ledger.DeliveryPayable, invoice.Tdsp, -total)
        );
    }
}
