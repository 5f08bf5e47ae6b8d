using Rep.Domain.Billing;
using Rep.Domain.Catalogue;

namespace Rep.Domain.Market;

public sealed record OurCharge(string Label, Money Amount, bool IsTax, decimal? Price, decimal? Quantity);

/// <summary>An 810_03: one of our bills, for a municipal or co-op utility to put on its own.</summary>
/// <param name="Cancels">The bill that it takes back.</param>
public sealed record OutgoingBill(
    LocalDate Start,
    LocalDate End,
    string? Usage,
    bool Final,
    ImmutableArray<OurCharge> Charges,
    string? Cancels = null
) : Outgoing
{
    public string? Membership { get; init; }
}

/// <summary>
/// Where a municipal or co-op utility bills the customer for us, no delivery invoice comes, and our bill goes to it in
/// place of the customer.
/// </summary>
internal static class UtilityBilling
{
    private const string Kind = TexasSet.InvoiceToUtility;

    public static bool IsBilledByUtility(this Premise premise, Catalog catalogue) =>
        catalogue.Find<TradingPartner>(premise.Tdsp)?.BillsForUs == true;

    /// <summary>False if the bill is not for one point of such a utility, and so goes to the customer.</summary>
    public static bool Takes(List<Draft> drafts, Catalog catalogue) =>
        drafts[0].Supply.Premise.IsBilledByUtility(catalogue)
        && drafts.Exists(draft => draft.Lines.Count > 0)
        && drafts.TrueForAll(draft => draft.Supply.EsiId == drafts[0].Supply.EsiId);

    public static void Send(List<Draft> drafts, List<BillLineRow> lines, AccountNumber account, Decision decision)
    {
        var supply = drafts[0].Supply;
        var bill = new OutgoingBill(
            lines.Min(l => l.StartDate),
            lines.Max(l => l.EndDate),
            drafts[0].Billable?.Usage.Reference,
            drafts.Exists(d => d.IsFinal),
            [
                .. lines.Select(l => new OurCharge(
                    l.Label,
                    l.Amount,
                    l.Kind == LineKind.Tax,
                    l.Price,
                    l.Unit == Usage.MeterUsage.Kwh ? l.Quantity : null
                )),
            ]
        );
        bill = bill with { Membership = supply.Premise.Membership };
        decision.Write(
            OutboundRow.Of(supply.Premise.Tdsp, Kind, lines[0].Bill, bill, decision.Today) with
            {
                Esiid = supply.EsiId,
                Account = account,
            }
        );
    }

    public static void Cancel(BillNumber bill, Decision decision)
    {
        if (!decision.Catalogue.All<TradingPartner>().Any(p => p.BillsForUs))
            return;
        foreach (
            var sent in decision
                .Read<OutboundRow>(nameof(OutboundRow.Reference), bill)
                .Where(row => row.Content is OutgoingBill)
        )
            decision.Write(
                OutboundRow.Of(
                    sent.Partner,
                    Kind,
                    $"{bill}C",
                    (OutgoingBill)sent.Content with
                    {
                        Cancels = bill,
                    },
                    decision.Today
                ) with
                {
                    Esiid = sent.Esiid,
                    Account = sent.Account,
                }
            );
    }
}
