using System.ComponentModel;
using Rep.Domain.Payments;
using Rep.Operations.Payments;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record CashNotice(
    AccountNumber Account,
    Money Amount,
    [Description("The receipt's number, as the day's file will give it.")] string Reference,
    [Description("Today by default.")] LocalDate? Date
);

internal sealed record CashReceipt(
    string Reference,
    LocalDate Date,
    Money Amount,
    [Description("Whether it waits for staff, because it names no account or may be a double.")] bool InSuspense
);

/// <summary>A key speaks only for the cash agent whose code is its name.</summary>
internal sealed class CashAgentService(BookClock clock, CashAgents cashAgents, Cashier cashier)
    : ApiService(Scope.CashAgent)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Post<CashNotice, CashReceipt>(
                "/cash-payments",
                NotifyCashPayment,
                "A cash agent has taken a payment. Its file does not pay it again."
            ),
        ];

    private async Task<CashReceipt> NotifyCashPayment(Caller caller, CashNotice notice)
    {
        var agent = await cashAgents.Named(caller.Key.Name);
        var (_, payment) = await cashier.Take(
            caller.Actor,
            notice.Account,
            new Tender(agent.Source, notice.Reference, notice.Date ?? await clock.Today(), notice.Amount)
        );
        return new(payment.Reference, payment.Date, payment.Amount, payment.Account is null);
    }
}
