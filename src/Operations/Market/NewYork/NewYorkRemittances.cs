using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Formats.Market.NewYork;

namespace Rep.Operations.Market.NewYork;

/// <summary>
/// A utility's 820. Each line is a payment, with the discount that was kept from it, or money taken back.
/// </summary>
internal static class NewYorkRemittances
{
    public static void Route(AccountRemittance paid, string utility, InboundTransaction arrival)
    {
        var staging = arrival.Staging;
        var trace = arrival.Row.Reference;
        void Raise(string subject, string reason, Money amount, AccountNumber? account = null) =>
            staging.Write(
                new WorkItem("unmatched-remittance", Worklists.Payments, subject, reason)
                {
                    Amount = amount,
                    Account = account,
                    Transaction = arrival.Row.Id,
                    Cause = utility,
                }.Raised(new Recipient("transaction", $"{arrival.Row.Id}"), staging.Today)
            );

        var total = Inbound.Dollars(paid.Total);
        var lines = paid
            .Lines.Select(line =>
                (Line: line, Net: Inbound.Dollars(line.Net), Discount: Inbound.Dollars(line.Discount))
            )
            .ToList();
        if (lines.Sum(each => each.Net) is var sum && sum != total)
            Raise(
                trace,
                $"Remittance {trace} from {utility} is for {total}, and its lines add up to {sum}.",
                total - sum
            );
        foreach (var (_, net, _) in lines.Where(each => each.Line.IsOurs))
            staging.Send(
                UtilityAccount.UtilityOf(utility),
                new UtilityFeesReceived(trace, Invoiced: Money.Zero, Withheld: -net)
            );
        foreach (var (line, net, discount) in lines.Where(each => !each.Line.IsOurs))
        {
            var id = $"{utility}/{trace}/{line.Position}";
            var number = Formats.X12.Segment.Shorten(line.Account);
            var (account, doubt) = Owner(line, arrival.Accounts.Numbered(utility, line.Account), number);
            if (line is { Action: "PR", Gross: { } gross } && gross - line.Discount != line.Net)
                Raise(
                    $"{id}/gross",
                    $"Remittance {trace} pays {net} for account {number}, which is not its gross of {gross} less its discount of {discount}.",
                    net,
                    account
                );
            if (net > Money.Zero)
            {
                var tender = new Tender(
                    RemittanceReceived.Source,
                    trace,
                    LocalDate.Min(paid.Header.Date ?? staging.Today, staging.Today),
                    net
                )
                {
                    Payer = $"{utility} for {number}",
                    File = staging.FileId,
                };
                staging.Send(
                    Tender.Key(RemittanceReceived.Source, id),
                    new ReceivePayment(
                        tender,
                        account,
                        doubt is null || discount == Money.Zero
                            ? doubt
                            : $"{doubt} A discount of {discount} was kept from it."
                    )
                );
            }

            if (account is not null && (net < Money.Zero || discount != Money.Zero))
                staging.Send(account, new UtilitySettled(id, utility, Money.Max(-net, Money.Zero), discount));
            else if (net < Money.Zero)
                Raise(id, $"Remittance {trace} takes back {-net}. {doubt}", -net);
        }
    }

    private static (AccountNumber? Account, string? Doubt) Owner(
        AccountPayment line,
        List<UtilityAccountRow> points,
        string number
    )
    {
        points = points.FindAll(row =>
            row.Account is not null
            && (
                line.Commodity is not (NewYorkCodes.Electric or NewYorkCodes.Gas)
                || NewYorkWriting.CodeOf(row.Commodity) == line.Commodity
            )
        );
        var likely = points.FindAll(row => ((BillModel?)row.BillModel).IsSentByUtility()) is [_, ..] billed
            ? billed
            : points;
        return likely.Select(row => row.Account).Distinct().ToArray() switch
        {
            [] => (null, $"We have no utility account {number}."),
            [var only] => (only, null),
            var several => (null, $"Utility account {number} is served under {string.Join(" and ", several)}."),
        };
    }
}
