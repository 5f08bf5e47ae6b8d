using Rep.Domain.Customers;
using Rep.Storage.Lists;

namespace Rep.Storage.Customers;

public sealed class CustomerRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            new("name", "Name begins with", text => Conditions.StartsWith("name_key", text.ToUpperInvariant())),
            Filter.Is<CustomerClass>("class", "Class"),
        ];

    private protected override string Order => "account";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT c.*, b.balance FROM customers c JOIN balances b ON b.account = c.account";
}
