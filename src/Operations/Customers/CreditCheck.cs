using Rep.Domain.Customers;
using Rep.Outside.Customers;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

internal static class CreditCheck
{
    /// <summary>Decides an open account's credit from a score or a waiver that staff have been given.</summary>
    public static async Task<CreditDecision> Enter(
        Book book,
        Actor actor,
        string account,
        int? score,
        CreditWaiver? waiver,
        string requestId
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        var (customer, today) = (await book.Grains.CustomerOf(account), await book.Today());
        if (
            customer.Supplies.LastOrDefault(s => !s.HasEnded) is not { } supply
            || supply.ContractOn(today)?.Version(await book.Catalogue()) is not { } product
        )
            throw new Refusal($"{account} has no service now or to come.");
        var plan = (await Offers.In(book, supply.Premise, customer.Class)).Price(
            product,
            await OwnUsage.LastYear(book, account, supply.EsiId)
        );
        var credit = await Decide(book, customer.Contact!, supply.Premise.Address, customer.Class, plan, score, waiver);
        await book.Grains.Account(account).Call(grain => grain.DecideCredit(request, credit));
        await book.Database.RecordSignUpCredit(StoredJson.Write(credit), account);
        return credit;
    }

    /// <param name="score">From the order or from staff. With none, the bureau is asked if there is one.</param>
    public static async Task<CreditDecision> Decide(
        Book book,
        Contact contact,
        Address address,
        CustomerClass customerClass,
        Offered plan,
        int? score,
        CreditWaiver? waiver
    )
    {
        if (score is < CreditDecision.LowestScore or > CreditDecision.HighestScore)
            throw new FieldRefusal(
                "creditScore",
                $"A credit score is from {CreditDecision.LowestScore} to {CreditDecision.HighestScore}."
            );
        var catalogue = await book.Catalogue();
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
