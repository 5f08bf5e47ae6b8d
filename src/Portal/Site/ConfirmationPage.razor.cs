using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;

namespace Rep.Portal.Site;

public partial class ConfirmationPage
{
    private OrderRow? order;
    private Supply supply = null!;
    private Contract? contract;

    private LocalDate? Start => order is null ? contract?.From : order.Effective;

    private protected override async Task Load()
    {
        if (Given("order") is { } reference)
            order = (await OwnOrders.Of(Customer.Account)).Find(each => each.Reference == reference)
                ?? throw new NotFound("such order on your account");

        supply = order is null ? Chosen(Running) : Customer.Supply(order.Esiid, order.Service);
        contract = supply.Contracts.LastOrDefault();
    }
}
