using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;

namespace Rep.Domain.Collections;

/// <summary>
/// What must hold for a disconnect, or for a move-out for non-payment (16 TAC 25.483). Each guard gives its evidence,
/// and one that lacks its facts fails. All are checked when the order is queued, and again as it leaves.
/// </summary>
public static class Guards
{
    public const string Cap = "cap";
    public const string Hours = "hours";

    /// <param name="leavingOrder">The order's reference, once it is about to leave.</param>
    public static ImmutableArray<Guard> Check(
        Customer customer,
        Supply supply,
        OrderKind kind,
        string? leavingOrder,
        Decision decision
    )
    {
        var isPrepaid = customer.Treatment?.IsPrepaid == true;
        List<Guard> guards =
        [
            isPrepaid
                ? LowBalance.WasWarned(customer, decision)
                : NoticeHasRunOut(customer.Treatment?.Notice, decision),
            isPrepaid ? LowBalance.IsStillShort(customer) : StillUnpaid(customer, decision),
            NoPaymentWaits(customer, isLeaving: leavingOrder is not null, decision),
            WorkingDay(decision),
        ];
        if (decision.Catalogue.IsLive)
            guards.Add(BusinessHours(supply.Premise.Rules, decision));

        guards.Add(NoWeatherEmergency(supply.Premise, decision));
        guards.Add(NoDisaster(customer, decision));
        guards.Add(NotProtected(customer, decision));
        if (kind == OrderKind.Disconnect)
            guards.Add(BelowDailyCap(customer.Treatment?.ReleasedBy, leavingOrder, decision));
        return [.. guards];
    }

    /// <summary>The evidence of the guards that failed, or null if all passed.</summary>
    public static string? Failures(ImmutableArray<Guard> guards)
    {
        var evidence = guards.Where(guard => !guard.Passed).Select(guard => guard.Evidence).ToList();
        return evidence.Count == 0 ? null : string.Join(' ', evidence);
    }

