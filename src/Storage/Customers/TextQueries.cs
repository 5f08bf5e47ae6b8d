using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Storage.Customers;

public sealed record ExportedText(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    string Phone,
    Language Language,
    RetailMarket Market,
    TextKind Kind,
    Money Amount,
    LocalDate? Day,
    TextStatus Status,
    LocalDate? Delivered
);

public static class TextQueries
{
    public static Task<List<TextRow>> QueuedTextsAfter(this Reader reader, string id) =>
        reader.Query<TextRow>($"SELECT * FROM texts WHERE status = 'queued' AND id > {id} ORDER BY id LIMIT 500");

    public static Task<List<TextRow>> LatestTextsOf(this Reader reader, AccountNumber account) =>
        reader.Query<TextRow>($"SELECT * FROM texts WHERE account = {account} ORDER BY date DESC, id DESC LIMIT 10");

    public static IAsyncEnumerable<ExportedText> AllTexts(this Reader reader) =>
        reader.Stream<ExportedText>($"SELECT * FROM texts ORDER BY account, id");

    /// <summary>Moves some on, if they still stand as they were seen. Returns how many did.</summary>
    public static Task<int> MoveTexts(
        this Writer writer,
        IEnumerable<string> ids,
        TextStatus from,
        TextStatus to,
        LocalDate? delivered = null
    ) =>
        writer.Execute(
            $"UPDATE texts SET status = {to}, delivered = {delivered} WHERE id {Sql.In(ids)} AND status = {from}"
        );

    public static Task<List<AccountNumber>> AccountsWithPhone(this Reader reader, string digits) =>
        reader.Query<AccountNumber>($"SELECT account FROM customers WHERE phone_key = {digits} ORDER BY account");
}
