using Rep.Domain.Market;
using Rep.Domain.Settlement;
using Rep.Domain.Wholesale;
using Rep.Domain.Work;
using Rep.Operations.Work;
using Rep.Storage.Settlement;

namespace Rep.Operations.Settlement;

/// <summary>The work items that settlement keeps. Each closes itself when its cause has gone.</summary>
public sealed class SettlementItems(Database database, CatalogueStore catalogues, SettlementDesk desk)
{
    public const string Difference = "settlement-difference";
    public const string Unchecked = "settlement-unchecked";
    public const string UntiedInvoice = "ercot-invoice";

    private const int MostNamed = 3;

    private static readonly Recipient Owner = new("settlement", "ercot");

    /// <param name="days">In order, and among them every day that has an open item.</param>
    /// <returns>How many statements differ.</returns>
    internal async Task<int> Review(List<LocalDate> days, LocalDate today)
    {
        var catalogue = await catalogues.Current();
        var settings = catalogue.Settings<SettlementSettings>();
        var items = new List<WorkItem>();
        foreach (var month in days.GroupBy(Position.MonthOf))
        {
            foreach (var day in await desk.Days(Actor.Scheduler, new(month.First(), month.Last())))
            {
                foreach (var compared in day.Standing)
                {
                    var deadline = catalogue.Calendar.PlusBusinessDays(compared.Statement.Issued, settings.DisputeDays);
                    var found = await ItemsOf(day, compared, Money.Round(settings.SettlementTolerance), deadline);
                    items.AddRange(found.Select(item => item with { DaysToSolve = deadline.DaysSince(today) }));
                }
            }
        }

        var untied = await database.InvoiceTies().Where(line => !line.IsTied).ToListAsync();
        items.AddRange(untied.Select(line => ItemOf(line, today)));
        await database.KeepOpen(Owner, Worklists.Finance, [Difference, Unchecked, UntiedInvoice], items, today);
        return items.Count(item => item.Code == Difference);
    }

    private async Task<List<WorkItem>> ItemsOf(
        ComparedDay day,
        ComparedStatement compared,
        Money tolerance,
        LocalDate deadline
    )
    {
        var statement = compared.Statement;
        var title = $"ERCOT's {statement.Run.Word()} statement for {statement.Day.Iso()}";
        var items = new List<WorkItem>();
        var missing = day
            .Settled.Working.Missing.Where(input => compared.Charges.Exists(charge => charge.Code == input.Code))
            .ToList();
        if (missing.Count > 0)
        {
            var reasons = missing.Select(input => $"{input.Code} on {title} cannot be checked. {input.Reason}");
            items.Add(
                new(Unchecked, Worklists.Finance, statement.Id, string.Join(' ', reasons))
                {
                    Amount = statement.Total.Abs(),
                }
            );
        }

        if (compared.Exceeds(tolerance))
        {
            var side = compared.Difference < Money.Zero ? "below" : "above";
            var mwh = compared.Mwh == 0 ? "" : $" ({compared.Mwh.Spelled()} MWh)";
            string?[] sentences =
            [
                $"{title} is {compared.Difference.Abs()} {side} our working: {Listed(ChargesOf(compared))}.",
                $"Volume accounts for {compared.Volume}{mwh}, and price for {compared.Price}.",
                LargestIntervals(compared),
                statement.IsDayAhead ? null : CausesInWords(day, await desk.CausesOf(Actor.Scheduler, day)),
                .. day.Settled.Working.Cautions,
                $"Dispute it by {deadline.Iso()}.",
            ];
            var reason = string.Join(' ', sentences.OfType<string>());
            items.Add(
                new(Difference, Worklists.Finance, statement.Id, reason)
                {
                    Amount = compared.Difference.Abs(),
                    Cause = statement.Run.Word(),
                }
            );
        }

        return items;
    }

    private static List<string> ChargesOf(ComparedStatement compared) =>
        [
            .. compared
                .Charges.Where(charge => charge.Difference is { Cents: not 0 })
                .Select(charge => $"{charge.Code} {charge.Difference}"),
        ];

    private static string? LargestIntervals(ComparedStatement compared)
    {
        var intervals = compared
            .Intervals.GroupBy(
                each => each.Start,
                (start, same) => (Start: start.InZone(Ercot.Zone), Amount: same.Sum(each => each.Difference))
            )
            .OrderByDescending(interval => interval.Amount.Abs())
            .Select(interval => $"{interval.Start.TimeOfDay:HH:mm} ({interval.Amount})")
            .ToList();
        return intervals.Count == 0 ? null : $"The intervals that differ begin at {Listed(intervals)}.";
    }

    private static string CausesInWords(ComparedDay day, VolumeCauses causes)
    {
        var points = Listed(causes.Variances.ConvertAll(each => each.Variance.Esiid));
        var variances =
            causes.Variances.Count == 0
                ? "No open variance covers the day."
                : $"Open variances come to {causes.Variances.Sum(each => each.Mwh).Spelled()} MWh, at {points}.";
        var unmetered = Listed(causes.Unmetered.ConvertAll(point => point.Esiid), day.UnmeteredPoints);
        return causes.Unmetered.Count == 0
            ? variances
            : $"{variances} The day's intervals are missing for {unmetered}.";
    }

    private static string Listed(List<string> names, long? count = null)
    {
        var others = (count ?? names.Count) - MostNamed;
        return string.Join(", ", names.Take(MostNamed)) + (others > 0 ? $" and {others:N0} more" : "");
    }

    private static WorkItem ItemOf(InvoiceTie line, LocalDate today)
    {
        var (cause, fault) = line switch
        {
            { Times: > 1 } => ("twice", "which is on more than one invoice line"),
            { Net: null } => ("no-statement", "which has not been imported"),
            _ => ("amount", $"which is for {line.Net}"),
        };
        var reason =
            $"Invoice {line.Invoice} has {line.Amount} for statement {line.Statement} of {line.Day.Iso()}, {fault}.";
        return new(UntiedInvoice, Worklists.Finance, $"{line.Invoice}|{line.Statement}", reason)
        {
            Amount = (line.Times > 1 ? line.Amount : line.Amount - (line.Net ?? Money.Zero)).Abs(),
            Cause = cause,
            DaysToSolve = line.Due.DaysSince(today),
        };
    }
}
