using System.Collections.Immutable;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Prepay;

/// <param name="Text">The id of the text message that went with the letter, if one did.</param>
public sealed record Warning(LocalDate Date, string Letter, string? Text);

/// <summary>Warns of a low balance, and starts treatment once it is below the disconnection balance.</summary>
internal static class LowBalance
{
    private const int WarningLasts = 7;

    public static Customer Review(Customer customer, Decision decision)
    {
        if (PrepaidStanding.Of(customer) is not { } standing)
            return customer;
        if (standing.IsOff)
            HoldIfDormant(customer, decision);

        customer =
            !IsLow(standing, decision) ? ForgetWarnings(customer, decision)
            : standing.IsOff ? customer
            : Warn(customer, standing, decision);
        var isShort = standing.Credit + customer.AmountInFlight < standing.Terms.DisconnectionBalance;
        if (
            !isShort
            || customer.Treatment is not null
            || customer.Prepaid!.Warnings is not [.., var warning]
            || customer.IsProtected(decision)
        )
            return customer;

        // The guards go by the warnings' own deliveries. The notice only holds the treatment's place.
        var notice = new Notice(warning.Letter, warning.Date, decision.Today, standing.ToConnect, [])
        {
            Sent = warning.Date,
            InShadow = decision.Catalogue.IsShadow,
        };
        return customer with
        {
            Treatment = new Treatment(notice, Call: null) { IsPrepaid = true },
            EverTreated = true,
        };
    }

    /// <summary>
    /// Until an order is placed, it is enough not to be short. After that it takes the connection balance.
    /// </summary>
    public static bool HasPaid(Customer customer, bool wasOrderedOff)
    {
        if (PrepaidStanding.Of(customer) is not { } standing)
            return true;

        // A bank debit takes days to settle, which is too long to sit in the dark. A card answers in moments.
        var credit =
            standing.Credit
            + customer.InFlight.Where(payment => payment.Source != Sources.Card).Sum(payment => payment.Amount);
        return credit >= (wasOrderedOff ? standing.Terms.ConnectionBalance : standing.Terms.DisconnectionBalance);
    }

    /// <summary>Paper is no warning, and nor is an e-mail or a text that bounced.</summary>
    public static Guard WasWarned(Customer customer, Decision decision)
    {
        var warnings = customer.Prepaid?.Warnings ?? [];
        var mails = decision
            .Read<DeliveryRow>(nameof(DeliveryRow.Document), warnings.Select(warning => warning.Letter))
            .Where(mail => mail.Channel == DeliveryChannel.Email && (mail.Batch is null || decision.Catalogue.IsShadow))
            .Select(mail => (Id: mail.Document, Day: mail.Sent, By: "e-mail"));
        var texts = decision
            .Read<TextRow>(nameof(TextRow.Id), warnings.Select(warning => warning.Text).OfType<string>())
            .Where(text => text.Status == TextStatus.Delivered)
            .Select(text => (text.Id, Day: text.Delivered, By: "text"));
        var (id, day, by) = mails
            .Concat(texts)
            .FirstOrDefault(each => each.Day < decision.Today && each.Day >= decision.Today.PlusDays(-WarningLasts));
        return day is null
            ? new(
                "warning",
                Passed: false,
                $"No low-balance warning was delivered by e-mail or text 1 to {WarningLasts} days ago."
            )
            : new("warning", Passed: true, $"Warning {id} was delivered by {by} on {day.Value.Iso()}.");
    }

    public static Guard IsStillShort(Customer customer)
    {
        if (PrepaidStanding.Of(customer) is not { } standing)
            return new("balance", Passed: false, "The account is no longer prepaid.");

        var limit = standing.Terms.DisconnectionBalance;
        var inFlight = customer.AmountInFlight + customer.Contested;
        var evidence =
            $"The credit is {standing.Credit}, with {inFlight} in flight or in dispute. The disconnection balance is {limit}.";
        return new("balance", Passed: standing.Credit + inFlight < limit, evidence);
    }

    /// <summary>
    /// Nobody is warned before their first day is charged, since their first payment may be on its way.
    /// </summary>
    private static bool IsLow(PrepaidStanding standing, Decision decision)
    {
        if (standing.Pace is not { } pace)
            return false;

        var days = Math.Clamp(decision.Catalogue.Settings<PrepaidSettings>().PrepaidWarningDays, 1, WarningLasts);
        return standing.Credit - new Money(Math.Max(pace.Cents, 0) * days) <= standing.Terms.DisconnectionBalance;
    }

    private static Customer Warn(Customer customer, PrepaidStanding standing, Decision decision)
    {
        var account = customer.Prepaid!;
        var today = decision.Today;
        if (customer.Contact!.Email is null && !Texts.AreWanted(customer))
            PrepaidAccounts.Hold(
                customer,
                "prepaid-unreachable",
                "The balance is low, and the customer has neither an e-mail address nor texts. A warning on paper supports no disconnection.",
                decision
            );
        if (account.Warnings is [.., var last] && last.Date.PlusDays(WarningLasts - 1) is var again && again > today)
        {
            decision.WakeOn(again);
            return customer;
        }

        var facts = new LetterFacts
        {
            Amount = standing.Credit,
            End = standing.Through,
            Prepaid = standing.Terms,
            DaysLeft = standing.DaysLeft,
        };
        var warning = new Warning(
            today,
            Letters.Write(customer, LetterType.LowBalance, facts, decision),
            Texts.Queue(customer, TextKind.LowBalance, standing.Credit, standing.Through, decision)
        );
        decision.WakeOn(today.PlusDays(WarningLasts - 1));
        return customer with { Prepaid = account with { Warnings = [.. account.Warnings.TakeLast(1), warning] } };
    }

    /// <summary>Someone who has topped up is warned afresh the next time.</summary>
    private static Customer ForgetWarnings(Customer customer, Decision decision)
    {
        if (customer.Prepaid!.Warnings is not [.., var last])
            return customer;

        Letters.WithdrawIfUnsent(last.Letter, decision);
        Texts.WithdrawIfUnsent(last.Text, decision);
        return customer with { Prepaid = customer.Prepaid with { Warnings = [] } };
    }

    private static void HoldIfDormant(Customer customer, Decision decision)
    {
        var off = customer.History?.LastDisconnected ?? decision.Today;
        var day = off.PlusDays(decision.Catalogue.Settings<PrepaidSettings>().PrepaidDormantDays);
        if (day > decision.Today)
        {
            decision.WakeOn(day);
            return;
        }

        var reason = $"The power has been off since {off.Iso()}. If the customer has left, send the move-out.";
        foreach (var supply in customer.Supplies.Where(each => each.Service?.Status == ServiceStatus.Disconnected))
        {
            var item = new WorkItem(PrepaidAccounts.DormantCode, Worklists.Protection, supply.EsiId.Text, reason);
            decision.Hold(item with { Account = customer.Account, EsiId = supply.EsiId });
        }
    }
}
