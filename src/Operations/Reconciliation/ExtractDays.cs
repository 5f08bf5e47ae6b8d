using System.Text.RegularExpressions;
using NodaTime.Text;
using Rep.Domain.Reconciliation;
using Rep.Domain.Work;
using Rep.Formats.Reconciliation;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

/// <summary>Which days' extracts have come, and whether the copy that they make can be trusted.</summary>
public sealed partial class ExtractDays(Database database, VarianceAlerts varianceAlerts)
{
    public const string Missing = "extract-missing";

    private static readonly LocalDatePattern ErcotDay = LocalDatePattern
        .CreateWithInvariantCulture("dd-MMM-yy")
        .WithTwoDigitYearMax(99);

    public static async Task Note(InputFile file, string kind, Staging staging)
    {
        var named = kind == SiebelOrders.Kind.Name ? null : DayOf(file.Name);
        if (named is not { } day)
        {
            if (!staging.SeenBefore)
                staging.Write(new ExtractDay(staging.Today, kind, Named: false));
            return;
        }

        var known = await staging.Transaction.NamedExtractDays();
        if (known is [.., var latest] && !known.Contains(day))
        {
            if (day < latest)
                staging.Report.Notes.Add(
                    $"The extract of {day.Iso()} comes out of order, after that of {latest.Iso()}. Newer rows are kept."
                );
            else if (day > latest.PlusDays(1))
                staging.Report.Notes.Add(
                    $"{Gap(ServedSpan.Until(latest.PlusDays(1), day))} Nothing is compared until it is imported."
                );
        }

        staging.Write(new ExtractDay(day, kind, Named: true));
        await staging.Flush();
    }

    /// <summary>
    /// The day up to which the copy is current, or why it cannot be compared.
    /// Each gap is a work item, which staff may dismiss to go on without it.
    /// </summary>
    public async Task<(LocalDate AsOf, string? Fault)> Check(LocalDate today, ReconciliationSettings settings)
    {
        var days = await database.ExtractDaysBesides(SiebelOrders.Kind.Name);
        if (
            Array.Find([Scr727Layouts.EsiIds.Name, Scr727Layouts.Services.Name], kind =>
                !days.Exists(day => day.Kind == kind)
            ) is
            { } lacking
        )
            return (today, $"ERCOT's {lacking} extract has not been imported.");

        var named = days.Where(day => day.Named).Select(day => day.Day).Distinct().ToList();
        var gaps = named
            .Zip(named.Skip(1), (before, after) => ServedSpan.Until(before.PlusDays(1), after))
            .Where(gap => gap.Last >= gap.First);
        await varianceAlerts.Reconcile(
            today,
            Missing,
            gaps.Select(gap => new WorkItem(Missing, VarianceAlerts.Worklist, gap.ToString(), Gap(gap)))
        );
        var open = await database.OpenVarianceReasons(VarianceAlerts.Worklist, Missing);

        var asOf = LocalDate.Min(today, days.Max(day => day.Named ? day.Day.PlusDays(1) : day.Day));
        return (
            asOf,
            open.Count > 0 ? string.Join(' ', open)
            : today.DaysSince(asOf) > settings.ExtractStaleDays
                ? $"The newest extract is of {days[^1].Day.Iso()}, and those since are missing."
            : null
        );
    }

    private static string Gap(ServedSpan gap) =>
        $"The daily extract of {(gap.First == gap.Last ? gap.First.Iso() : gap.ToString())} is missing.";

    private static LocalDate? DayOf(string name) =>
        DayInName().Match(Path.GetFileName(name)) is { Success: true } match
        && ErcotDay.Parse($"{match.Groups[1]}{match.Groups[2]}") is { Success: true } day
            ? day.Value
            : null;

    [GeneratedRegex(@"[-_]([0-9]{2}-[A-Za-z]{3}-)(?:20)?([0-9]{2})\.")]
    private static partial Regex DayInName();
}
