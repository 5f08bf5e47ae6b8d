using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>One condition of a lawful disconnection, and the facts that were found.</summary>
internal sealed record Guard(string Name, bool Passed, string Evidence);

internal enum GuardStage
{
    Queued,
    Leaving,
}

/// <param name="Reference">Null where a guard failed before there was an order.</param>
[Table("guard_checks")]
internal sealed record GuardCheck(
    string Id,
    string Account,
    EsiId Esiid,
    OrderKind Kind,
    string? Reference,
    GuardStage Stage,
    LocalDate Date,
    Instant At,
    bool Passed,
    ImmutableArray<Guard> Guards
) : Row;

/// <summary>A disconnect that was let go, which counts towards its day's cap.</summary>
[Table("disconnections", Write.Upsert)]
internal sealed record DisconnectionRow(string Reference, LocalDate Date) : Row;

/// <summary>A file of payments came from a source on a day.</summary>
[Table("payment_files", Write.InsertIfNew)]
internal sealed record PaymentFileRow(string Id) : Row
{
    public static PaymentFileRow Of(string source, LocalDate day) => new($"{Words.Letters(source)}|{day.Iso()}");
}

[Table("waiting_payments")]
internal sealed record WaitingPayment(long Id, string Account) : Row;

/// <summary>What must hold for a disconnect, or a move-out for non-payment (16 TAC 25.483). A guard that lacks its facts fails.</summary>
internal static class Guards
{
    public const string Cap = "cap";
    public const string Hours = "hours";

    /// <param name="reference">The order, once it is about to leave.</param>
    public static ImmutableArray<Guard> Check(
        Customer customer,
        Supply supply,
        OrderKind kind,
        string? reference,
        Decision decision
    ) =>
        [
            Noticed(AsDelivered(customer.Treatment?.Notice, decision), decision.Today, decision.Catalogue.IsShadow),
            Unpaid(customer, decision),
            PaymentsApplied(customer, leaving: reference is not null, decision),
            WorkingDay(decision),
            .. decision.Catalogue.IsLive ? [BusinessHours(decision)] : Array.Empty<Guard>(),
            Weather(supply.Premise.Address.County, decision),
            DisasterHold.Over(customer, decision) is { } disaster
                ? new("disaster", false, $"A disaster hold covers {disaster.Place}: {disaster.Name}.")
                : new("disaster", true, "No disaster hold applies."),
            customer.Shield(decision) is { } shield
                ? new("protection", false, $"The account is protected: {shield}.")
                : new("protection", true, "No protection or payment plan applies."),
            .. kind == OrderKind.Disconnect
                ? [BelowCap(customer.Treatment?.ReleasedBy, reference, decision)]
                : Array.Empty<Guard>(),
        ];

    /// <summary>The evidence of the guards that failed, or null.</summary>
    public static string? Bar(ImmutableArray<Guard> guards) =>
        guards.All(g => g.Passed) ? null : string.Join(' ', guards.Where(g => !g.Passed).Select(g => g.Evidence));

    public static void Keep(
        Customer customer,
        EsiId esiid,
        OrderKind kind,
        string? reference,
        GuardStage stage,
        ImmutableArray<Guard> guards,
        Decision decision
    ) =>
        decision.Write(
            new GuardCheck(
                decision.NextId("check"),
                customer.Account,
                esiid,
                kind,
                reference,
                stage,
                decision.Today,
                decision.Now,
                guards.All(g => g.Passed),
                guards
            )
        );

    // The record of its delivery has the last word.
    private static Notice? AsDelivered(Notice? notice, Decision decision) =>
        notice is not null
        && decision.Read<Billing.DeliveryRow>(nameof(Billing.DeliveryRow.Document), notice.Letter) is [{ Sent: null }]
            ? notice with
            {
                Sent = null,
            }
            : notice;

    private static Guard Noticed(Notice? notice, LocalDate today, bool inShadow) =>
        notice switch
        {
            null => new("notice", false, "No disconnect notice stands."),
            { InShadow: true } when !inShadow => new(
                "notice",
                false,
                $"Notice {notice.Letter} was written in shadow, and never sent."
            ),
            { Sent: { } sent } => new(
                "notice",
                notice.DisconnectOn <= today,
                $"Notice {notice.Letter} was sent on {sent.Iso()}, for disconnection from {notice.DisconnectOn.Iso()}."
            ),
            _ => new("notice", false, $"Notice {notice.Letter} has not been sent."),
        };

