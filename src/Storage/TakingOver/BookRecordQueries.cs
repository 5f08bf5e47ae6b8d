using Rep.Domain.Billing;
using Rep.Domain.Care;
using Rep.Domain.Collections;
using Rep.Domain.Work;
using Rep.Storage.Care;
using Rep.Storage.Customers;
using Rep.Storage.Payments;
using Rep.Storage.Work;

namespace Rep.Storage.TakingOver;

public sealed record ControlNumber(string Duns, long Highest);

/// <summary>The records that go from one book to another as they are.</summary>
public static class BookRecordQueries
{
    public static IAsyncEnumerable<NoteRow> AllNotes(this Reader reader) =>
        reader.Stream<NoteRow>($"SELECT * FROM notes ORDER BY id");

    public static IAsyncEnumerable<CaseNote> AllCaseNotes(this Reader reader) =>
        reader.Stream<CaseNote>($"SELECT * FROM case_notes ORDER BY id");

    public static IAsyncEnumerable<LifeEvent> AllLifeEvents(this Reader reader) =>
        reader.Stream<LifeEvent>($"SELECT * FROM life_events ORDER BY id");

    public static IAsyncEnumerable<SignUpRow> AllSignUps(this Reader reader) =>
        reader.Stream<SignUpRow>($"SELECT * FROM sign_ups ORDER BY request");

    public static IAsyncEnumerable<LetterRow> AllStandingLetters(this Reader reader) =>
        reader.Stream<LetterRow>($"SELECT * FROM letters WHERE withdrawn IS NULL ORDER BY id");

    public static IAsyncEnumerable<DeliveryRow> DeliveriesOfStandingLetters(this Reader reader) =>
        reader.Stream<DeliveryRow>(
            $"""
            SELECT d.*
            FROM deliveries d
            JOIN letters l ON l.id = d.document
            WHERE l.withdrawn IS NULL
            ORDER BY d.document
            """
        );

    public static IAsyncEnumerable<PastPayment> PaymentHistory(this Reader reader) =>
        reader.Stream<PastPayment>(
            $"""
            SELECT id, reference, account, date, amount, source, status, kept, payer, note
            FROM payments
            WHERE account IS NOT NULL AND status <> 'pending'
            UNION ALL
            SELECT * FROM past_payments ORDER BY 1
            """
        );

    public static IAsyncEnumerable<RaisedItem> RaisedWorkItems(this Reader reader) =>
        reader.Stream<RaisedItem>(
            $"""
            SELECT *
            FROM work_items
            WHERE closed IS NULL AND NOT held AND code NOT IN ('complaint', 'parked-message')
            ORDER BY id
            """
        );

    public static IAsyncEnumerable<ControlNumber> HighestControlNumbers(this Reader reader) =>
        reader.Stream<ControlNumber>(
            $"""
            SELECT duns, CASE WHEN next_control > next_group THEN next_control ELSE next_group END - 1 AS highest
            FROM partners
            ORDER BY duns
            """
        );
}
