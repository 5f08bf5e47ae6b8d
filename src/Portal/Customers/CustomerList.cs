using Rep.Domain.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Customers;

internal sealed record ListedCustomer(
    AccountNumber Account,
    string Name,
    CustomerClass Class,
    string? Email,
    string? Phone,
    Money Balance
);

internal sealed class CustomerList() : Listing<ListedCustomer>(new CustomerRows())
{
    public override string Empty => "No customers yet. Import an accounts file, or place a new order.";

    public override IEnumerable<ListColumn<ListedCustomer>> Columns =>
        [
            Column("Account", c => c.Account, "account", c => Links.Customer(c.Account)),
            Column("Name", c => c.Name, "name_key"),
            Column("Class", c => c.Class),
            Column("E-mail", c => c.Email),
            Column("Phone", c => c.Phone).Spelled(Show.Phone),
            Column("Balance", c => c.Balance, "balance"),
        ];
}
