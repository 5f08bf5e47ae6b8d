using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Formats.Market;
using Rep.Operations.Imports;
using Rep.Operations.Usage;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>Which grain hears of each kind of market message.</summary>
internal static class Inbound
{
    /// <param name="partner">The DUNS of whoever sent its group.</param>
    /// <exception cref="Refusal">Nothing can apply it, so it becomes a work item.</exception>
    public static void Route(MarketMessage message, TransactionRow row, string partner, StagedFile staging)
    {
        if (ForPartner(message, row, staging) is { } forPartner)
            staging.Send(partner, forPartner);
        else
            staging.Send(
                row.Esiid ?? throw new Refusal("It names no service point."),
                ForPoint(message, row, partner, staging)
            );

        // The market's guides are known only in part, so a fault that leaves the meaning clear is shown and stops
        // nothing.
        if (message.Violations.Any(violation => !MarketCodes.IsWaived(row.Kind, violation.Text, staging.Catalogue)))
        {
            var item = new WorkItem(
                "invalid-field",
                Worklists.InboundErrors,
                row.Reference,
                $"{row.Kind} {row.Reference} was applied, but breaks the field rules: {Faults(message)}"
            )
            {
                EsiId = EsiId.From(row.Esiid),
                Transaction = row.Id,
                Cause = row.Kind,
            };
            staging.Write(item.Raised(new Recipient("transaction", $"{row.Id}"), staging.Today));
        }
    }

    public static string Faults(MarketMessage message) =>
        string.Join("; ", message.Violations.Take(10).Select(v => $"{v.Code} {v.Text}"));

    private static Message<ServicePoint> ForPoint(
        MarketMessage message,
        TransactionRow row,
        string partner,
        StagedFile staging
    ) =>
        message switch
        {
            MonthlyUsage usage => UsageMessages.Of(usage, row.Id),
            UsageHistory history => UsageMessages.Of(history),
            Invoice invoice when row.Kind == "810_02" => UsageMessages.Of(invoice, row),
            _ => TexasNews.Of(message, row, partner, staging),
        };

    private static Message<Partner>? ForPartner(MarketMessage message, TransactionRow row, StagedFile staging) =>
        message switch
        {
            Acknowledgement ack => new GroupAcknowledged(
                ack.GroupControl,
                ack.Status == "R",
                [
                    .. ack
                        .Verdicts.Where(v => !v.IsAccepted)
                        .Select(v => new RefusedSet(v.Control, string.Join("; ", v.Errors))),
                ],
                row.Id
            ),
            Advice advice => new ApplicationAdviceReceived(
                advice.OriginalReference,
                advice.IsRejected,
                TexasNews.GroundsOf(advice.Reasons, staging.Catalogue).Text,
                EsiId.From(row.Esiid),
                row.Id
            ),
            Remittance paid when row.Kind == "820_03" => new RemittanceReceived(
                row.Reference,
                paid.Header.Date ?? staging.Today,
                Dollars(paid.Total),
                [
                    .. paid.Lines.Select(line => new PaidInvoice(
                        line.Invoice.Length <= Tender.MaxText
                            ? line.Invoice
                            : throw new Refusal($"An invoice's number has at most {Tender.MaxText} characters."),
                        Dollars(line.Amount)
                    )),
                ],
                row.Id
            ),
            _ => null,
        };

    public static Money Dollars(decimal amount) =>
        Math.Abs(amount) <= Tender.Largest.Dollars
            ? Money.Round(amount)
            : throw new Refusal($"The amount {amount} is beyond the limit of {Tender.Largest}.");
}
