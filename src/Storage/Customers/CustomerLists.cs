using Rep.Domain.Customers;
using Rep.Storage.Lists;

namespace Rep.Storage.Customers;

public sealed class CustomerRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            new("name", "Name", text => $"account IN {SearchQueries.AccountsNamed(text)}"),
            Filter.Is<CustomerClass>("class", "Class"),
            new("product", "Product", code =>
                $"account IN (SELECT account FROM supplies WHERE upper(product) = {code.ToUpperInvariant()})"
            ),
            new("zip", "ZIP code", zip =>
                $"account IN (SELECT s.account FROM supplies s JOIN service_points p ON p.esiid = s.esiid WHERE {Conditions.StartsWith("p.zip", zip)})"
            ),
        ];

    private protected override string Order => "account";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT c.*, b.balance FROM customers c JOIN balances b ON b.account = c.account";
}
