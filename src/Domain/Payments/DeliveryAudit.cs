using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Payments;

/// <summary>Works a delivery invoice out again from the wires company's tariff.</summary>
public static class DeliveryAudit
{
    public const string Code = "delivery-overcharge";

    public static void Check(Customer customer, Draft draft, Decision decision)
    {
        // A tariff has no demand rates, so it says nothing of an invoice that has them.
        if (
            draft.Billable is not { Invoice: { ByMonth: false } invoice, Usage: { Unit: MeterUsage.Kwh } usage }
            || invoice.Charges.Any(c => c.Unit is "K1" or "K4" or "RA")
        )
            return;
        var catalogue = decision.Catalogue;
        if (DeliveryTariff.InForce(catalogue, invoice.Tdsp, customer.ClassOf(draft.Supply), usage.End) is not { } last)
            return;

        // The wires company may split a period at a change of tariff, and may prorate a short or long one.
        var days = usage.End.DaysSince(usage.Start);
        var billing = catalogue.Settings<BillingSettings>();
        decimal[] months = days < billing.FullPeriodMinDays || days > billing.FullPeriodMaxDays ? [1, days / 30m] : [1];
        var fair = new[]
        {
            DeliveryTariff.InForce(catalogue, invoice.Tdsp, customer.ClassOf(draft.Supply), usage.Start) ?? last,
            last,
        }
            .SelectMany(tariff =>
                months.Select(share => Money.Round((tariff.Monthly * share) + (tariff.PerKwh * usage.Quantity)))
            )
            .ToArray();
        var charged = invoice
            .Charges.Where(c =>
                c.Kind == ChargeKind.Charge && ChargeCode.Meaning(catalogue, c.Code, invoice.Tdsp)?.Recurring != false
            )
            .Sum(c => c.Amount);
        var nearest = Money.Max(fair.Min(), Money.Min(charged, fair.Max()));
        var difference = (charged - nearest).Abs();
        if (difference.Dollars <= catalogue.Settings<PaymentSettings>().DeliveryTolerance)
            return;
        var reason =
            $"Invoice {invoice.Number} charges {charged} for delivery, and the tariff gives {nearest} for {usage.Quantity.Spelled()} kWh.";
        decision.Raise(
            new WorkItem(Code, Worklists.Payments, UsageRow.IdOf(draft.Section.EsiId, invoice.Number), reason)
            {
                Account = customer.Account,
                EsiId = draft.Section.EsiId,
                Transaction = invoice.Source.Transaction,
                Amount = difference,
                Cause = invoice.Tdsp,
            }
        );
    }
}
