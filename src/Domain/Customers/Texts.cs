using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Domain.Turns;

namespace Rep.Domain.Customers;

public enum TextKind
{
    BillReady,
    StatementReady,
    PaymentReceived,
    PaymentFailed,
    DisconnectNotice,
    Reconnected,
    LowBalance,
    WeeklyUsage,
    UsageAlert,
}

public enum TextStatus
{
    Queued,

    /// <summary>Twilio has been asked to send it, and has not said what became of it.</summary>
    Sent,
    Delivered,
    Bounced,

    /// <summary>It was no longer true, or no longer wanted, when its turn came.</summary>
    Withdrawn,
}

/// <summary>It holds for one number, so a new number needs a new one.</summary>
/// <param name="Phone">Ten digits.</param>
/// <param name="Evidence">How it was given.</param>
public sealed record TextConsent(string Phone, LocalDate Given, string Evidence)
{
    public LocalDate? Stopped { get; init; }
}

/// <param name="Day">A due date, or the last day that a balance includes.</param>
[Table("texts")]
public sealed record TextRow(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    string Phone,
    Language Language,
    RetailMarket Market,
    TextKind Kind,
    Money Amount,
    LocalDate? Day,
    TextStatus Status = TextStatus.Queued,
    LocalDate? Delivered = null,
    Care.Outlook? Outlook = null
) : Row;

/// <param name="Phone">The number that it is given for, which must be the account's.</param>
public sealed record ConsentToTexts(string Phone, string Evidence) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.MustExist().Contact!.PhoneDigits is { Length: 10 } digits && digits == Contact.Digits(Phone)
            ? state with
            {
                TextConsent = new(digits, decision.Today, Evidence),
            }
            : throw new Refusal("Texts go to the account's own phone number, which has ten digits. Save that first.");
}

public sealed record StopTexts : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.TextConsent is { Stopped: null } consent
            ? state with
            {
                TextConsent = consent with { Stopped = decision.Today },
            }
            : state;
}

public static class Texts
{
    public static bool AreWanted(Customer customer) =>
        customer.TextConsent is { Stopped: null } consent && consent.Phone == customer.Contact?.PhoneDigits;

    /// <summary>Returns its id, or null if the customer takes no texts.</summary>
    internal static string? Queue(
        Customer customer,
        TextKind kind,
        Money amount,
        LocalDate? day,
        Decision decision,
        Care.Outlook? outlook = null
    )
    {
        if (!AreWanted(customer) || decision.Catalogue.IsShadow)
            return null;

        var id = decision.NextId("text");
        decision.Write(
            new TextRow(
                id,
                customer.Account,
                decision.Today,
                customer.TextConsent!.Phone,
                customer.Contact!.Language,
                customer.Rules.Market,
                kind,
                amount,
                day,
                Outlook: outlook
            )
        );
        return id;
    }

    internal static void WithdrawIfUnsent(string? id, Decision decision)
    {
        if (id is not null && decision.Read<TextRow>(nameof(TextRow.Id), id) is [{ Status: TextStatus.Queued }])
            decision.Write(new Withdrawn(id, TextStatus.Withdrawn));
    }

    /// <summary>Tells of what a review has done. Of several bills, the last says what is due.</summary>
    internal static void Announce(Customer before, Customer customer, Decision decision)
    {
        if (!AreWanted(customer))
            return;

        if (
            decision
                .Rows.OfType<BillRow>()
                .LastOrDefault(row => decision.Rows.OfType<DeliveryRow>().Any(paper => paper.Document == row.Number)) is
            { } bill
        )
            Queue(
                customer,
                bill.Bill.IsStatement ? TextKind.StatementReady : TextKind.BillReady,
                bill.AmountDue - (bill.Bill.WithUtility ?? Money.Zero),
                bill.Due,
                decision
            );
        if (
            customer.Treatment is { IsPrepaid: false, Notice: var notice }
            && notice.Letter != before.Treatment?.Notice.Letter
        )
            Queue(customer, TextKind.DisconnectNotice, notice.Amount, notice.DisconnectOn, decision);
        if (before.History?.Off == true && customer is { History.Off: false, IsClosed: false })
            Queue(customer, TextKind.Reconnected, Money.Zero, null, decision);
    }

    [Table("texts", Write.Update)]
    private sealed record Withdrawn(string Id, TextStatus Status) : Row;
}