    public static void Record(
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
                guards.All(guard => guard.Passed),
                guards
            )
        );

    private static Guard NoticeHasRunOut(Notice? notice, Decision decision)
    {
        const string Name = "notice";
        if (notice is null)
            return Fail(Name, "No disconnect notice stands.");
        if (notice.InShadow && !decision.Catalogue.IsShadow)
            return Fail(Name, $"Notice {notice.Letter} was written in shadow, and never sent.");

        // The record of its delivery has the last word.
        var isUndelivered = decision.Read<DeliveryRow>(nameof(DeliveryRow.Document), notice.Letter) is [{ Sent: null }];
        if (isUndelivered || notice.Sent is not { } sent)
            return Fail(Name, $"Notice {notice.Letter} has not been sent.");

        var evidence =
            $"Notice {notice.Letter} was sent on {sent.Iso()}, for disconnection from {notice.DisconnectOn.Iso()}.";
        return new(Name, Passed: notice.DisconnectOn <= decision.Today, evidence);
    }

    private static Guard StillUnpaid(Customer customer, Decision decision)
    {
        const string Name = "unpaid";
        if (customer.Treatment is not { } treatment)
            return Fail(Name, "No amount has been noticed.");

        var inFlight = customer.AmountInFlight;
        var unpaid = Money.Max(treatment.Unpaid(customer, decision) - inFlight, Money.Zero);
        var threshold = CollectionSettings.Of(decision).Threshold(customer);
        var evidence =
            $"{unpaid} of the noticed {treatment.Notice.Amount} is unpaid, with {inFlight} in flight "
            + $"and {customer.Contested} in dispute left out. The threshold is {threshold}.";
        return new(Name, Passed: unpaid >= threshold, evidence);
    }

    private static Guard NoPaymentWaits(Customer customer, bool isLeaving, Decision decision)
    {
        const string Name = "payments";
        if (decision.IsStalled)
            return Fail(Name, "A message to the account is parked, and may be a payment.");
        if (isLeaving && decision.Read<WaitingPayment>(nameof(WaitingPayment.Account), customer.Account).Count > 0)
            return Fail(Name, "A payment for the account has come and is not applied yet.");
        if (decision.Read<PaymentRow>(nameof(PaymentRow.Claimed), customer.Account) is [var claim, ..])
            return Fail(Name, $"Payment {claim.Reference} of {claim.Kept} names the account and is in suspense.");
        if (!decision.Catalogue.IsLive)
            return Pass(Name, "No payment waits to be applied.");

        return Confirmed(Confirmation.OfPayments(decision.Today), decision) is { } confirmation
            ? Pass(Name, $"No payment waits to be applied. {confirmation.Evidence}")
            : Fail(Name, "No feed or person has confirmed today that every payment is in.");
    }

    /// <summary>The customer must be able to pay and be reconnected on the next day too.</summary>
    private static Guard WorkingDay(Decision decision)
    {
        const string Name = "day";
        var calendar = decision.Catalogue.Calendar;
        var today = decision.Today;
        if (!calendar.IsBusinessDay(today))
            return Fail(Name, $"{today.Iso()} is a weekend day or a holiday.");
        if (!calendar.IsBusinessDay(today.PlusDays(1)))
            return Fail(Name, $"{today.Iso()} is the day before a weekend or a holiday.");
        return Pass(Name, $"{today.Iso()} and the day after it are business days.");
    }

    private static Guard BusinessHours(MarketRules market, Decision decision)
    {
        var settings = CollectionSettings.Of(decision);
        var hours = $"{settings.DisconnectFromHour}:00 to {settings.DisconnectUntilHour}:00 {market.ZoneName}";
        return settings.IsDisconnectHour(decision.Now, market)
            ? Pass(Hours, $"It is within the hours of {hours}.")
            : Fail(Hours, $"Orders leave only from {hours}.");
    }

    private static Guard NoWeatherEmergency(Premise premise, Decision decision)
    {
        const string Name = "weather";
        var countyName = premise.Address.County;
        if (string.IsNullOrWhiteSpace(countyName))
            return Fail(Name, "The service's county is unknown.");
        if (premise.Rules.FindCounty(countyName) is not { } county)
            return Fail(Name, $"The service's county, {countyName}, is not a county of {premise.Rules.Name}.");

        var holds = decision.Catalogue.All<WeatherHold>();
        if (holds.FirstOrDefault(each => each.Covers(countyName, decision.Today)) is { } hold)
            return Fail(Name, $"A weather hold covers {countyName} from {hold.From.Iso()} to {hold.To.Iso()}.");
        if (!decision.Catalogue.IsLive)
            return Pass(Name, $"No weather hold covers {countyName}.");

        return Confirmed(Confirmation.OfWeather(decision.Today, county), decision) is { } confirmation
            ? Pass(Name, $"No weather hold covers {countyName}. {confirmation.Evidence}")
            : Fail(Name, $"No feed or person has confirmed today's weather in {county.Name}.");
    }

    private static Guard NoDisaster(Customer customer, Decision decision) =>
        DisasterHold.Over(customer, decision) is { } disaster
            ? Fail("disaster", $"A disaster hold covers {disaster.Place}: {disaster.Name}.")
            : Pass("disaster", "No disaster hold applies.");

    private static Guard NotProtected(Customer customer, Decision decision) =>
        customer.ProtectedBy(decision) is { } protection
            ? Fail("protection", $"The account is protected: {protection}.")
            : Pass("protection", "No protection or payment plan applies.");

    private static Guard BelowDailyCap(string? releasedBy, string? leavingOrder, Decision decision)
    {
        var cap = CollectionSettings.Of(decision).DailyDisconnectCap;
        if (releasedBy is not null)
            return Pass(Cap, $"{releasedBy} released it past the day's cap of {cap}.");

        var leftToday = decision.Read<DisconnectionRow>(nameof(DisconnectionRow.Date), decision.Today.Iso());
        var others = leftToday.Count(disconnection => disconnection.Reference != leavingOrder);
        return new(Cap, Passed: others < cap, $"{others} other disconnections have left today, and the cap is {cap}.");
    }

    private static Confirmation? Confirmed(string id, Decision decision) =>
        decision.Read<Confirmation>(nameof(Confirmation.Id), id).SingleOrDefault();

    private static Guard Pass(string name, string evidence) => new(name, Passed: true, evidence);

    private static Guard Fail(string name, string evidence) => new(name, Passed: false, evidence);
}
