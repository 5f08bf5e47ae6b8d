using Microsoft.AspNetCore.Components;
using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Portal.Site;

public partial class SiteFrame
{
    [Parameter, EditorRequired]
    public SitePage For { get; set; } = null!;

    [Parameter, EditorRequired]
    public string Title { get; set; } = "";

    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private Rep.Domain.Catalogue.Company Company => For.Catalogue.Company;

    private string? Licence =>
        For.Market is { } market && market.LicenceOf(Company) is { Length: > 0 } number
            ? $" · {market.LicenceTitle} {number}"
            : null;

    private string Home => Sessions.HomeOf(For.Role);

    private string Start => For.Login is null && For.Role == Role.Customer ? "/shop" : Home;

    private string OtherLanguage =>
        Links.To(
            For.Http.Request.Path.ToUriComponent(),
            For.Http.Request.Query.Where(pair => pair.Key != "lang")
                .Select(pair => (pair.Key, (string?)pair.Value))
                .Append(("lang", For.Words.Other.Code))
        );

    private (string, string)[] Sections =>
        [
            ("/my", For.Say("Home")),
            ("/my/pay", For.Say("Pay")),
            ("/my/usage", For.Say("Usage")),
            ("/my/plan", For.Say("Plan")),
            ("/my/move", For.Say("Move")),
            ("/my/settings", For.Say("Settings")),
        ];
}
