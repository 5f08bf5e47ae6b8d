using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Tests.Market;

/// <summary>
/// One service point taking its turns, with its rows kept in a list. It is stored and read back after each.
/// </summary>
internal sealed class Point
{
    public const string Id = "10443720000000001";

    public static readonly LocalDate Today = new(2026, 3, 20);
    public static readonly Grounds Why = new("A13", "A13 Other");

    private static readonly Catalog Catalogue = new(1, Today, []);

    private StoredState<ServicePoint> kept = new(ServicePoint.Blank(Id));

    public List<Row> Rows { get; } = [];

    public ServicePoint State => kept.State;

    public IEnumerable<string> OpenItems =>
        Rows.Select(row =>
                row switch
                {
                    HeldItem item => (item.Id, item.Code),
                    RaisedItem item => (item.Id, item.Code),
                    WorkItemClosed item => (item.Id, null),
                    _ => default,
                }
            )
            .GroupBy(item => item.Id, (_, versions) => versions.Last().Code)
            .OfType<string>()
            .Order();

    public static LocalDate March(int day) => new(2026, 3, day);

    public static TransactionHeader Heard(string kind, string original = null, int sent = 1) =>
        new(kind, $"{kind}{original}{sent}", original, March(sent), 0, "1039940674000");

    public static PlaceOrder Order(OrderKind kind, string reference, LocalDate? date = null, string account = "A") =>
        new(kind, new(account), date) { Reference = reference, Premise = new Premise("1039940674000") };

    public static UsageReceived Usage(LocalDate start, LocalDate end, bool final = false) =>
        new(new MeterUsage($"U{end.Iso()}", start, end, 500, new Source(0)) { Final = final });

    public Point Hear(params IEnumerable<Message> messages)
    {
        foreach (var message in messages)
            Take(
                (Message)
                    StoredJson.Read(StoredJson.Write(message), StoredJson.MessageTypes[StoredJson.NameOf(message)]),
                []
            );
        return this;
    }

    private void Take(Message message, Dictionary<Lookup, Row[]> history)
    {
        var decision = new Decision(new Recipient(ServicePoint.Kind, Id), Catalogue, Today, default, history);
        try
        {
            kept = StoredJson.Read<StoredState<ServicePoint>>(StoredJson.Write(Turn.Take(kept, [message], decision)));
            Rows.AddRange(decision.Rows);
        }
        catch (HistoryNeeded needed)
        {
            var (type, column, values) = needed.Lookups[0];
            history[needed.Lookups[0]] =
            [
                .. Rows.Where(row =>
                    row.GetType() == type
                    && values.Split('\n').Contains(type.GetProperty(column).GetValue(row)?.ToString())
                ),
            ];
            Take(message, history);
        }
    }
}
