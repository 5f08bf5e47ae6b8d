using Rep.Domain.Accounting;
using Rep.Domain.Care;
using Rep.Domain.Customers;
using Rep.Domain.Usage;
using Rep.Operations.Work;
using Rep.Storage.Care;
using Rep.Storage.Usage;

namespace Rep.Operations.Care;

/// <summary>Works out where a customer's next bill is heading, from the days that their meters have reported.</summary>
public sealed class Outlooks(Database database, CatalogueStore catalogues, BookClock clock)
{
    /// <summary>Days older than this are no news.</summary>
    private const int FreshDays = 7;

    /// <summary>Null unless a meter has lately reported a day that is not billed. Prepaid accounts have their balance instead.</summary>
    public async Task<Outlook?> Of(Customer customer)
    {
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        var history = new Dictionary<Lookup, Row[]>();
        var meters = new List<Outlook>();
        foreach (var supply in customer.Supplies.Where(each => each is { Service.IsRunning: true, Prepaid: null }))
        {
            var start = PeriodStart(supply, today);
            var reported = await Reported(supply, start, today);
            if (reported is not [.., var last] || last.Day < LocalDate.Max(start, today.PlusDays(-FreshDays)))
                continue;

            meters.Add(
                await Reader.Decide(
                    history,
                    () =>
                        Outlook.Of(
                            customer,
                            supply,
                            start,
                            reported,
                            new(new(Customer.Kind, customer.Account), catalogue, today, clock.Now, history)
                        ),
                    lookup => lookup.RowType == typeof(MeterDay) ? Task.FromResult<Row[]>([]) : database.History(lookup)
                )
            );
        }

        return meters.Count == 0 ? null : Outlook.Sum(meters);
    }

    /// <summary>Where billing has got to. While a read is overdue, the periods are taken to go on a month at a time.</summary>
    private static LocalDate PeriodStart(Supply supply, LocalDate today)
    {
        var start = supply.Billed.Max(period => (LocalDate?)period.End)
            ?? supply.Service!.BilledThrough
            ?? supply.Service.Start;
        while (start.PlusMonths(1).PlusDays(FreshDays) < today)
            start = start.PlusMonths(1);
        return start;
    }

    private async Task<List<UnbilledDay>> Reported(Supply supply, LocalDate start, LocalDate today)
    {
        var first = LocalDate.Max(start.PlusDays(-Outlook.DaysInWeek), supply.Service!.Start);
        if (ReadPeriod.Between(first, today) is not { } span)
            return [];

        var stored = MeterDay.Standing(await database.MeterDaysIn(DaySlot.Of(supply.EsiId, span)));
        return [.. span.Dates.Select(day => UnbilledDay.Metered(supply.EsiId, day, stored)).OfType<UnbilledDay>()];
    }
}

/// <summary>Sends the weekly summaries that are due, and warns those whose likely bill has passed their limit.</summary>
internal sealed class SendUsageNews(Database database, Outbox outbox, Outlooks outlooks) : Job
{
    private const int AccountsAtOnce = 500;

    public override bool Sends => true;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var told = 0;
        foreach (var accounts in (await database.AccountsWantingUsageNews()).Chunk(AccountsAtOnce))
        {
            cancel.ThrowIfCancellationRequested();
            var messages = new List<Row>();
            foreach (var customer in (await database.StatesOf<Customer>(accounts)).Values)
            {
                if (customer.UsageNews is not { } news || (news.Limit is null && !news.IsWeeklyDue(today)))
                    continue;
                if (
                    await outlooks.Of(customer) is { } outlook
                    && (news.IsWeeklyDue(today) || news.IsWarningDue(outlook))
                )
                    messages.Add(outbox.Message(Envelope.For(customer.Account, new TellOutlook(outlook)), Name));
            }

            await database.Write(messages);
            told += messages.Count;
        }

        if (told == 0)
            return null;

        await outbox.Settle(cancel);
        return $"{told} told";
    }
}
