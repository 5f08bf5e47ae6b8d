using Rep.Domain.Billing;
using Rep.Domain.Care;
using Rep.Domain.Customers;
using Rep.Domain.Wholesale;
using Rep.Storage.Billing;
using Rep.Storage.Care;

namespace Rep.Operations.Care;

/// <summary>A bill beside an earlier one.</summary>
public sealed record ComparedBill(BillRow Earlier, BillChange Change);

/// <summary>A period's use beside its weather.</summary>
/// <param name="Fahrenheit">The mean, or null unless most of its hours are known.</param>
public sealed record UseAndWeather(LocalDate Start, LocalDate End, decimal Daily, string Unit, decimal? Fahrenheit);

/// <param name="Periods">Of its meter, up to this bill's. Empty if it has several meters.</param>
public sealed record WhyBillChanged(
    BillRow Bill,
    ComparedBill? LastBill,
    ComparedBill? YearAgo,
    IReadOnlyList<UseAndWeather> Periods
);

/// <summary>Finds the bills that one should be compared with. They go by the periods that they cover, and not by their dates.</summary>
public sealed class BillComparisons(Database database)
{
    private const int PeriodsShown = 13;

    /// <summary>How far from a year before its own end a period may end, to count as the same month.</summary>
    private const int DaysAboutAYear = 20;

    /// <param name="number">Null for the bill of the latest period.</param>
    /// <returns>Null if there is no such bill, or it is cancelled or has no usage.</returns>
    public async Task<WhyBillChanged?> Of(AccountNumber account, BillNumber? number, LocalDate today)
    {
        var since =
            number is { } asked && await database.BillsNumbered([asked]) is [var found] ? EndOf(found) ?? today : today;
        var bills = (await database.StandingBillsSince([account], since.PlusMonths(-PeriodsShown - 3)))
            .Where(each => EndOf(each) is not null)
            .OrderByDescending(EndOf)
            .ToList();
        if (bills.Find(each => number is null || each.Number == number) is not { } bill)
            return null;

        var end = EndOf(bill)!.Value;
        var points = PointsOf(bill);
        var earlier = bills.FindAll(each => EndOf(each) < end && points.Overlaps(PointsOf(each)));
        var last = earlier.FirstOrDefault() ?? bills.Find(each => IsOfFormerHome(each, bill));
        var yearAgo = earlier.Find(each => Math.Abs(EndOf(each)!.Value.PlusYears(1).DaysSince(end)) <= DaysAboutAYear);
        var lines = (
            await database.LinesOfBills(new[] { bill, last, yearAgo }.OfType<BillRow>().Select(each => each.Number))
        ).ToLookup(line => line.Bill);

        ComparedBill? With(BillRow? other) =>
            other is null
                ? null
                : new(other, BillChange.Between(other, [.. lines[other.Number]], bill, [.. lines[bill.Number]]));

        return new(bill, With(last), With(yearAgo), await Weather(bill, earlier));
    }

    private static LocalDate? EndOf(BillRow bill) => Metered(bill).Max(section => (LocalDate?)section.End);

    private static IEnumerable<BillSection> Metered(BillRow bill) =>
        bill.Bill.Sections.Where(section => section.Usage is not null && section.End > section.Start);

    private static HashSet<EsiId> PointsOf(BillRow bill) => [.. Metered(bill).Select(section => section.EsiId)];

    private static bool IsOfFormerHome(BillRow other, BillRow bill) =>
        other.Bill.Final
        && EndOf(other) < EndOf(bill)
        && Metered(other).First().Usage!.Unit == Metered(bill).First().Usage!.Unit;

    private async Task<List<UseAndWeather>> Weather(BillRow bill, List<BillRow> earlier)
    {
        if (PointsOf(bill).ToList() is not [var point])
            return [];

        var periods = earlier
            .Append(bill)
            .SelectMany(Metered)
            .Where(section => section.EsiId == point)
            .OrderBy(section => section.End)
            .TakeLast(PeriodsShown)
            .ToList();
        var premise = (await database.StateOf<Customer>(bill.Account))!.LatestAt(point).Premise;
        Instant Midnight(LocalDate day) => day.AtStartOfDayInZone(premise.Rules.Zone).ToInstant();
        var hours = ProfileRow.NameIn(premise.LoadProfile)?.Split('_')[1] is { } zone
            ? await database.Temperatures(zone, Midnight(periods[0].Start), Midnight(periods[^1].End))
            : [];
        return periods.ConvertAll(period =>
        {
            var from = Midnight(period.Start);
            var to = Midnight(period.End);
            var days = period.End.DaysSince(period.Start);
            var own = hours.FindAll(hour => hour.Start >= from && hour.Start < to);
            var isKnown = own.Count >= days * NodaConstants.HoursPerDay * 0.8;
            return new UseAndWeather(
                period.Start,
                period.End,
                period.Usage!.Quantity / days,
                period.Usage.Unit,
                isKnown ? own.Average(hour => hour.Fahrenheit) : null
            );
        });
    }
}
