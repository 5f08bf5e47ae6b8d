using Rep.Domain.Settlement;
using Rep.Domain.Wholesale;
using Rep.Operations.Exports;
using Rep.Operations.Wholesale;
using Rep.Storage.Settlement;

namespace Rep.Operations.Settlement;

internal sealed record IntervalThatDiffers(
    LocalDate Day,
    SettlementRun Run,
    string Code,
    OffsetDateTime Start,
    Money Ours,
    Money Theirs,
    Money Difference,
    decimal Mwh,
    Money Volume,
    Money Price
);

/// <param name="Source">Whose figure is in the ledger.</param>
internal sealed record BookedCost(LocalDate Day, decimal Mwh, string Code, Money Amount, string Source);

/// <summary>A table of every operating day, which is read a month at a time.</summary>
internal abstract class SettlementExport<T>(SettlementDesk desk) : Exports.Export
{
    public override async Task Write(Reader reader, ExportRequest request, Stream output)
    {
        var months = (await reader.SettledDays()).GroupBy(Position.MonthOf).ToAsyncEnumerable();
        var rows = months.SelectMany(
            async (month, _) => (await desk.Days(Actor.Scheduler, new(month.First(), month.Last()))).SelectMany(RowsOf)
        );
        await Task.Run(() => WriteRecords(rows.ToBlockingEnumerable(), request.Format, output));
    }

    protected abstract IEnumerable<T> RowsOf(ComparedDay day);
}

internal sealed class SettlementDifferencesExport(SettlementDesk desk) : SettlementExport<IntervalThatDiffers>(desk)
{
    protected override IEnumerable<IntervalThatDiffers> RowsOf(ComparedDay day) =>
        from compared in day.Standing
        from each in compared.Intervals
        select new IntervalThatDiffers(
            day.Settled.Day,
            compared.Statement.Run,
            each.Code,
            ForecastQuarter.Local(each.Start),
            each.Ours,
            each.Theirs,
            each.Difference,
            each.Mwh,
            each.Volume,
            each.Price
        );
}

internal sealed class SettlementCostsExport(SettlementDesk desk) : SettlementExport<BookedCost>(desk)
{
    protected override IEnumerable<BookedCost> RowsOf(ComparedDay day) =>
        from cost in day.Settled.Booked
        let stated = day.Standing.Find(compared => compared.Charges.Exists(charge => charge.Code == cost.Code))
        select new BookedCost(
            day.Settled.Day,
            Position.Mwh(day.Settled.Working.Mwh),
            cost.Code,
            cost.Amount,
            stated?.Statement.Run.Word() ?? "accrued"
        );
}
