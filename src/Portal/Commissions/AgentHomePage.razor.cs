using Rep.Domain.Commissions;
using Rep.Storage.Commissions;

namespace Rep.Portal.Commissions;

public partial class AgentHomePage
{
    private const int PageSize = 50;

    private AgentRow? agent;
    private string phoneCode = "";
    private List<AgentTotal> months = [];
    private List<AgentTotal> years = [];
    private List<Payout> payouts = [];
    private List<AgentCustomer> customers = [];

    private protected override async Task Load()
    {
        var id = Login!.Subject;
        agent = await AgentDesk.Find(id) ?? throw new NotFound($"agent {id}");
        (months, years, payouts, phoneCode) = (
            await AgentDesk.ByMonth(id),
            await AgentDesk.ByYear(id),
            await AgentDesk.Payouts(id),
            await AgentDesk.PhoneCode(id)
        );
        customers =
            agent.Status == AgentStatus.Terminated
                ? []
                : await AgentDesk.Customers(id, Given("after") ?? "", PageSize + 1);
    }

    private string Status(string status) =>
        status switch
        {
            "in-service" => Say("In service"),
            "ended" => Say("Ended"),
            "rejected" => Say("Rejected"),
            _ => Say("Pending"),
        };
}
