using Rep.Operations.Commercial;
using Rep.Storage.Commercial;

namespace Rep.Portal.Commercial;

public partial class OffersPage
{
    private string? curves;

    private protected override async Task Load() =>
        curves = (await Database.LatestCurves(Today)).Max(curve => (LocalDate?)curve.Date) is { } latest
            ? $"The latest forward curve is of {Show.Value(latest)}"
            : "There is no forward curve yet";

    private Task Ask() => Prompt("Ask for a quote", "Ask", OfferForm.Questions(Catalogue, Today), async form =>
        {
            var offer = await Desk.Request(
                Actor,
                OfferForm.Terms(form),
                MeterList.Pasted(form.Text(OfferForm.Meters)),
                form.Optional("Account"),
                form.Request
            );
            await Pricing.Price(Actor, offer.Id, waits: true);
            Navigation.NavigateTo(CommercialDownloads.PageOf(offer.Id));
            return null;
        });
}
