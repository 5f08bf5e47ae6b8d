using NodaTime.Text;
using Rep.Formats.Reconciliation;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

internal sealed class EsiIdsImporter() : ExtractImporter(Scr727Layouts.EsiIds);

internal sealed class ServiceHistoryImporter() : ExtractImporter(Scr727Layouts.Services);

internal sealed class ExtractUsageImporter() : ExtractImporter(Scr727Layouts.Usage);

internal sealed class CutsImporter() : ExtractImporter(Scr727Layouts.Cuts);

internal sealed class CutDaysImporter() : ExtractImporter(Scr727Layouts.CutDays);

internal sealed class DeletedServicesImporter() : ExtractImporter(Scr727Layouts.DeletedServices);

internal sealed class DeletedUsageImporter() : ExtractImporter(Scr727Layouts.DeletedUsage);

internal sealed class DeletedCutsImporter() : ExtractImporter(Scr727Layouts.DeletedCuts);

internal sealed class SiebelImporter() : ExtractImporter(SiebelOrders.Kind)
{
    protected override IEnumerable<CopiedRow> Read(Table table, Staging staging) =>
        SiebelOrders
            .Read(table, staging.Refuse)
            .Select(order =>
            {
                var esiid = order.EsiId.ToUpperInvariant();
                var date = order.ActualRead ?? order.ScheduledRead ?? order.MoveIn ?? order.MoveOut;
                var id =
                    $"{esiid}/{order.OriginalTransaction ?? (order.MoveIn ?? order.MoveOut ?? order.ScheduledRead)?.Iso()}/{Words.Letters(order.OrderType)}";
                return new ErcotOrderRow(
                    id,
                    Stamp(order.Updated),
                    false,
                    esiid,
                    order.OriginalTransaction,
                    order.OrderType,
                    order.Status,
                    order.StatusReason,
                    date
                );
            });
}

/// <summary>A table of codes, or one with no changes, still shows that its day's extract came.</summary>
internal sealed class IdleExtractImporter : FileImporter
{
    public override string Name => "SCR 727 code tables";

    public override Permission[] Needs => [Permission.ManageMarket];

    public override bool FindsDuplicates => true;

    public override bool GoesByName => true;

    public override bool Recognises(InputFile file, byte[] head) => Scr727.IsPassedOver(file);

    public override Task Stage(InputFile file, Staging staging) => ExtractDays.Note(file, Name, staging);
}

/// <summary>
/// Applies an extract's changes.
/// The latest stamp wins, so the copy comes out the same in whatever order the files arrive.
/// </summary>
internal abstract class ExtractImporter(TableKind kind) : TableImporter
{
    public override TableKind Kind => kind;

    public override Permission[] Needs => [Permission.ManageMarket];

    public override bool FindsDuplicates => true;

    public override async Task Stage(Table table, Staging staging)
    {
        await ExtractDays.Note(table.File, kind.Name, staging);
        foreach (var chunk in Read(table, staging).Chunk(2000))
        {
            var stored = (
                await staging.Transaction.StoredExtractRows(
                    Shape.Of(chunk[0].GetType()).Table,
                    chunk.Select(row => row.Id)
                )
            ).ToDictionary(row => row.Id);
            foreach (var row in chunk)
            {
                if (
                    stored.TryGetValue(row.Id, out var old)
                    && !Replaces(row, old.Added, old.Deleted, staging.SeenBefore)
                )
                {
                    staging.Report.Duplicate++;
                    continue;
                }

                var next = row with { Added = row.Added ?? old.Added };
                stored[row.Id] = (row.Id, next.Added, row.Deleted);
                staging.Write(next);
                staging.Report.Applied++;
            }

            await staging.Flush();
        }
    }

    protected static string? Stamp(LocalDateTime? added) =>
        added is { } time ? LocalDateTimePattern.GeneralIso.Format(time) : null;

    protected virtual IEnumerable<CopiedRow> Read(Table table, Staging staging) =>
        Scr727.Read(table, staging.Refuse).Select(Copy);

    // With equal stamps or none, a deletion beats its row, and otherwise a new file beats an old one.
    private static bool Replaces(CopiedRow row, string? added, bool deleted, bool seenBefore) =>
        row.Added is not null && added is not null && string.CompareOrdinal(row.Added, added) is not 0 and var order
            ? order > 0
            : !seenBefore && (!deleted || (!row.Deleted && (row.Added is null || added is null)));

    private static CopiedRow Copy(ExtractRow row)
    {
        var uid = row.Uid;
        var added = Stamp(row.Added);
        return row switch
        {
            ExtractEsiId point => new ErcotPointRow(uid, added, false, point.EsiId.ToUpperInvariant(), point.FirstDay),
            ExtractService s => new ErcotServiceRow(
                $"{uid}/{s.FirstDay.Iso()}",
                added,
                false,
                uid,
                s.FirstDay,
                s.LastDay?.PlusDays(1),
                s.Status,
                s.ProfileCode?.ToUpperInvariant(),
                s.LossCode?.ToUpperInvariant(),
                s.TdspCode
            ),
            ExtractUsage u => new ErcotUsageRow(
                $"{uid}/{u.FirstDay.Iso()}/{u.MeterType}",
                added,
                false,
                uid,
                u.FirstDay,
                u.LastDay.PlusDays(1),
                u.MeterType,
                u.Total
            ),
            ExtractCut cut => new ErcotCutRow(uid, added, false, cut.EsiId.ToUpperInvariant(), cut.Channel, cut.Origin),
            ExtractCutDay day => new ErcotCutDayRow(
                $"{uid}/{day.Day.Iso()}",
                added,
                false,
                uid,
                day.Day,
                string.Join(' ', day.Kwh.Select(kwh => TableWriter.Spell(kwh)))
            ),
            ExtractDeletion { Table: ExtractTable.EsiId } => new ErcotPointRow(uid, added, true),
            ExtractDeletion { Table: ExtractTable.Service } gone => new ErcotServiceRow(
                $"{uid}/{gone.FirstDay?.Iso()}",
                added,
                true
            ),
            ExtractDeletion { Table: ExtractTable.Usage } gone => new ErcotUsageRow(
                $"{uid}/{gone.FirstDay?.Iso()}/{gone.MeterType}",
                added,
                true
            ),
            _ => new ErcotCutRow(uid, added, true),
        };
    }
}
