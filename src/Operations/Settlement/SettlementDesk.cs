using Rep.Domain.Reconciliation;
using Rep.Domain.Settlement;
using Rep.Storage.Settlement;
using Rep.Storage.Usage;

namespace Rep.Operations.Settlement;

/// <summary>An open variance, with about what it would put on one day of ERCOT's statement.</summary>
/// <param name="Mwh">Above zero where ERCOT has us serving more than our book does.</param>
public sealed record VarianceOnDay(Variance Variance, decimal Mwh);

/// <summary>One statement beside our working.</summary>
public sealed record ComparedStatement(
    ErcotStatement Statement,
    List<StatementCharge> Charges,
    List<IntervalDifference> Intervals
)
{
    public Money Difference => Charges.Sum(charge => charge.Difference ?? Money.Zero);

    public Money Volume => Intervals.Sum(interval => interval.Volume);

    public Money Price => Difference - Volume;

    /// <summary>How much more load ERCOT has settled.</summary>
    public decimal Mwh =>
        Intervals
            .Where(each => each.Code is SettlementCodes.Imbalance or SettlementCodes.Fee)
            .DistinctBy(each => each.Start)
            .Sum(each => each.Mwh);

    /// <summary>Two charges that are wrong in opposite ways do not excuse each other.</summary>
    public bool Exceeds(Money tolerance) =>
        Difference.Abs() > tolerance || Charges.Exists(charge => charge.Difference?.Abs() > tolerance);
}

/// <param name="Statements">In order.</param>
/// <param name="Standing">The latest of each market. Only these have their intervals compared.</param>
public sealed record ComparedDay(
    SettledDay Settled,
    List<ComparedStatement> Statements,
    List<ComparedStatement> Standing
)
{
    public long UnmeteredPoints => Settled.Unmetered.Sum(load => load.Points);
}

/// <summary>What could account for a day's difference in volume.</summary>
/// <param name="Unmetered">The largest of the points that have no intervals.</param>
public sealed record VolumeCauses(List<VarianceOnDay> Variances, List<UnmeteredPoint> Unmetered);

/// <summary>Goes from a difference on ERCOT's statement to its quarter hours, and on to the meters behind it.</summary>
public sealed class SettlementDesk(Database database)
{
    public const int MostPointsShown = 100;

    public async Task<List<ComparedDay>> Days(Actor actor, DateInterval days)
    {
        actor.Need(Permission.View);
        var statements = await database.ErcotStatementsOf(days);
        var charges = (await database.ChargesOf(statements.Select(each => each.Id))).ToLookup(charge =>
            charge.Statement
        );
        var settled = (await database.SettledDaysIn(days)).ToDictionary(day => day.Day);
        var byDay = statements.ToLookup(statement => statement.Day);
        return [.. settled.Keys.Union(byDay.Select(day => day.Key)).Order().Select(Compare)];

        ComparedDay Compare(LocalDate day)
        {
            var worked = settled.GetValueOrDefault(day) ?? SettledDay.Blank(day);
            var standing = ErcotStatement.Standing(byDay[day]);
            List<ComparedStatement> compared =
            [
                .. from statement in byDay[day]
                let own = charges[statement.Id].ToList()
                let isCompared = standing.Contains(statement) && statement.Checked is not null
                select new ComparedStatement(
                    statement,
                    own,
                    isCompared ? new Differences(worked.Working, own).ByInterval() : []
                ),
            ];
            return new(worked, compared, compared.FindAll(each => standing.Contains(each.Statement)));
        }
    }

    public async Task<VolumeCauses> CausesOf(Actor actor, ComparedDay compared)
    {
        actor.Need(Permission.View);
        var day = compared.Settled.Day;
        var variances = (await database.UnconfirmedVariances())
            .Where(variance => variance.IsAbout(day))
            .Select(variance => new VarianceOnDay(variance, Math.Round(variance.ExtraKwhOn(day) / 1000, 3)))
            .OrderByDescending(each => Math.Abs(each.Mwh));
        var isListed = compared.UnmeteredPoints > 0 && !(await database.ArchivedDays()).Contains(day);
        return new([.. variances], isListed ? await database.UnmeteredPointsOn(day, MostPointsShown) : []);
    }
}
