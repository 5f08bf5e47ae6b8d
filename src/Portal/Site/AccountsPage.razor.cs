using Rep.Domain.Customers;

namespace Rep.Portal.Site;

public partial class AccountsPage
{
    private readonly List<Customer> accounts = [];

    private protected override async Task Load()
    {
        foreach (var user in Others.Append(Login!).OrderBy(user => user.Subject, StringComparer.Ordinal))
            accounts.Add(await Grains.CustomerOf(user.Account));
    }

    private protected override async Task<string?> Post(string action)
    {
        var chosen = Others.Append(Login!).FirstOrDefault(user => user.Subject == Text("account"))
            ?? throw new NotFound("such account of yours");
        return await Open([chosen]);
    }
}
