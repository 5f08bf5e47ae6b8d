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
            _ => Say("Correction for {0}", Words.Month(line.ForMonth)),
        };
}
