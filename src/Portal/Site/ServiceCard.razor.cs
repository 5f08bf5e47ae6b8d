using Microsoft.AspNetCore.Components;
using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Portal.Site;

public partial class ServiceCard
{
    [Parameter, EditorRequired]
    public Supply Of { get; set; } = null!;

    /// <summary>With none, today's.</summary>
    [Parameter]
    public Contract? Contract { get; set; }

    [CascadingParameter]
    private SitePage Owner { get; set; } = null!;

    private Contract? Shown => Contract ?? Of.ContractOn(Owner.Today);

    private string Status =>
        Of.Service switch
        {
            { Power: ServiceStatus.Disconnected } => Owner.Say("Disconnected"),
            { Status: ServiceStatus.PendingEnd, End: { } end } => Owner.Say("until {0}", Owner.Words.Date(end)),
            { IsRunning: true } => Owner.Say("In service"),
            _ => Owner.Say("Pending"),
        };

    private decimal? OwnPrice(Contract contract) =>
        Of.PriceChanges.Where(change => change.Price is not null && change.Covers(Owner.Today))
            .MaxBy(change => change.From)
            ?.Price
        ?? contract.Price;
}
