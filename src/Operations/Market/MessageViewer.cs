using System.Text;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.X12;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

public sealed class MessageViewer(Database database, CatalogueStore catalogues)
{
    private const int MaxSegments = 5000;

    public async Task<ShownMessage> Received(Actor actor, long id)
    {
        actor.Need(Permission.View);
        var stored = await StoredTransaction.Load(database, id) ?? throw new Refusal($"There is no transaction {id}.");
        return Of(
            stored.Row.Kind,
            stored.Row.Esiid,
            $"From {Partners.NameOf(stored.Row.Sender, await catalogues.Current())}, in {stored.File}",
            stored.Segments
        );
    }

    /// <summary>From its file's own bytes once it has one, and until then as it would be written.</summary>
    public async Task<ShownMessage> Sent(Actor actor, long place)
    {
        actor.Need(Permission.View);
        var mark = await database.OutboundMarkAt(place)
            ?? throw new Refusal($"There is no outbound transaction {place}.");
        var catalogue = await catalogues.Current();
        using var bytes = new MemoryStream();
        if (await database.HashOfOutboundFile(mark.File) is { } hash)
            await database.CopyFile(hash, bytes);
        else if (OutgoingWriter.Draw((await database.OutboundAt(place))!, catalogue).Body is { } body)
            bytes.Write(Enveloped(body));

        bytes.Position = 0;
        var transaction =
            bytes.Length == 0
                ? null
                : X12Reader
                    .Read(bytes)
                    .OfType<Formats.X12.Transaction>()
                    .FirstOrDefault(t =>
                        mark.File is null
                        || ($"{mark.Partner}/{t.Group.Control}" == mark.GroupKey && t.Control == mark.Control)
                    );
        var where =
            $"To {Partners.NameOf(mark.Partner, catalogue)}: {mark.Standing.Word()}{(mark.File is null ? "" : $", in {mark.File}")}. {mark.Note}";
        return Of(
            mark.Kind,
            mark.Esiid?.Text,
            where,
            [.. transaction?.Segments.Select(segment => segment.ToString()) ?? []]
        );
    }

    private static ShownMessage Of(string kind, string? esiid, string place, IReadOnlyList<string> segments)
    {
        List<string> meaning = ["It cannot be read."];
        if (
            segments is [{ Length: > 6 } start, _, _, ..]
            && start[3..6] is "650" or "810" or "814" or "820" or "824" or "867" or "997"
        )
        {
            var text = new StringBuilder()
                .AppendJoin("~\n", segments.Skip(1).SkipLast(1))
                .Append("~\n")
                .Replace(start[2], '*')
                .ToString();
            using var file = new MemoryStream(Enveloped(new Body(start[3..6], text)));
            if (MarketFile.Read(file).OfType<Received>().FirstOrDefault() is { } read)
            {
                meaning =
                [
                    MessageWords.Title(read),
                    .. MessageWords.Details(read.Message),
                    .. read.Faults.Select(fault => $"Fault: {fault}"),
                    .. read.Message?.Violations.Select(violation => $"Warning: {violation.Text}") ?? [],
                ];
            }
        }

        return new(
            kind,
            esiid,
            place,
            segments.Count > MaxSegments
                ? [.. segments.Take(MaxSegments), $"… and {segments.Count - MaxSegments:N0} more segments"]
                : segments,
            meaning
        );
    }

    private static byte[] Enveloped(Body body) =>
        X12Writer.Envelope(
            new Address(Mailbox.Of(Ercot.Duns), Mailbox.Of(Ercot.Duns), new LocalDateTime(2000, 1, 1, 0, 0), 1),
            [body]
        );
}
