using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Usage;

/// <summary>
/// Where a utility with no valid data sends nothing, the missing cycle is listed. Usage is never invented.
/// </summary>
public static class MissingUsage
{
    public const string Code = "usage-missing";

    private const int MonthDays = 30;

    /// <summary>A service that began long before it was loaded has had reads that this book never saw.</summary>
    public static LocalDate? ExpectedFrom(Premise premise, LocalDate start, LocalDate today) =>
        premise.Rules.WatchesCycles && today.DaysSince(start) > 3 * MonthDays ? today : null;

    public static void Watch(ServicePoint point, Decision decision)
    {
        if (!point.Premise.Rules.WatchesCycles)
            return;
        var days = decision.Catalogue.Settings<UtilitySettings>().UsageMissingDays;
        foreach (var service in point.Services.Where(s => s.IsRunning))
        {
            var read = point
                .Past.Where(p => p.Service == service.Number)
                .Select(p => p.End)
                .Concat(
                    point
                        .Usages.Where(u => !u.Usage.BulkAdjustment && u.Usage.End <= decision.Today)
                        .Select(u => u.Usage.End)
                )
                .Append(service.Start)
                .Max();
            if (read >= service.End)
                continue;

            var everyOtherMonth =
                point.Past is [.., var one, var other]
                && Math.Min(one.End.DaysSince(one.Start), other.End.DaysSince(other.Start)) > MonthDays * 3 / 2;
            var due = LocalDate
                .Max(read.PlusDays(everyOtherMonth ? MonthDays : 0), point.ExpectsUsageFrom ?? read)
                .PlusDays(days);
            if (decision.Today <= due)
                decision.WakeOn(due.PlusDays(1));
            else
                decision.Hold(
                    new WorkItem(
                        Code,
                        Worklists.Billing,
                        $"{service.Number}/{read.Iso()}",
                        $"No usage has come for the time since {read.Iso()}. It was due by {due.Iso()}."
                    )
                    {
                        Account = service.Account,
                        EsiId = point.Id,
                        Cause = point.Premise.Tdsp,
                    }
                );
        }
    }
}

/// <summary>The utility has said that the next read will cover the missing cycle.</summary>
public sealed record AwaitNextCycle : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision) =>
        state with
        {
            ExpectsUsageFrom = decision.Today,
        };
}