    private static Guard Unpaid(Customer customer, Decision decision)
    {
        if (customer.Treatment is not { } treatment)
            return new("unpaid", false, "No amount has been noticed.");
        var (inFlight, threshold) = (customer.AmountInFlight, CollectionSettings.Of(decision).Threshold(customer));
        var left = Money.Max(treatment.Left(customer, decision) - inFlight, Money.Zero);
        return new(
            "unpaid",
            left >= threshold,
            $"{left} of the noticed {treatment.Notice.Amount} is unpaid, with {inFlight} in flight and {customer.Contested} in dispute left out. The threshold is {threshold}."
        );
    }

    private static Guard PaymentsApplied(Customer customer, bool leaving, Decision decision)
    {
        const string Name = "payments";
        if (decision.IsStalled)
            return new(Name, false, "A message to the account is parked, and may be a payment.");
        if (leaving && decision.Read<WaitingPayment>(nameof(WaitingPayment.Account), customer.Account).Count > 0)
            return new(Name, false, "A payment for the account has come and is not applied yet.");
        if (decision.Read<PaymentRow>(nameof(PaymentRow.Claimed), customer.Account) is [var claim, ..])
            return new(Name, false, $"Payment {claim.Reference} of {claim.Kept} names the account and is in suspense.");

        if (!decision.Catalogue.IsLive)
            return new(Name, true, "No payment waits to be applied.");

        return Confirmed(Confirmation.OfPayments(decision.Today), decision) is { } fact
            ? new(Name, true, $"No payment waits to be applied. {fact.Evidence}")
            : new(Name, false, "No feed or person has confirmed today that every payment is in.");
    }

    private static Confirmation? Confirmed(string id, Decision decision) =>
        decision.Read<Confirmation>(nameof(Confirmation.Id), id) is [var fact] ? fact : null;

    private static Guard BusinessHours(Decision decision)
    {
        var settings = CollectionSettings.Of(decision);
        var hours = $"{settings.DisconnectFromHour}:00 to {settings.DisconnectUntilHour}:00 Central";
        return settings.IsDisconnectHour(decision.Now)
            ? new(Hours, true, $"It is within the hours of {hours}.")
            : new(Hours, false, $"Orders leave only from {hours}.");
    }

    private static Guard WorkingDay(Decision decision)
    {
        var (calendar, today) = (decision.Catalogue.Calendar, decision.Today);
        return !calendar.IsBusinessDay(today) ? new("day", false, $"{today.Iso()} is a weekend day or a holiday.")
            : !calendar.IsBusinessDay(today.PlusDays(1))
                ? new("day", false, $"{today.Iso()} is the day before a weekend or a holiday.")
            : new("day", true, $"{today.Iso()} and the day after it are business days.");
    }

    private static Guard Weather(string? name, Decision decision)
    {
        const string Name = "weather";
        if (string.IsNullOrWhiteSpace(name))
            return new(Name, false, "The service's county is unknown.");
        if (County.InTexas(name) is not { } county)
            return new(Name, false, $"The service's county, {name}, is not a county of Texas.");
        if (decision.Catalogue.All<WeatherHold>().FirstOrDefault(each => each.Covers(name, decision.Today)) is { } hold)
            return new(Name, false, $"A weather hold covers {name} from {hold.From.Iso()} to {hold.To.Iso()}.");
        if (!decision.Catalogue.IsLive)
            return new(Name, true, $"No weather hold covers {name}.");

        return Confirmed(Confirmation.OfWeather(decision.Today, county), decision) is { } fact
            ? new(Name, true, $"No weather hold covers {name}. {fact.Evidence}")
            : new(Name, false, $"No feed or person has confirmed today's weather in {county.Name}.");
    }

    private static Guard BelowCap(string? releasedBy, string? reference, Decision decision)
    {
        var cap = CollectionSettings.Of(decision).DailyDisconnectCap;
        if (releasedBy is not null)
            return new(Cap, true, $"{releasedBy} released it past the day's cap of {cap}.");
        var count = decision
            .Read<DisconnectionRow>(nameof(DisconnectionRow.Date), decision.Today.Iso())
            .Count(d => d.Reference != reference);
        return new(Cap, count < cap, $"{count} other disconnections have left today, and the cap is {cap}.");
    }
}
