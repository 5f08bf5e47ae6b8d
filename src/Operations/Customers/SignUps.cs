using System.Globalization;
using System.Security.Cryptography;
using Rep.Domain.Care;
using Rep.Domain.Catalogue;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Prepay;
using Rep.Formats.Tables;
using Rep.Operations.Commissions;
using Rep.Operations.Market;
using Rep.Outside.Mail;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

public enum StartKind
{
    Switch,
    MoveIn,
}

/// <summary>Someone asks us to serve a place.</summary>
public sealed record SignUp(
    StartKind Kind,
    Location Place,
    string Product,
    Contact Contact,
    LocalDate? Date,
    Consent Consent
)
{
    /// <summary>The account to add the service to. With none, one is opened.</summary>
    public AccountNumber? Account { get; init; }

    public Buyer Buyer { get; init; } = new(SalesChannel.Staff);

    public string? Agent { get; init; }

    /// <summary>The API key that it came by.</summary>
    public string? Client { get; init; }

    public int? CreditScore { get; init; }

    public CreditWaiver? Waiver { get; init; }

    public bool LifeSupport { get; init; }

    public string? TaxArea { get; init; }

    /// <summary>The account's service whose contract goes along on a move, in place of a plan that is on offer.</summary>
    public EsiId? MovedFrom { get; init; }

    /// <summary>Where the place is a utility's account, and not an ESI ID.</summary>
    public Premise? AtUtility { get; init; }

    public Premise Premise => AtUtility ?? new Premise(Place.Tdsp);

    public Address Address => Place.Address with { State = Premise.Rules.State };
}

