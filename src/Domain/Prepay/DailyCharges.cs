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

/// <summary>
/// Charges each day at the price of the period so far, less what has been charged for it so far. All of it is an
/// estimate, which the period's statement takes back and replaces.
/// </summary>
internal static class DailyCharges
{
    private const int LongestPeriod = 35;

    /// <summary>A service that began longer ago than this has been billed by someone else.</summary>
    private const int NewServiceDays = 62;

    public static Customer Review(Customer customer, Supply supply, Decision decision)
    {
        var (from, until) = DaysToCharge(supply, decision.Catalogue);
        if (from is null && supply.Prepaid is null)
            return customer;

        var today = decision.Today;
        var run = supply.Prepaid
            ?? new(
                from < today.PlusDays(-NewServiceDays)
                    ? today.PlusDays(-LongestPeriod)
                    : today.PlusDays(-NewServiceDays)
            );
        from = from < run.Opened ? run.Opened : from;
        if (from is null || (from, until) != (run.From, run.Until))
            run = Moved(run, from, until, customer, supply, decision);

        (run, var total) = Priced(run, customer, supply, decision);
        (customer, run) = Charge(customer, run, total, decision);
        return customer.With(supply with { Prepaid = from is null ? null : run });
    }

    /// <summary>
    /// Before a bill of the service: takes back all its days. The review charges again those after the bill.
    /// </summary>
    public static Customer TakeBack(Customer customer, Supply supply, Decision decision)
    {
        if (supply.Prepaid is not { } run)
            return customer;

        (customer, _) = Charge(customer, run, Money.Zero, decision);
        return customer.With(supply with { Prepaid = new PrepaidRun(run.Opened) { Earlier = [.. run.LastWeek] } });
    }

    /// <summary>
    /// With some days as they now stand, and any that it lacks before them. From the first on, none is priced.
    /// </summary>
    public static PrepaidRun WithDays(PrepaidRun run, EsiId esiid, IEnumerable<LocalDate> changed, Decision decision)
    {
        var wanted = changed.Where(day => run.Covers(day) && day <= decision.Today).ToHashSet();
        if (wanted.Count == 0)
            return run;

        var lacking = ReadPeriod.Between(run.From, wanted.Max())?.Dates.Except(run.Days.Select(day => day.Day));
        var channels = MeterDay
            .Standing(MeterDay.Read(esiid, wanted.Union(lacking ?? []), decision))
            .Values.ToLookup(row => row.Day);
        var whole = channels.Select(DayOf).OfType<PrepaidDay>().ToList();
        if (whole.Count == 0)
            return run;

        var first = whole.Min(day => day.Day);
        var days = whole.UnionBy(run.Days, day => day.Day).OrderBy(day => day.Day);
        return run with { Days = [.. days.Select(day => day.Day < first ? day : day with { Amount = null })] };
    }

    private static PrepaidDay? DayOf(IGrouping<LocalDate, MeterDay> channels) =>
        channels.FirstOrDefault(row => !row.Exported)?.Unpack() is { IsSound: true } load
            ? new(channels.Key, load.Kwh, channels.FirstOrDefault(row => row.Exported)?.Unpack().Kwh ?? 0, Amount: null)
            : null;

    /// <summary>The first stretch of prepaid service that is not billed. It has no start if there is none.</summary>
    private static (LocalDate? From, LocalDate? Until) DaysToCharge(Supply supply, Catalog catalogue)
    {
        if (supply.Service is not { HasBegun: true } service)
            return (null, null);

        var unbilled = LocalDate.Max(
            service.Start,
            supply.Billed.Max(period => (LocalDate?)period.End) ?? service.Start
        );
        var changes = supply
            .Contracts.Skip(1)
            .Select(contract => contract.From)
            .Where(day => day > unbilled)
            .Prepend(unbilled);
        var fromPrepaid = changes.SkipWhile(day => supply.TermsOn(day, catalogue) is null).Cast<LocalDate?>().ToList();
        if (fromPrepaid is not [var from, ..] || from >= service.End)
            return (null, null);

        var postpaid = fromPrepaid.Find(day => supply.TermsOn(day!.Value, catalogue) is null);
        return (from, new[] { postpaid, service.End }.Min());
    }

