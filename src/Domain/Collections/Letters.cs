using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;

namespace Rep.Domain.Collections;

public enum LetterType
{
    Welcome,
    Deposit,
    Reminder,
    DisconnectNotice,
    PlanAgreement,
    ReturnedPayment,
    ContractExpiry,
    FinalNotice,
    DropNotice,
    Transition,

    /// <summary>Asks for charges that no bill will carry.</summary>
    BalanceDue,
    ContractDocuments,
    DebitConfirmation,
    LifeSupportForm,
    LowBalance,

    /// <summary>Tells a prepaid customer what share of each top-up will go to a debt from before.</summary>
    OldDebt,
    UnclaimedProperty,
    WeeklyUsage,
    UsageAlert,

    /// <summary>In the words of staff.</summary>
    Message,

    // These go only with another letter.
    TermsOfService,
    YourRights,
    AdverseAction,
    Protections,
    PrepaidDisclosure,
}

/// <summary>A document that goes with a letter, as it was worded then.</summary>
/// <param name="Wording">As staff had edited it, or null for the standard one.</param>
public sealed record Enclosure(LetterType Type, string Version, string? Wording)
{
    /// <summary>
    /// A standard wording that has been released is never edited. A new one takes a new version and a new file.
    /// </summary>
    public const string StandardVersion = "standard-1";

    public static Enclosure Of(LetterType type, Customer customer, Decision decision)
    {
        var wording = decision
            .Catalogue.Find<LetterWording>(LetterWording.KeyOf(type, customer.MustExist().Contact!.Language))
            ?.Source;
        return new(type, wording is null ? StandardVersion : Work.WorkItem.Digest(wording)[..8], wording);
    }
}

/// <summary>
/// What a letter's template may say. A welcome needs <see cref="ServiceAddress"/>, <see cref="Start"/> and
/// <see cref="Plan"/>; a contract expiry <see cref="Plan"/> and <see cref="End"/>; a deposit request
/// <see cref="Amount"/> and <see cref="DueOn"/>.
/// </summary>
public sealed record LetterFacts
{
    public Money? Amount { get; init; }

    public Money? Fees { get; init; }

    public LocalDate? DueOn { get; init; }

    public LocalDate? DisconnectOn { get; init; }

    public string? ServiceAddress { get; init; }

    public LocalDate? Start { get; init; }

    public LocalDate? End { get; init; }

    /// <summary>The product's name.</summary>
    public string? Plan { get; init; }

    public string? NextPlan { get; init; }

    /// <summary>For the Facts Label that is enclosed.</summary>
    public PlanFacts? Label { get; init; }

    public int? Installments { get; init; }

    public Money? Installment { get; init; }

    [OmitWhenFalse]
    public bool SwitchHold { get; init; }

    [OmitWhenFalse]
    public bool AutopayStopped { get; init; }

    public Money? DownPayment { get; init; }

    public LocalDate? DownPaymentOn { get; init; }

    /// <summary>As it is shown, with its last four digits.</summary>
    public string? BankAccount { get; init; }

    public int? Score { get; init; }

    public string? Bureau { get; init; }

    /// <summary>The place that contract documents are for.</summary>
    public EsiId? EsiId { get; init; }

    /// <summary>A contract's price, where no Facts Label gives it.</summary>
    public Product? Product { get; init; }

    [OmitWhenFalse]
    public bool MayRescind { get; init; }

    public PrepaidTerms? Prepaid { get; init; }

    public int? DaysLeft { get; init; }

    /// <summary>Of each top-up.</summary>
    public decimal? Share { get; init; }

    public Care.Outlook? Outlook { get; init; }

    public string? Subject { get; init; }

    public string? Text { get; init; }

    public ImmutableArray<Enclosure> Enclosures { get; init; } = [];
}

/// <summary>A letter, frozen when it is written so that it can be drawn again as it was sent.</summary>
/// <param name="Wording">The template as staff had edited it, or null for the standard one.</param>
public sealed record Letter(
    Contact To,
    Address Address,
    Company From,
    LetterFacts Facts,
    string? Wording,
    Market.RetailMarket Market = default
);

/// <summary>A template that staff have edited.</summary>
public sealed record LetterWording(LetterType Type, Language Language, string Source) : Entry
{
    public override string Key => KeyOf(Type, Language);

    public static string KeyOf(LetterType type, Language language) => $"{type.Word()}|{language.Word()}";
}

/// <param name="Withdrawn">The day on which it was taken back before it could leave.</param>
[Table("letters")]
public sealed record LetterRow(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    LetterType Kind,
    Letter Letter,
    LocalDate? Withdrawn = null
) : Row;

[Table("letters", Write.Update)]
internal sealed record LetterWithdrawn(string Id, LocalDate Withdrawn) : Row;

public static class Letters
{
    public const string Paper = "letter";

    /// <summary>A letter whose customer is told when it leaves, because a period counts from then.</summary>
    public const string NoticePaper = "notice";

    /// <summary>An e-mail about usage, which is never printed instead.</summary>
    public const string NewsPaper = "news";

    /// <summary>The e-mail of a notice that is also posted. It is never printed instead.</summary>
    public const string CopyPaper = "copy";

    public const string CopySuffix = "-copy";

    public static void WithdrawIfUnsent(string letter, Decision decision)
    {
        if (decision.Read<DeliveryRow>(nameof(DeliveryRow.Document), letter) is [{ CanBeWithdrawn: true }])
            decision.Write(new LetterWithdrawn(letter, decision.Today));
    }

    public static Address AddressOf(Customer customer) =>
        customer.Contact?.Mailing
        ?? customer.Supplies.OrderBy(s => !s.HasEnded).LastOrDefault()?.Premise.Address
        ?? new Address();

    /// <summary>Keeps a letter on an open account and queues it for delivery. Returns its id.</summary>
    public static string Write(Customer customer, LetterType type, LetterFacts facts, Decision decision)
    {
        var id = decision.NextId();
        var contact = customer.MustExist().Contact!;
        var address = AddressOf(customer);
        var wording = decision.Catalogue.Find<LetterWording>(LetterWording.KeyOf(type, contact.Language))?.Source;
        decision.Write(
            new LetterRow(
                id,
                customer.Account,
                decision.Today,
                type,
                new Letter(
                    contact,
                    address,
                    decision.Catalogue.Company.In(customer.Rules),
                    facts,
                    wording,
                    customer.Rules.Market
                )
            )
        );

        foreach (var delivery in DeliveriesOf(id, type, customer, decision.Today))
            decision.Write(delivery);
        return id;
    }

    public static bool IsNews(this LetterType type) => type is LetterType.WeeklyUsage or LetterType.UsageAlert;

    private static DeliveryRow[] DeliveriesOf(string id, LetterType type, Customer customer, LocalDate today)
    {
        var contact = customer.Contact!;
        var usual = new DeliveryRow(id, Paper, customer.Account, today, contact.Delivery, contact.Email);
        var email = usual with { Channel = DeliveryChannel.Email };
        if (type.IsNews())
            return [email with { Kind = NewsPaper }];

        // A warning must come electronically, even to someone who has their bills on paper.
        if (type == LetterType.LowBalance && contact.Email is not null)
            return [email];
        if (type is not (LetterType.DisconnectNotice or LetterType.DropNotice))
            return [usual];

        var posted = usual with
        {
            Kind = type == LetterType.DisconnectNotice ? NoticePaper : Paper,
            Channel = DeliveryChannel.Print,
        };
        return contact.Delivery == DeliveryChannel.Email
            ? [posted, email with { Document = id + CopySuffix, Kind = CopyPaper }]
            : [posted];
    }
}
