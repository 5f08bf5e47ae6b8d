using System.Text.Encodings.Web;
using System.Text.Json;
using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>
/// Faults inside transactions are counted; those of the envelopes are listed, since a file may have no transaction to
/// hang them on.
/// </summary>
public sealed record Inspection(int Transactions, int Faulty, IReadOnlyList<EnvelopeFault> EnvelopeFaults)
{
    public bool IsClean => Faulty == 0 && EnvelopeFaults.Count == 0;
}

/// <summary>
/// Shows any X12 file, streaming.
/// Errors are what a 997 refuses; warnings are market rules that a readable message breaks.
/// Good X12 that names no ESI ID may be another trade's, so what would refuse it here is only a warning.
/// </summary>
public static class Inspector
{
    public static Inspection Describe(Stream file, TextWriter output)
    {
        Group? shown = null;
        var inspection = Walk(file, (received, errors) =>
        {
            var group = received.Transaction.Group;
            if (!ReferenceEquals(group, shown))
                Line(
                    $"Interchange {group.Interchange.Control}, group {group.Control}, from {group.Sender} to {group.Receiver}{(group.Interchange.IsTest ? " (test data)" : "")}"
                );
            shown = group;
            Line($"  {received.Transaction.Control}  {MessageWords.Title(received)}");
            var findings = errors
                .Select(error => $"Fault: {error}")
                .Concat(Warnings(received).Select(warning => $"Warning: {warning}"));
            foreach (var line in MessageWords.Details(received.Message).Concat(findings))
                Line($"        {line}");
        });
        foreach (var fault in inspection.EnvelopeFaults)
            Line($"Fault: {fault}");
        Line(
            $"Transactions: {inspection.Transactions}. With faults: {inspection.Faulty}. Faults in the envelopes: {inspection.EnvelopeFaults.Count}."
        );
        return inspection;

        void Line(string text) => output.WriteLine(Segment.Printable(text));
    }

    /// <summary>An array of transactions. Faults of the envelopes are only in the result.</summary>
    public static Inspection WriteJson(Stream file, Stream output)
    {
        using var json = new Utf8JsonWriter(
            output,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        json.WriteStartArray();
        var inspection = Walk(file, (received, errors) => Write(json, received, errors));
        json.WriteEndArray();
        json.Flush();
        output.WriteByte((byte)'\n');
        return inspection;
    }

    private static Inspection Walk(Stream file, Action<Received, IReadOnlyList<string>> show)
    {
        var transactions = 0;
        var faulty = 0;
        var envelopeFaults = new List<EnvelopeFault>();
        foreach (var part in X12Reader.Read(file))
        {
            if (part is EnvelopeFault fault)
                envelopeFaults.Add(fault);
            if (part is not Transaction transaction)
                continue;

            var received = MarketFile.Read(transaction);
            var errors = Errors(received);
            show(received, errors);
            transactions++;
            faulty += errors.Count > 0 ? 1 : 0;
        }

        return new(transactions, faulty, envelopeFaults);
    }

    private static List<string> Errors(Received received) =>
        [.. (IsRetail(received) ? received.Faults : received.Transaction.Faults).Select(fault => fault.ToString())];

    private static IEnumerable<string> Warnings(Received received) =>
        received.Message?.Violations.Select(violation => violation.Text)
        ?? (
            IsRetail(received)
                ? []
                : received
                    .Faults.Except(received.Transaction.Faults)
                    .Select(fault => $"Not a Texas SET message: {fault}")
        );

    private static bool IsRetail(Received received) =>
        received.Transaction.Find("REF", "Q5") is not null
        || Dialect.Of(received.Transaction, market: null) is not null;

    private static void Write(Utf8JsonWriter json, Received received, IReadOnlyList<string> errors)
    {
        var transaction = received.Transaction;
        json.WriteStartObject();
        json.WriteString("set", transaction.Set);
        json.WriteString("control", transaction.Control);
        json.WriteString("sender", transaction.Group.Interchange.Sender);
        json.WriteString("receiver", transaction.Group.Interchange.Receiver);
        json.WriteString("kind", received.Header.Kind);
        json.WriteString("reference", received.Header.Reference);
        json.WriteString("esiid", received.Header.EsiId);
        json.WriteStartArray("segments");
        foreach (var segment in transaction.Segments)
            Write(json, segment.Elements());
        json.WriteEndArray();
        json.WritePropertyName("errors");
        Write(json, errors);
        json.WritePropertyName("warnings");
        Write(json, Warnings(received));
        json.WriteEndObject();
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }

    private static void Write(Utf8JsonWriter json, IEnumerable<string> texts)
    {
        json.WriteStartArray();
        foreach (var text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
