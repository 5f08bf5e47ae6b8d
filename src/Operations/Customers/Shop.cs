using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Operations.Customers;

public sealed class Shop(CatalogueStore catalogues, BookClock clock)
{
    public Task<Offers> OffersIn(string tdsp, CustomerClass customerClass, Buyer? buyer = null) =>
        OffersIn(new Premise(tdsp), customerClass, buyer);

    public async Task<Offers> OffersIn(Premise premise, CustomerClass customerClass, Buyer? buyer = null)
    {
        var catalogue = await catalogues.Current();
        return new(catalogue, catalogue.DateAt(clock.Now), premise, customerClass, buyer);
    }
}
