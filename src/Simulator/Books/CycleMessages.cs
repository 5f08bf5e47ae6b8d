using Rep.Formats.Market;
using Rep.Formats.X12;

namespace Rep.Simulator.Books;

/// <summary>The 867_03s and 810_02s of one period that arrive on given days.</summary>
internal static class CycleMessages
{
    public static IEnumerable<Body> Arriving(BillingCycle cycle, DateInterval days)
    {
        // Overstated too little to look like high usage: it is billed, and only the cancel shows it wrong.
        Reading First() =>
            cycle.Mishap == Mishap.Rebill ? cycle.Reading with { Kwh = decimal.Ceiling(cycle.Reading.Kwh * 1.08m) }
            : cycle.Customer.IsReadWithIntervals ? cycle.Reading
            : cycle.Totals;
        var isEstimated = cycle.Mishap is Mishap.Estimated or Mishap.Rebill;
        var usage = cycle.Reference("U");
        var invoice = cycle.Reference("I");

        if (days.Contains(cycle.UsageArrives))
            yield return UsageBodies.Monthly(cycle, First(), Header("867_03", usage, "00"), isEstimated);
        if (days.Contains(cycle.InvoiceArrives))
            yield return Invoice(cycle, First(), Header("810_02", invoice, "00"), usage);
        if (cycle.Mishap == Mishap.Duplicate && days.Contains(cycle.Sent.PlusDays(2)))
            yield return UsageBodies.Monthly(cycle, First(), Header("867_03", usage, "00"), isEstimated);
        if (cycle.Mishap == Mishap.Rebill && days.Contains(cycle.Settled))
        {
            yield return UsageBodies.Monthly(
                cycle,
                First(),
                Header("867_03", usage + "C", "01"),
                isEstimated,
                cancels: usage
            );
            yield return UsageBodies.Monthly(
                cycle,
                cycle.Reading,
                Header("867_03", usage + "R", "00") with
                {
                    Date = cycle.Settled,
                },
                isEstimated: false
            );
            yield return Invoice(cycle, First(), Header("810_02", invoice + "C", "01"), usage, original: invoice);
            yield return Invoice(
                cycle,
                cycle.Reading,
                Header("810_02", invoice + "R", "05"),
                usage + "R",
                original: invoice
            );
        }

        MarketHeader Header(string kind, string reference, string purpose) =>
            MarketHeader.New(
                kind,
                reference,
                cycle.Customer.EsiId,
                purpose == "00" ? cycle.Sent : cycle.Settled,
                purpose
            );
    }

    private static Body Invoice(
        BillingCycle cycle,
        Reading reading,
        MarketHeader header,
        string usage,
        string? original = null
    )
    {
        var charges = cycle.DeliveryCharges(reading.Kwh);
        var invoice = new Invoice(
            header,
            cycle.IsFinal ? "FB" : "PR",
            charges,
            [],
            charges.Sum(charge => charge.Amount) + (cycle.Mishap == Mishap.WrongTotal ? 9 : 0)
        )
        {
            UsageReference = usage,
            OriginalReference = original,
            Due = header.Date?.PlusDays(35),
            Start = reading.Start,
            End = reading.End,
        };
        return invoice.ToBody(
            Route.Inbound(header.Kind, SetupFile.Retailer, Party.Utility(cycle.Customer.Town.Tariff.Tdsp.Duns))
        );
    }
}
