using Rep.Domain.Customers;
using Rep.Outside.Customers;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

public sealed class CreditCheck(
    Database database,
    GrainClient grains,
    CatalogueStore catalogues,
    BookClock clock,
    OwnUsage ownUsage,
    Shop shop
)
{
    /// <summary>Decides an open account's credit from a score or a waiver that staff have been given.</summary>
    public async Task<CreditDecision> Enter(
        Actor actor,
        AccountNumber account,
        int? score,
        CreditWaiver? waiver,
        string requestId
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        var customer = await grains.CustomerOf(account);
        var today = await clock.Today();
        if (
            customer.Supplies.LastOrDefault(s => !s.HasEnded) is not { } supply
            || supply.ContractOn(today)?.Version(await catalogues.Current()) is not { } product
        )
            throw new Refusal($"{account} has no service now or to come.");
        var plan = (await shop.OffersIn(supply.Premise, customer.Class)).Price(
            product,
            await ownUsage.LastYear(account, supply.EsiId)
        );
        var credit = await Decide(customer.Contact!, supply.Premise.Address, customer.Class, plan, score, waiver);
        await grains.Account(account).Call(grain => grain.DecideCredit(request, credit));
        await database.RecordSignUpCredit(StoredJson.Write(credit), account);
        return credit;
    }

    /// <param name="score">From the order or from staff. With none, the bureau is asked if there is one.</param>
    public async Task<CreditDecision> Decide(
        Contact contact,
        Address address,
        CustomerClass customerClass,
        PricedOffer plan,
        int? score,
        CreditWaiver? waiver
    )
    {
        if (score is < CreditDecision.LowestScore or > CreditDecision.HighestScore)
            throw new FieldRefusal(
                "creditScore",
                $"A credit score is from {CreditDecision.LowestScore} to {CreditDecision.HighestScore}."
            );
        var catalogue = await catalogues.Current();
        var settings = catalogue.Settings<CreditSettings>();
        if (
            score is null
            && waiver is null
            && !catalogue.IsShadow
            && Uri.TryCreate(settings.CreditBureauUrl, UriKind.Absolute, out var bureau)
        )
        {
            var applicant = new Applicant(
                contact.Name,
                address.Street,
                address.City,
                address.State,
                address.Zip,
                contact.Email,
                contact.Phone
            );
            score = await CreditBureau.Score(
                bureau,
                Environment.GetEnvironmentVariable("REP_CREDIT_BUREAU_TOKEN"),
                applicant
            )
                is >= CreditDecision.LowestScore
                    and var given
                ? given
                : null;
        }

        return CreditDecision.For(
            score,
            waiver,
            customerClass,
            [.. plan.Periods.Select(period => period.Total)],
            settings
        );
    }
}
