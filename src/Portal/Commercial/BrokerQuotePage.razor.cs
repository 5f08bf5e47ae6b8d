using Rep.Domain.Commercial;
using Rep.Operations.Commercial;

namespace Rep.Portal.Commercial;

public partial class BrokerQuotePage
{
    private Renewal? renewal;

    private decimal MostAdvance => Catalogue.Settings<CommercialSettings>().MostAdvanceShare;

    private protected override async Task Load()
    {
        await ThrowIfNotActive();
        if (Given("account") is { } account)
            renewal = (await Renewals.Of(Broker)).Find(each =>
                each.Account == account && each.End.Iso() == Given("ends")
            ) ?? throw new NotFound("such contract of yours");
    }

    private protected override async Task<string?> Post(string action)
    {
        var months = Typed("months", form => form.Whole("months"), Say("Give a number."));
        var terms = new OfferTerms(
            renewal?.Name ?? Text("name"),
            Text("product"),
            Date("start"),
            months,
            renewal is null ? Text("authority") : null
        )
        {
            Email = Given("email"),
            Phone = Given("phone"),
            Mils = Typed("mils", form => form.Number("mils"), Say("Give a number.")),
            AdvanceShare = Given("advance") is null ? null : MostAdvance,
            FromMatrix = Given("matrix") is not null,
        };
        var offer = await Desk.Request(
            Broker,
            terms,
            renewal is null ? MeterList.Pasted(Lines("meters")) : null,
            renewal,
            Request,
            Today
        );
        return Links.To("/agent/offer", ("id", offer.Id));
    }
}
