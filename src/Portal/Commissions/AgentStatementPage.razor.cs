using Rep.Domain.Commissions;
using Rep.Portal.Site;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;

namespace Rep.Portal.Commissions;

public partial class AgentStatementPage
{
    private const int PageSize = 100;

    private AgentTotal? total;
    private List<Commission> lines = [];
    private Dictionary<AccountNumber, string> names = [];

    private bool IsOfBroker => lines.Exists(line => line.Kind is CommissionKind.Broker or CommissionKind.Advance);

    private (string Label, Money Amount)[] Parts =>
        IsOfBroker
            ? [(Say("Fees on paid bills"), total!.Fees), (Say("Advances"), total.Advances)]
            :
            [
                (Say("Residuals"), total!.Residuals),
                (Say("Referral fees"), total.Referrals),
                (Say("Corrections"), total.Corrections),
            ];

    private protected override async Task Load()
    {
        total = (await AgentDesk.ByMonth(Login!.Subject)).Find(month => month.Period == Given("month"))
            ?? throw new NotFound("statement for that month");
        lines = await AgentDesk.Statement(Login.Subject, total.Period, Given("after") ?? "", PageSize + 1);
        names = (await Database.NamesOfAccounts(lines.Select(line => line.Account))).ToDictionary();
    }

    private string Kind(Commission line) =>
        line.Kind switch
        {
            CommissionKind.Residual => "Residual",
            CommissionKind.Referral => Say("Referral fee"),
            CommissionKind.Broker => Say("Fees on paid bills"),
            CommissionKind.Advance => Say("Advances"),
            _ => Say("Correction for {0}", Words.Month(line.ForMonth)),
        };
}
