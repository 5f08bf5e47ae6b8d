using NodaTime.Text;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Operations.Payments;

namespace Rep.Portal.Site;

/// <summary>What customers are told, on the site and by phone, in their language.</summary>
internal static class SiteWords
{
    public static string Of(this Wording words, Commodity commodity) =>
        commodity == Commodity.Gas ? words.Say("Gas") : words.Say("Electricity");

    public static string Units(this Wording words, Commodity commodity) =>
        commodity == Commodity.Gas ? words.Say("therms") : "kWh";

    /// <summary>Its street, and what is supplied there if that could be either.</summary>
    public static string Of(this Wording words, Supply supply) =>
        supply.Premise is { UtilityAccount: { } account } premise
            ? $"{premise.Address.Street ?? account.Number} · {words.Of(account.Commodity)}"
            : supply.Premise.Address.Street ?? supply.EsiId.Text;

    public static string Of(this Wording words, OrderKind kind) =>
        kind switch
        {
            OrderKind.Switch => words.Say("Switch to us"),
            OrderKind.MoveIn => words.Say("Move-in"),
            _ => words.Say("Move-out"),
        };

    public static string Of(this Wording words, OrderStatus status) =>
        status switch
        {
            OrderStatus.Queued => words.Say("Received"),
            OrderStatus.Sent or OrderStatus.Acknowledged => words.Say("Sent to your utility"),
            OrderStatus.Scheduled => words.Say("Scheduled"),
            OrderStatus.Complete => words.Say("Done"),
            OrderStatus.Cancelled => words.Say("Cancelled"),
            _ => words.Say("Could not be done"),
        };

    public static string Of(this Wording words, PaymentStatus status) =>
        status switch
        {
            PaymentStatus.Pending => words.Say("On its way"),
            PaymentStatus.Settled => words.Say("Received"),
            PaymentStatus.Failed => words.Say("Failed"),
            PaymentStatus.Refunded => words.Say("Refunded"),
            PaymentStatus.Disputed => words.Say("Disputed"),
            _ => words.Say("Returned"),
        };

    /// <summary>Operations refuse in English. Someone who reads Spanish gets its translation, or else the gist of it.</summary>
    public static string Of(this Wording words, Refusal refusal) =>
        refusal switch
        {
            FieldRefusal { IsTranslated: true } => refusal.Message,
            StaleRefusal => words.Say(
                "Your account has changed since this page was opened, so nothing was done. Check it, and try again."
            ),
            CardServiceRefusal => words.Say(
                "We could not do that with a card just now. Try again later, or pay another way."
            ),
            _ when !words.Spanish => Show.Sentence(refusal.Message),
            _ when words.Refusal(refusal.Message) is { } translated => translated,
            FieldRefusal { Field: "email" } => words.Say("Check the e-mail address."),
            FieldRefusal { Field: "phone" } => words.Say("A phone number has ten digits."),
            FieldRefusal { Field: "date" } => words.Say("Choose a date from today on."),
            FieldRefusal { Field: "password" } => words.Say(
                "A password has at least {0} characters.",
                Logins.MinPasswordLength
            ),
            FieldRefusal { Field: "address" } => words.Say("Give the number and the street, such as 123 N Main St."),
            NotFound => words.Say("We did not find that."),
            _ => words.Say("We could not do that. Call us and we will help."),
        };

    public static string Month(this Wording words, string month) =>
        YearMonthPattern.Iso.Parse(month) is { Success: true } parsed
            ? $"{words.ShortMonth(parsed.Value.OnDayOfMonth(1))} {parsed.Value.Year}"
            : month;

    public static string? Done(this Wording words, string? what) =>
        what switch
        {
            "unchanged" => words.Say("Nothing was changed."),
            "stopped" => words.Say("The payment is stopped. Nothing will be taken."),
            "asked" => words.Say("We have your request."),
            "saved" => words.Say("Saved."),
            "paid" => words.Say("Thank you. Your payment is listed below."),
            "paid-all" => words.Say("Thank you. Each payment is listed under its account."),
            "link" => words.Say("If we have an e-mail address for you, a link is on its way to it."),
            _ => null,
        };
}
