using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Commissions;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Domain.Integrators;

/// <summary>Where an integrator is told of events on the accounts that their key reaches.</summary>
/// <param name="Client">The name of the API key.</param>
/// <param name="Secret">The signing secret, encrypted.</param>
public sealed record Webhook(string Client, string Url, string Secret, bool Stopped = false) : Entry
{
    public override string Key => Client;
}

/// <param name="Body">The event as JSON, fixed when it happens so that every try sends the same bytes.</param>
[Table("webhook_calls")]
public sealed record WebhookCall(
    string Id,
    string Client,
    string Type,
    AccountNumber Account,
    string? Agent,
    string Body,
    Instant NextTry,
    int Attempts = 0
) : Row;

internal static class Announcements
{
    /// <summary>
    /// Queues an event for each row of a turn that integrators hear of, in the turn's own commit.
    /// A book with no webhook pays nothing.
    /// </summary>
    public static void Announce(this Decision decision)
    {
        var hooks = decision.Catalogue.All<Webhook>();
        if (hooks.Count == 0 || decision.Catalogue.IsShadow)
            return;
        foreach (var row in decision.Rows.ToArray())
        {
            if (EventOf(row, decision.Owner) is not var (type, account, data))
                continue;
            var body = StoredJson.Write(
                new
                {
                    type,
                    timestamp = decision.Now,
                    data,
                }
            );
            foreach (var hook in hooks.Where(hook => !hook.Stopped))
                decision.Write(
                    new WebhookCall(
                        $"msg_{Work.WorkItem.Digest(decision.NextId())}",
                        hook.Client,
                        type,
                        account,
                        (row as Commission)?.Agent,
                        body,
                        decision.Now
                    )
                );
        }
    }

    private static (string Type, AccountNumber Account, object Data)? EventOf(Row row, Recipient owner) =>
        row switch
        {
            OrderRow
            {
                Kind: OrderKind.Switch or OrderKind.MoveIn or OrderKind.MoveOut,
                Result: not TakingOver.Shadow.NeverSent
            } o => (
                $"order.{o.Status.Word()}",
                o.Account,
                new
                {
                    o.Reference,
                    o.Account,
                    o.Esiid,
                    o.Kind,
                    o.Status,
                    Date = o.Effective,
                    Reason = o.Result,
                }
            ),
            BillRow b => (
                "bill.issued",
                b.Account,
                new
                {
                    b.Number,
                    b.Account,
                    b.Date,
                    b.Due,
                    b.Total,
                    b.AmountDue,
                }
            ),
            BillCancelled b => ("bill.cancelled", new AccountNumber(owner.Key), new { b.Number, Account = owner.Key }),
            PaymentRow { Account: { } account } p => (
                $"payment.{p.Status.Word()}",
                account,
                new
                {
                    p.Reference,
                    p.Account,
                    p.Date,
                    p.Amount,
                    p.Source,
                    p.Status,
                }
            ),
            Commission c => (
                "commission.released",
                c.Account,
                new
                {
                    c.Agent,
                    c.Account,
                    c.Month,
                    c.Kind,
                    c.Date,
                    c.Amount,
                }
            ),
            _ => null,
        };
}