public sealed class SignUps(
    Database database,
    GrainClient grains,
    CatalogueStore catalogues,
    BookClock clock,
    Agents agentDesk,
    CreditCheck creditCheck,
    Ordering ordering,
    Shop shop
)
{
    /// <summary>
    /// Decides credit, keeps the consent and places the order.
    /// The same request makes one account and one order, however often it is sent.
    /// </summary>
    public async Task<SignUpRow> Place(Actor actor, SignUp signUp, string request)
    {
        actor.Need(Permission.PlaceOrders);
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        var taxArea = TaxAreaOf(signUp, catalogue);
        var moved = await MovedContract(signUp, catalogue, today);
        var row = await database.SignUpOf(request) ?? await Record(signUp, moved?.AsSold(catalogue), request, today);
        try
        {
            var (point, draft) = await ordering.Draft(
                FormOf(
                    signUp,
                    row,
                    EnrolmentOf(signUp, row, moved ?? new(row.Product, signUp.Date ?? today, today), taxArea)
                )
            );
            var order = draft with
            {
                Reference = row.Reference,
                Deposit = row.Credit?.Deposit is { Cents: > 0 } deposit ? deposit : null,
                CreditScore = row.Credit?.Score,
            };
            var placing = actor.Request(Permission.PlaceOrders, $"{request}/order");
            await grains.Orders(point).Call(orders => orders.PlaceSignUp(placing, order));
        }
        catch (Refusal)
        {
            await database.ForgetSignUp(request);
            throw;
        }

        await grains.CatchUp(row.Account);
        return row;
    }

    public static Contact Checked(Contact contact) =>
        contact switch
        {
            { Email: { } email } when new Correspondent("", email).Mailbox() is null => throw new FieldRefusal(
                "email",
                $"'{email}' is not an e-mail address."
            ),
            { Delivery: DeliveryChannel.Email, Email: null } => throw new FieldRefusal(
                "email",
                "Bills by e-mail need an e-mail address."
            ),
            { PhoneDigits.Length: not 10 } => throw new FieldRefusal("phone", "A phone number has ten digits."),
            _ => contact,
        };

    private static Enrolment EnrolmentOf(SignUp signUp, SignUpRow row, Contract contract, string? taxArea)
    {
        var customerClass = signUp.Place.Class;
        var opening = row.Credit is { } credit
            ? new OpenAccount(signUp.Contact, customerClass)
            {
                Agent = signUp.Agent,
                DunningLevel = credit.DunningLevel,
            }
            : null;
        var (street, city, state, zip, county) = signUp.Address;
        var premise = signUp.Premise with
        {
            Tdsp = Ordering.Duns(signUp.Place.Tdsp),
            Address = new Address(OneLine(street), OneLine(city), state, OneLine(zip), OneLine(county)),
        };
        var terms = new Terms(contract, taxArea) { Class = customerClass, MovedFrom = signUp.MovedFrom };
        return new Enrolment(row.Account, opening, premise, terms);
    }

    private static string? OneLine(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : Typed.Read(text.ReplaceLineEndings(" ").Trim(), PlainText.Clean);

    private static OrderForm FormOf(SignUp signUp, SignUpRow row, Enrolment enrolment)
    {
        var kind = signUp.Kind == StartKind.Switch ? OrderKind.Switch : OrderKind.MoveIn;
        return new(kind, row.Account, row.Esiid.Text, signUp.Date)
        {
            Enrolment = enrolment,
            LifeSupport = signUp.LifeSupport,
            Details = new Dictionary<string, string>(OrderForm.DetailsOf(signUp.Premise))
            {
                ["name"] = row.Opens ? signUp.Contact.Name : "",
                ["phone"] = signUp.Contact.Phone ?? "",
            },
        };
    }

    private async Task<Contract?> MovedContract(SignUp signUp, Catalog catalogue, LocalDate today)
    {
        if (signUp is not { MovedFrom: { } from, Account: { } account })
            return null;

        var customer = await grains.CustomerOf(account);
        var contract = MoveContract.Movable(
            customer,
            customer.LatestAt(from),
            signUp.Premise,
            signUp.Place.Class,
            signUp.Date ?? today,
            catalogue
        );
        return signUp.Kind == StartKind.MoveIn && contract is not null
            ? contract
            : throw new FieldRefusal("product", "A plan can be kept only on a move, and only while its term runs.");
    }

    private async Task<SignUpRow> Record(SignUp signUp, Product? kept, string request, LocalDate today)
    {
        var place = signUp.Place;
        Check(signUp, today);
        if (signUp.Agent is { } agent && await agentDesk.Find(agent) is not { Status: AgentStatus.Active })
            throw new FieldRefusal("agent", $"There is no active agent {agent}.");
        var offers = await shop.OffersIn(signUp.Premise, place.Class, signUp.Buyer);
        var plan = offers.Price(kept ?? offers.Named(signUp.Product), []);
        var isPrepaid = plan.Product.Prepaid is not null;
        if (isPrepaid && signUp.LifeSupport)
            throw new FieldRefusal(
                "product",
                "Someone who needs power for life support may not have prepaid service. Choose another plan."
            );
        if (isPrepaid && signUp is { Account: null, Contact.Email: null })
            throw new FieldRefusal("email", "Prepaid service needs an e-mail address for its warnings.");
        if (signUp.Account is { } account)
            await ThrowIfOfOtherKind(account, isPrepaid, today);

        // Prepaid service takes no deposit, so nobody's credit is looked up for it.
        var credit =
            signUp.Account is not null ? null
            : isPrepaid ? new CreditDecision(null, null, Money.Zero, 2)
            : await creditCheck.Decide(
                signUp.Contact,
                signUp.Address,
                place.Class,
                plan,
                signUp.CreditScore,
                signUp.Waiver
            );
        if (
            credit is not null
            && place.Class == CustomerClass.Residential
            && !signUp.Premise.Rules.TakesHouseholdDeposits
        )
            credit = credit with { Deposit = Money.Zero };
        await database.Write(
            new SignUpRow(
                request,
                signUp.Account ?? await NewAccount(),
                signUp.Account is null,
                signUp.Client,
                clock.Now,
                EsiId.Parse(place.Esiid),
                plan.Product.Code,
                signUp.Consent,
                credit
            )
        );
        return await database.SignUpOf(request)
            ?? throw new Refusal("The same order was refused a moment ago. Send it again to learn why.");
    }

    private async Task ThrowIfOfOtherKind(AccountNumber account, bool isPrepaid, LocalDate today)
    {
        var customer = await grains.CustomerOf(account);
        if (isPrepaid)
            PrepaidAccounts.ThrowIfBarred(customer, today);
        if (!customer.IsClosed && !customer.Supplies.IsEmpty && isPrepaid != customer.Prepaid is not null)
            throw new FieldRefusal(
                "product",
                "An account's services are all prepaid or all postpaid. Open another account for this one."
            );
    }

    private static void Check(SignUp signUp, LocalDate today)
    {
        var place = signUp.Place;
        if (place.IsRetired)
            throw new FieldRefusal("esiid", "The wires company has retired that ESI ID.");
        if (place.SwitchHold)
            throw new FieldRefusal(
                "esiid",
                "That address has a switch hold, which its present retailer must lift first."
            );
        if (place.Status == "De-Energized" && signUp.Kind == StartKind.Switch)
            throw new FieldRefusal("kind", "The power is off at that address, so it needs a move-in and not a switch.");
        if (signUp is { Kind: StartKind.MoveIn, Date: null })
            throw new FieldRefusal("date", "A move-in needs a date.");
        if (signUp.Date < today)
            throw new FieldRefusal("date", $"The date cannot be before today, {today.Iso()}.");
        if (signUp.Account is not null)
            return;

        var contact = signUp.Contact;
        if (Contact.ReasonToRefuseName(contact.Name) is { } reason)
            throw new FieldRefusal("name", reason);
        Checked(contact);
    }

    // Digits only, for a phone's keypad, and not in sequence, so that one account's number tells nothing of another's.
    private async Task<AccountNumber> NewAccount()
    {
        while (true)
        {
            var number = RandomNumberGenerator.GetInt32(1_000_000_000, int.MaxValue);
            var account = new AccountNumber(number.ToString(CultureInfo.InvariantCulture));
            if (!await database.IsAccountNumberTaken(account))
                return account;
        }
    }

    private static string? TaxAreaOf(SignUp signUp, Catalog catalogue)
    {
        string? Named(string? name) =>
            catalogue
                .All<Tax>()
                .Select(tax => tax.Area)
                .FirstOrDefault(area => Words.Letters(area) == Words.Letters(name ?? ""));
        return signUp.TaxArea is { } given
            ? Named(given) ?? throw new FieldRefusal("taxArea", $"No taxes are set up for {given}.")
            : Named(signUp.Place.City)
                ?? Named(
                    signUp.AtUtility is null ? catalogue.Settings<ShopSettings>().OtherTaxArea : signUp.Place.County
                );
    }
}
