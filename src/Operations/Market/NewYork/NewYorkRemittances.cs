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
        var trace = arrival.Row.Reference;

        // An amount past the limit refuses the whole remittance, so all are read before anything is sent.
        var total = Inbound.Dollars(paid.Total);
        var lines = paid
            .Lines.Select(line => new PaidLine(line, Inbound.Dollars(line.Net), Inbound.Dollars(line.Discount)))
            .ToList();
        var sum = lines.Sum(each => each.Net);
        if (sum != total)
        {
            var reason = $"Remittance {trace} from {utility} is for {total}, and its lines add up to {sum}.";
            Raise(Unmatched(trace, reason, total - sum), utility, arrival);
        }

        foreach (var fee in lines.Where(each => each.Line.IsOurs))
            arrival.Staging.Send(
                UtilityAccount.UtilityOf(utility),
                new UtilityFeesReceived(trace, Invoiced: Money.Zero, Withheld: -fee.Net)
            );
        foreach (var line in lines.Where(each => !each.Line.IsOurs))
            RouteLine(line, paid.Header.Date, utility, arrival);
    }

    private static void RouteLine(PaidLine paid, LocalDate? paidOn, string utility, InboundTransaction arrival)
    {
        var (line, net, discount) = paid;
        var staging = arrival.Staging;
        var trace = arrival.Row.Reference;
        var id = $"{utility}/{trace}/{line.Position}";
        var number = Formats.X12.Segment.Shorten(line.Account);
        var (account, doubt) = Owner(line, arrival.Accounts.Numbered(utility, line.Account), number);
        if (line is { Action: "PR", Gross: { } gross } && gross - line.Discount != line.Net)
        {
            var reason =
                $"Remittance {trace} pays {net} for account {number}, "
                + $"which is not its gross of {gross} less its discount of {discount}.";
            Raise(Unmatched($"{id}/gross", reason, net) with { Account = account }, utility, arrival);
        }

        if (net > Money.Zero)
        {
            var date = LocalDate.Min(paidOn ?? staging.Today, staging.Today);
            var tender = new Tender(RemittanceReceived.Source, trace, date, net)
            {
                Payer = $"{utility} for {number}",
                File = staging.FileId,
            };
            var why =
                doubt is null || discount == Money.Zero ? doubt : $"{doubt} A discount of {discount} was kept from it.";
            staging.Send(Tender.Key(RemittanceReceived.Source, id), new ReceivePayment(tender, account, why));
        }

        if (account is not null && (net < Money.Zero || discount != Money.Zero))
            staging.Send(account, new UtilitySettled(id, utility, Money.Max(-net, Money.Zero), discount));
        else if (net < Money.Zero)
            Raise(Unmatched(id, $"Remittance {trace} takes back {-net}. {doubt}", -net), utility, arrival);
    }

    private static WorkItem Unmatched(string subject, string reason, Money amount) =>
        new("unmatched-remittance", Worklists.Payments, subject, reason) { Amount = amount };

    private static void Raise(WorkItem item, string utility, InboundTransaction arrival)
    {
        item = item with { Transaction = arrival.Row.Id, Cause = utility };
        arrival.Staging.Write(item.Raised(new Recipient("transaction", $"{arrival.Row.Id}"), arrival.Staging.Today));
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

    private sealed record PaidLine(AccountPayment Line, Money Net, Money Discount);
}
