using Rep.Domain.Catalogue;

namespace Rep.Operations.Imports;

/// <summary>The rows, messages and refusals that one file gives, gathered until they are written.</summary>
public class StagedFile(Instant now, Catalog catalogue, long fileId, FileReport report)
{
    private readonly List<Row> rows = [];
    private readonly long cause = Messages.CauseAt(now);

    public Catalog Catalogue => catalogue;

    public LocalDate Today { get; } = catalogue.DateAt(now);

    public long FileId => fileId;

    public FileReport Report => report;

    public void Write(Row row) => rows.Add(row);

    public void Send(Envelope envelope) => rows.Add(MessageRow.Of(envelope, "import", cause) with { FileId = fileId });

    public void Send<TState>(string key, Message<TState> message)
        where TState : IState<TState> => Send(Envelope.For(key, message));

    /// <param name="place">The line, or the byte, at which the refused part starts.</param>
    public void Refuse(long place, string reason)
    {
        report.Refuse(reason);
        rows.Add(new RefusalRow(fileId, place, reason));
    }

    /// <summary>What has been gathered since the last call.</summary>
    public Row[] TakeRows()
    {
        Row[] gathered = [.. rows];
        rows.Clear();
        return gathered;
    }
}

[Table("refusals", Write.Upsert, Keys = 2)]
internal sealed record RefusalRow(long FileId, long Place, string Reason) : Row;