    /// <summary>A bill, a cancel, an end or a change of plan has changed which days are to be charged.</summary>
    private static PrepaidRun Moved(
        PrepaidRun run,
        LocalDate? from,
        LocalDate? until,
        Customer customer,
        Supply supply,
        Decision decision
    )
    {
        var moved = run with { From = from, Until = until, Days = [] };
        foreach (var dropped in run.Days.Where(day => !moved.Covers(day.Day)))
            decision.Write(
                new PrepaidDayRow(
                    dropped.Day,
                    customer.Account,
                    supply.EsiId,
                    dropped.Kwh,
                    Money.Zero,
                    customer.Balance
                )
            );
        return WithDays(
            moved,
            supply.EsiId,
            ReadPeriod.Between(from, decision.Today.PlusDays(1))?.Dates ?? [],
            decision
        );
    }

    /// <summary>If a day cannot be priced, all stay as they are charged.</summary>
    private static (PrepaidRun Run, Money Total) Priced(
        PrepaidRun run,
        Customer customer,
        Supply supply,
        Decision decision
    )
    {
        var days = run.Days.ToBuilder();
        var total = Money.Zero;
        var rows = new List<Row>();
        for (var place = 0; place < days.Count; total += days[place++].Amount!.Value)
        {
            if (days[place].Amount is not null)
                continue;

            // Where no read comes, a new period is taken to begin after the longest that there could be.
            var day = days[place];
            var start = day.Day.PlusDays(-(day.Day.DaysSince(run.From!.Value) % LongestPeriod));
            var soFar = days.Take(place + 1).Where(each => each.Day >= start).ToList();
            var (price, hold) = PeriodSoFar.Price(customer, supply, start, soFar, decision);
            if (hold is not null)
            {
                var reason = $"The prepaid days from {day.Day.Iso()} are not charged. {hold.Reason}";
                decision.Hold(
                    new WorkItem(hold.Code, hold.Worklist, $"{supply.EsiId}/prepaid", reason)
                    {
                        Account = customer.Account,
                        EsiId = supply.EsiId,
                        Cause = hold.Cause,
                    }
                );
                return (run, run.Charged);
            }

            var amount = price - soFar.Sum(each => each.Amount ?? Money.Zero);
            days[place] = day with { Amount = amount };
            rows.Add(
                new PrepaidDayRow(
                    day.Day,
                    customer.Account,
                    supply.EsiId,
                    day.Kwh,
                    amount,
                    customer.Balance - run.Charged + total + amount
                )
            );
        }

        rows.ForEach(decision.Write);
        return (rows.Count == 0 ? run : run with { Days = days.ToImmutable() }, total);
    }

    /// <summary>Brings the balance and the ledger to a new total for the run. Below zero it is a credit.</summary>
    private static (Customer, PrepaidRun) Charge(Customer customer, PrepaidRun run, Money total, Decision decision)
    {
        var change = total - run.Charged;
        if (change == Money.Zero)
            return (customer, run);

        decision.Post(
            "Prepaid days",
            new Posting(Ledger.Receivable, customer.Account, change),
            new Posting(Ledger.Revenue, Ledger.PrepaidDays, -change)
        );
        var id = run.Debt ?? decision.NextId("days");
        var paid = customer.Debts.FirstOrDefault(debt => debt.Id == id)?.Paid ?? Money.Max(run.Charged, Money.Zero);
        if (run.Charged < Money.Zero)
            customer = customer.WithdrawCredit(id, decision);
        if (run.Charged > Money.Zero && total <= paid)
            (customer, paid) = (customer.WithdrawDebt(id, decision), Money.Zero);

        var debt = new Debt(id, DebtKind.PrepaidDays, decision.Today, decision.Today, total)
        {
            Paid = paid,
            Unbilled = true,
        };
        customer = total == Money.Zero ? customer : customer.AddDebt(debt, decision);
        return (WithMovement(customer, change, decision.Today), run with { Charged = total, Debt = id });
    }

    /// <summary>All the days are one movement, which is gone again by the time of their statement.</summary>
    private static Customer WithMovement(Customer customer, Money change, LocalDate today)
    {
        var before = customer
            .Movements.Where(movement => movement.Kind == MovementKind.PrepaidDays)
            .Sum(movement => movement.Amount);
        customer = customer with
        {
            Movements = customer.Movements.RemoveAll(movement => movement.Kind == MovementKind.PrepaidDays),
        };
        return customer.AddMovement(new Movement(MovementKind.PrepaidDays, today, before + change));
    }
}
