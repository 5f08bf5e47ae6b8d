using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Market;

public enum TransitionRole
{
    Gaining,
    Leaving,
}

/// <summary>A service that a mass transition moves.</summary>
[Table("transitions", Write.InsertIfNew, Keys = 3)]
internal sealed record TransitionRow(
    EsiId Esiid,
    int Service,
    TransitionRole Role,
    AccountNumber Account,
    LocalDate Date
) : Row;

/// <summary>What a customer file (CBCI) says of a point. Any of it may be missing.</summary>
public sealed record GivenContact(string? Name, string? Phone, string? Email, Address? Mailing)
{
    public Contact Over(Contact? known)
    {
        var old = known ?? new Contact(Transition.Nameless);
        return old with
        {
            Name = Name ?? old.Name,
            Phone = Phone ?? old.Phone,
            Email = Email ?? old.Email,
            Mailing = Mailing ?? old.Mailing,
        };
    }
}

/// <param name="Gaps">What was missing or wrong, in words.</param>
[Table("transition_contacts", Write.Upsert)]
internal sealed record TransitionContactRow(EsiId Esiid, GivenContact Contact, string Gaps, LocalDate Received) : Row;

/// <summary>A row of a customer file. It goes to the account that the transition opened, or waits for it.</summary>
[StoredAs("ContactCame")]
public sealed record ContactReceived(GivenContact Contact, string Gaps) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        decision.Write(new TransitionContactRow(state.Id, Contact, Gaps, decision.Today));
        if (
            state.Services.LastOrDefault(s =>
                s.ByTransition && s.Status is not (ServiceStatus.Closed or ServiceStatus.Rejected)
            )
            is not { } service
        )
            return state with { GivenContact = Contact };
        decision.Send(service.Account, new MergeContact(Contact));
        return state;
    }
}

/// <summary>Takes what the market knows of a customer, and keeps what it does not say.</summary>
internal sealed record MergeContact(GivenContact Contact) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Contact is { } known
            ? state with
            {
                Contact = (
                    Parts(Contact.Name).SetEquals(Parts(known.Name)) ? Contact with { Name = null } : Contact
                ).Over(known),
            }
            : state;

    // The market writes SAMPLE,PAT for Pat Sample.
    private static HashSet<string> Parts(string? name) =>
        [.. (name ?? "").Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(Words.Letters)];
}

/// <summary>The provider of last resort asks for a point of the customer file itself.</summary>
/// <param name="Address">The premise's, if ERCOT's extract has it. The file gives only where bills go.</param>
public sealed record EnrolInTransition(string Tdsp, string Mark, LocalDate? Date, Address? Address = null)
    : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (state.GivenContact is not { } given || state.IsOurs)
            return state;
        var contact = given.Over(null);
        return new PlaceOrder(OrderKind.Switch, Transition.AccountFor(state), Date)
        {
            Name = contact.Name,
            Phone = contact.Phone,
            Mailing = contact.Mailing,
            Mark = Mark,
            Opening = new OpenAccount(contact, null),
            Premise = new Premise(Tdsp) { Address = Address ?? contact.Mailing ?? new Address() },
            Terms = Transition.Terms(decision.Catalogue, Date ?? decision.Today, (Address ?? contact.Mailing)?.City),
        }.Apply(state with { GivenContact = null }, decision);
    }
}

public static class Transition
{
    public const string Nameless = "Occupant";
    public const string NoProduct = "no-polr-product";

    public static AccountNumber AccountFor(ServicePoint point) =>
        new(point.Services.IsEmpty ? $"T{point.Id}" : $"T{point.Id}-{point.Services.Length + 1}");

    /// <summary>Null if there is no such product, so that the first bill waits for one.</summary>
    public static Terms? Terms(Catalog catalogue, LocalDate start, string? city = null) =>
        (
            catalogue.Product(catalogue.Settings<MarketSettings>().PolrProduct, start)
            ?? catalogue.All<Product>().FirstOrDefault(p => p.Polr)
        )
            is { } product
            ? new Terms(new Contract(product.Code, start, start), AreaNamed(city, catalogue))
            : null;

    public static ServicePoint Begin(ServicePoint point, Service service, Decision decision)
    {
        point = point.With(service with { ByTransition = true }, decision);
        decision.Write(
            new TransitionRow(point.Id, service.Number, TransitionRole.Gaining, service.Account, decision.Today)
        );
        decision.Send(service.Account, new SendWelcomeLetter(point.Id, service.Number, LetterType.Transition));
        return point;
    }

    /// <summary>A service that came with no product to go on waits for one, and takes it as soon as there is.</summary>
    public static Customer AwaitProduct(Customer customer, Decision decision)
    {
        foreach (
            var supply in customer.Supplies.Where(each =>
                each is { Contracts.IsEmpty: true, Service.ByTransition: true }
            )
        )
        {
            if (supply.Service is { HasBegun: false, Status: not ServiceStatus.PendingEnrolment })
                continue;
            if (Terms(decision.Catalogue, supply.Service!.Start, supply.Premise.Address.City) is { } terms)
            {
                customer = new TermsAgreed(
                    supply.EsiId,
                    supply.Number,
                    terms with
                    {
                        TaxArea = supply.TaxArea ?? terms.TaxArea,
                    }
                )
                {
                    IsNew = true,
                }.Apply(customer, decision);
                continue;
            }

            const string Reason =
                "A mass transition brings this service, and there is no product to put it on. Name one in the setting polrProduct.";
            decision.Hold(
                new Work.WorkItem(NoProduct, Work.Worklists.Protection, supply.EsiId.Text, Reason)
                {
                    Account = customer.Account,
                    EsiId = supply.EsiId,
                    DaysToSolve = 1,
                }
            );
        }

        return customer;
    }

    private static string? AreaNamed(string? city, Catalog catalogue) =>
        city is null
            ? null
            : catalogue.TaxesOf(city).Concat(catalogue.TaxesOf(city.Replace(' ', '-'))).FirstOrDefault()?.Area;
}
