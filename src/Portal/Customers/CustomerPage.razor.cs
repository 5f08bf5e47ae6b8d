using Microsoft.AspNetCore.Components;
using Rep.Domain.Customers;

namespace Rep.Portal.Customers;

public partial class CustomerPage
{
    private Customer? customer;

    [Parameter]
    public string Account { get; set; } = "";

    private protected override ShownRecord? Showing =>
        customer is null ? null : ShownRecord.Of(customer.Account, customer);

    private protected override async Task Load()
    {
        var viewed = customer?.Account;
        customer = await Grains.CustomerOf(new AccountNumber(Account));
        if (viewed != Account)
            await Database.Write(Auditor.Entry(Actor, "View", $"customer/{Account}", null));
    }

    private RenderFragment Panels(Place place) =>
        page =>
        {
            foreach (var panel in OnCustomerAttribute.Panels[place])
            {
                page.OpenComponent(0, panel);
                page.SetKey((panel, customer!.Account));
                page.CloseComponent();
            }
        };
}
