using Rep.Domain.Catalogue;
using Rep.Operations.Commercial;

namespace Rep.Portal.Commercial;

public partial class RenewalsPage
{
    private const int MostShown = 200;
    private List<Renewal> contracts = [];

    private string? Broker => Listing.QueryIn(new Uri(Navigation.Uri).Query, Today)["broker"];

    private protected override async Task Load() => contracts = await Renewals.Of(Broker);

    private string Then(Renewal contract) =>
        contract.IsRenewed
            ? "Renewed"
            : Catalogue.Product(contract.RollsTo ?? "", contract.End)?.Name ?? "Keeps its price";

    private Task Renew(Renewal contract) =>
        Prompt(
            $"Quote {Show.Count(contract.Meters, "meter")} again",
            "Ask",
            OfferForm.Questions(Catalogue, Today, contract),
            async form =>
            {
                var offer = await Desk.Request(
                    Actor,
                    OfferForm.Terms(form),
                    await Renewals.MetersOf(contract),
                    contract.Account,
                    form.Request
                );
                await Pricing.Price(Actor, offer.Id, waits: true);
                Navigation.NavigateTo(CommercialDownloads.PageOf(offer.Id));
                return null;
            }
        );
}
