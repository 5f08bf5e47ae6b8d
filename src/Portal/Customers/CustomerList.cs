using Rep.Domain.Customers;

namespace Rep.Portal.Customers;

internal sealed record ListedCustomer(
    string Account,
    string Name,
    CustomerClass Class,
    string? Email,
    string? Phone,
    Money Balance
);

internal sealed class CustomerList : Listing<ListedCustomer>
{
    public override string Empty => "No customers yet. Import an accounts file, or place a new order.";

    public override IEnumerable<Filter> Filters =>
        [
            new("name", "Name begins with", text => Filter.StartsWith("name_key", text.ToUpperInvariant())),
            Filter.Is<CustomerClass>("class", "Class"),
        ];

    public override IEnumerable<ListColumn<ListedCustomer>> Columns =>
        [
            Column("Account", c => c.Account, "account", c => Links.Customer(c.Account)),
            Column("Name", c => c.Name, "name_key"),
            Column("Class", c => c.Class),
            Column("E-mail", c => c.Email),
            Column("Phone", c => c.Phone),
            Column("Balance", c => c.Balance, "balance"),
        ];

    protected override string Order => "account";

    protected override Sql Select(ListQuery query) =>
        $"SELECT c.*, b.balance FROM customers c JOIN balances b ON b.account = c.account";
}
