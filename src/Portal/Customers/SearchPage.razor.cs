using Microsoft.AspNetCore.Components;
using Rep.Operations.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Customers;

public partial class SearchPage
{
    private List<Found> found = [];

    [SupplyParameterFromQuery]
    private string? Q { get; set; }

    private static string? Href(Found hit) =>
        hit.Kind == "bill" ? Links.Bill(hit.Match) : Links.ServicePoint(hit.Esiid) ?? Links.Customer(hit.Account);

    private protected override async Task Load()
    {
        found = await Search.For(Actor, Q ?? "");
        if (found is [{ Kind: "account" or "bill" } only])
            Navigation.NavigateTo(Href(only)!, replace: true);
    }
}
