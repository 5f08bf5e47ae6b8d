using Rep.Operations;
using Rep.Simulator.Books;
using Rep.Simulator.Market;
using Rep.Simulator.NewYork;
using Rep.Storage.Demo;

namespace Rep.Cli.Market;

/// <param name="Excused">Differences at a service point that has an open work item.</param>
internal sealed record Audit(
    int Services,
    int Periods,
    decimal Kwh,
    decimal Therms,
    List<string> Excused,
    List<string> Faults
);

/// <summary>
/// Compares the simulator's truth with the book: who was served when, every quantity billed, and the money.
/// </summary>
internal static class Auditing
{
    public static async Task<Audit> Of(Book book, World world)
    {
        var today = world.Through;
        var database = book.Database;
        var cycles = world
            .Tenancies.SelectMany(t => world.Cycles(t, new DateInterval(LocalDate.Min(t.ReadFrom, today), today)))
            .ToList();
        var utilityCycles = world.UtilityFiles().Cycles(today).ToList();
        List<(string EsiId, LocalDate Start, LocalDate? End)> served =
        [
            .. world.Tenancies.Select(t => (t.EsiId, t.Start, t.End)),
            .. world.UtilityServices.Select(s =>
                (new UtilityCustomer(world.Book, s.Number).UtilityAccount, s.Start, s.End)
            ),
        ];
        List<(string EsiId, LocalDate Start, LocalDate End, decimal Quantity, bool IsGas, LocalDate Settled)> used =
        [
            .. cycles.Select(c => (c.Customer.EsiId, c.Reading.Start, c.Reading.End, c.Reading.Kwh, false, c.Settled)),
            .. utilityCycles.Select(c =>
                (c.Customer.UtilityAccount, c.Start, c.End, c.Quantity, c.Customer.IsGas, c.Settled)
            ),
        ];
        HashSet<string> inFlight =
        [
            .. world.Posts.Select(post => post.EsiId),
            .. served.Where(s => s.End >= today || s.Start > today).Select(s => s.EsiId),
            .. used.Where(u => u.Settled > today).Select(u => u.EsiId),
        ];
        var readFrom = world
            .Tenancies.GroupBy(t => t.EsiId)
            .ToDictionary(same => same.Key, same => same.Min(t => t.ReadFrom));

        var truth = served
            .Select(s => (s.EsiId, Fact: Served(s.Start, s.End)))
            .Concat(used.Select(u => (u.EsiId, Fact: Used(u.Start, u.End, u.Quantity))))
            .Concat(
                utilityCycles.Select(c =>
                    (EsiId: c.Customer.UtilityAccount, Fact: Billed(c.End, Money.Round(c.BillTotal)))
                )
            )
            .ToHashSet();
        var services = await database.ServicesToAudit(world.Book.Today, world.UtilityServices.Count > 0);
        var billed = await database.BilledPeriodsToAudit(world.UtilityServices.Count > 0);
        var ours = services
            .Select(s => (EsiId: s.Esiid.Text, Fact: Served(s.StartDate, s.Status == "C" ? s.EndDate : null)))
            .Concat(
                billed
                    .Where(u => !(u.Start < readFrom.GetValueOrDefault(u.Esiid, u.Start)))
                    .Select(u => (EsiId: u.Esiid, Fact: Used(u.Start, u.End, u.Quantity)))
            )
            .Concat(
                billed
                    .Where(u => u.Total is not null)
                    .Select(u => (EsiId: u.Esiid, Fact: Billed(u.End, u.Total!.Value)))
            )
            .ToList();

        var worked = (await database.PointsWithHolds()).ToHashSet();
        var differences = truth
            .Except(ours)
            .Select(d => (d.EsiId, Text: $"{d.EsiId} {d.Fact}, which the book lacks"))
            .Concat(
                ours.CountBy(fact => fact)
                    .Where(same => same.Value > 1 || !truth.Contains(same.Key))
                    .Select(d => (d.Key.EsiId, Text: $"{d.Key.EsiId} {d.Key.Fact} only in the book"))
            )
            .Concat(WrongCharges(world, utilityCycles))
            .Where(d => !inFlight.Contains(d.EsiId))
            .ToLookup(d => worked.Contains(d.EsiId), d => d.Text);
        used.RemoveAll(u => inFlight.Contains(u.EsiId));
        return new(
            served.Count(s => !inFlight.Contains(s.EsiId)),
            used.Count,
            used.Where(u => !u.IsGas).Sum(u => u.Quantity),
            used.Where(u => u.IsGas).Sum(u => u.Quantity),
            [.. differences[true]],
            [.. differences[false], .. await MoneyFaults(book, world, utilityCycles)]
        );
    }

    private static string Served(LocalDate start, LocalDate? end) =>
        $"served from {start.Iso()} to {end?.Iso() ?? "now"}";

    private static string Used(LocalDate start, LocalDate end, decimal quantity) =>
        $"used {quantity.Spelled()} from {start.Iso()} to {end.Iso()}";

    private static string Billed(LocalDate end, Money total) => $"was billed {total} for the period to {end.Iso()}";

    // Charges that missed their window go with the next cycle, so a period is judged once the utility has paid for it.
    private static IEnumerable<(string EsiId, string Text)> WrongCharges(World world, List<UtilityCycle> cycles) =>
        from cycle in cycles
        where
            cycle.Customer.BillModel == UtilityCustomer.BillReady
            && cycle.End > world.Book.Today
            && cycle.Paid?.PlusDays(cycle.Mishap == Mishap.Delayed ? 35 : 15) <= world.Through
        let charged = world.Charged.GetValueOrDefault($"{cycle.Customer.UtilityAccount} {cycle.End.Iso()}")
        where charged != cycle.BillTotal
        select (
            cycle.Customer.UtilityAccount,
            $"{cycle.Customer.UtilityAccount} {Billed(cycle.End, Money.Round(cycle.BillTotal))}, and our 810s say {Money.Round(charged)}"
        );

    private static async Task<IEnumerable<string>> MoneyFaults(Book book, World world, List<UtilityCycle> utilityCycles)
    {
        var answered = world.Heard.Where(name => name.EndsWith(".ach", StringComparison.Ordinal)).ToArray();
        var (cheques, debits, remitted) = await book.Database.SimulatedCash(answered);
        (string What, decimal Truth, Money Ours)[] sums =
        [
            ("cheques", world.Cheques, cheques),
            (
                "debits",
                world.Bank().Collected(answered.Select(name => Path.Combine(book.Folder, "bank", name))),
                debits
            ),
            (
                "remittances",
                utilityCycles
                    .Where(c => c.Customer.IsBilledByUtility && c.Paid <= world.Through)
                    .Sum(c => c.BillTotal - c.Discount),
                remitted
            ),
        ];
        return sums.Where(sum => sum.Truth != sum.Ours.Dollars)
            .Select(sum => $"The bank took {Money.Round(sum.Truth)} in {sum.What}, and the book has {sum.Ours}");
    }
}
