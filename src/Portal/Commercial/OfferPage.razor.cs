using Microsoft.AspNetCore.Components;
using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Storage.Commercial;

namespace Rep.Portal.Commercial;

public partial class OfferPage
{
    private Offer? offer;
    private List<OfferMeter> meters = [];
    private List<OfferPaper> papers = [];
    private List<OrderStatus> orders = [];

    [Parameter]
    public string Id { get; set; } = "";

    private OfferStatus Status => offer!.StatusOn(Today);

    private int Held => meters.Count(meter => meter.Stage == MeterStage.Held);

    private int Started =>
        orders.Count(status => status == OrderStatus.Complete)
        + meters.Count(meter => meter.Stage == MeterStage.Renewed);

    private int Failed => orders.Count(status => status.HasFailed());

    private string Summary =>
        $"{Catalogue.Product(offer!.Terms.Product, Today)?.Name}, for {offer.Terms.Months} months from {Show.Value(offer.Terms.Start)}";

    private (string Name, Money Dollars)[] Parts =>
        offer!.Price is { Cost: { } cost, Margin: { } margin } price
            ?
            [
                ($"Energy, on the curve of {Show.Value(price.Curve)}", Money.Round(cost.Energy)),
                ("Losses", Money.Round(cost.Losses)),
                ("Ancillary services", Money.Round(cost.Ancillary)),
                ("ERCOT's fee and uplift", Money.Round(cost.Fees)),
                ("Our margin", Money.Round(margin)),
                ("The broker's fee", Money.Round(offer.Terms.Mils)),
            ]
            : [];

    private static string? Share(string before, decimal? fraction) =>
        fraction is { } part ? $"{before}{(part * 100).Spelled()}%" : null;

    private static InputFile Only(List<InputFile> files) =>
        files is [var only] ? only : throw new Refusal("Choose one file.");

    private protected override async Task Load()
    {
        offer = await Desk.Find(Actor, Id);
        (meters, papers) = (await Database.MetersOfOffer(offer.Id), await Database.PapersOfOffer(offer.Id));
        var enrolments = (await Database.OrdersOfKinds(offer.Account, OrderKind.Switch, OrderKind.MoveIn)).ToLookup(
            order => order.Esiid.Text,
            order => order.Status
        );
        orders =
        [
            .. meters
                .Where(meter => meter.Stage == MeterStage.Ordered)
                .Select(meter => enrolments[meter.Esiid].LastOrDefault()),
        ];
    }

    private Task Price()
    {
        var mayChoose = Actor.May(Permission.ManageWholesale) && !offer!.Terms.FromMatrix;
        var margin = Question.Number(
            "Margin",
            offer!.Terms.Margin ?? Catalogue.Settings<CommercialSettings>().QuoteMargin,
            "Dollars a MWh."
        );
        return Prompt(
            "Price this offer",
            "Price it",
            mayChoose ? [margin] : [],
            async form =>
            {
                var priced = await Pricing.Price(Actor, Id, mayChoose ? form.Number("Margin") : null);
                return priced.Price is null
                    ? Feedback.Caution("None of its meters can be priced yet. Each says why.")
                    : "It is priced.";
            },
            "Any version that has been sent can no longer be accepted."
        );
    }

    private Task Withdraw() =>
        Prompt($"Withdraw offer {Id}?", "Withdraw it", [], _ => Desk.Withdraw(Actor, Id).Says("It is withdrawn."));

    private async Task<string> ReplaceList(Actor actor, List<InputFile> files, Errand errand)
    {
        await Desk.ReplaceList(actor, Id, Only(files));
        return (await Pricing.Price(actor, Id, waits: true)).Price is null
            ? "The list is replaced."
            : "The list is replaced, and priced.";
    }

    private async Task<string> KeepAuthority(Actor actor, List<InputFile> files, Errand errand)
    {
        await Desk.KeepAuthority(actor, Id, Only(files));
        return "The letter is kept.";
    }

    /// <summary>What is accepted is the version that the page showed.</summary>
    private Upload.FileWork Accepting(int version) =>
        async (actor, files, _) =>
            await Contracts.Accept(actor, Id, Only(files), version)
                ? "The offer is accepted, and its contracts are made."
                : "It had been accepted already.";
}
