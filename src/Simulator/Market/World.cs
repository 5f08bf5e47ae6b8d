using System.Text.Json;
using System.Text.Json.Serialization;
using NodaTime.Text;
using Rep.Formats.Market;
using Rep.Formats.X12;
using Rep.Simulator.Books;
using Rep.Simulator.NewYork;
using Rep.Simulator.Payments;

namespace Rep.Simulator.Market;

/// <summary>The truth about who holds a premise when.</summary>
/// <param name="Account">Null if the simulator never learned it, and so pays nothing.</param>
/// <param name="ReadFrom">The day from which the simulator reads its meter.</param>
public sealed record Tenancy(string EsiId, string Tdsp, string? Account, LocalDate Start, LocalDate ReadFrom)
{
    public LocalDate? End { get; set; }
}

/// <summary>A start or an end that ERCOT has scheduled.</summary>
public sealed record Appointment(string Reference, string EsiId, string Tdsp, bool Starts, LocalDate Date)
{
    public LocalDate Date { get; set; } = Date;
}

/// <summary>A message on its way to the retailer.</summary>
public sealed record Post(LocalDate Arrives, string Sender, string EsiId, Body Body);

/// <summary>What a customer asks of the retailer. Whoever runs the simulator places it.</summary>
/// <param name="Details">Columns of the accounts file, for a new customer.</param>
public sealed record Wish(
    string Kind,
    string Account,
    string EsiId,
    LocalDate? Date,
    Dictionary<string, string> Details
)
{
    public const string Autopay = "autopay";
}

/// <summary>All that the simulator remembers between runs.</summary>
/// <param name="Through">The last day that has been played.</param>
public sealed record World(BookOptions Book, LocalDate Through)
{
    private static readonly JsonSerializerOptions Layout = new() { Converters = { new DateConverter() } };

    private readonly Dictionary<string, Customer> customers = [];

    public LocalDate Through { get; set; } = Through;

    public long Serial { get; set; }

    public List<Tenancy> Tenancies { get; init; } = [];

    public List<Appointment> Appointments { get; init; } = [];

    public List<Post> Posts { get; init; } = [];

    /// <summary>The accounts of those who have asked for service, by ESI ID.</summary>
    public Dictionary<string, string> Applicants { get; init; } = [];

    public List<UtilityService> UtilityServices { get; init; } = [];

    /// <summary>How many in New York have asked for service.</summary>
    public int UtilityApplicants { get; set; }

    /// <summary>The dollars that our 810s have put on a utility's bills, by account number and read date.</summary>
    public Dictionary<string, decimal> Charged { get; init; } = [];

    /// <summary>The retailer's files that have been answered.</summary>
    public HashSet<string> Heard { get; init; } = [];

    /// <summary>The accounts that have turned to autopay, each with the day of the first bill that it pays.</summary>
    public Dictionary<string, LocalDate> Autopayers { get; init; } = [];

    /// <summary>The dollars that the lockbox has taken in.</summary>
    public decimal Cheques { get; set; }

    public static World Load(string path) => JsonSerializer.Deserialize<World>(File.ReadAllBytes(path), Layout)!;

    public void Save(string path)
    {
        File.WriteAllBytes($"{path}.part", JsonSerializer.SerializeToUtf8Bytes(this, Layout));
        File.Move($"{path}.part", path, overwrite: true);
    }

    public SimulatedBank Bank() =>
        Book.Misbehaves ? new(Book.Seed, returns: 0.03, changes: 0.01, slips: 0.005) : new(Book.Seed);

    public string NewReference() => $"S{Book.Seed}X{++Serial:00000000}";

    public Dice DiceFor(string topic) => default(Dice).For(Book.Seed).For(topic);

    /// <summary>One of the invented book's, or for any other ESI ID a household on the plain plan.</summary>
    public Customer CustomerAt(string esiId, string tdsp)
    {
        if (customers.TryGetValue(esiId, out var known))
            return known;
        if (
            esiId.Length > 7
            && int.TryParse(esiId[^7..], out var number)
            && number > 0
            && new Customer(Book, number) is var own
            && own.EsiId == esiId
        )
            return customers[esiId] = own;
        var town = Town.Shares.Select(share => share.Town).FirstOrDefault(each => each.Tariff.Tdsp.Duns == tdsp)
            ?? Town.Shares[0].Town;
        return customers[esiId] = new Customer(Book, DiceFor(esiId).Whole(BookOptions.MostAccounts + 1, 9_999_999))
        {
            EsiId = esiId,
            Town = town,
            Plan = Plan.Fixed,
        };
    }

    /// <summary>
    /// The periods of a tenancy from which something may arrive on these days. Its first and last are cut to fit it.
    /// </summary>
    public IEnumerable<BillingCycle> Cycles(Tenancy tenancy, DateInterval days)
    {
        var customer = CustomerAt(tenancy.EsiId, tenancy.Tdsp);
        foreach (var period in customer.PeriodsAround(new DateInterval(days.Start, days.End.PlusMonths(1))))
        {
            var start = customer.ReadDate(period);
            var end = customer.ReadDate(period + 1);
            var from = LocalDate.Max(start, tenancy.ReadFrom);
            var to = LocalDate.Min(end, tenancy.End ?? end);
            if (from < to && to < days.End)
                yield return new BillingCycle(
                    customer,
                    period,
                    from == start && to != tenancy.End ? null : new PartPeriod(from, to, to == tenancy.End)
                );
        }
    }

    /// <summary>
    /// Posts a message. A misbehaving market repeats some, holds some back, and loses a few of those that may be lost.
    /// </summary>
    public void Send(LocalDate arrives, string sender, string esiId, Body body, bool mayBeLost = false)
    {
        var luck = Book.Misbehaves ? DiceFor("post").For(++Serial).Fraction : 1;
        if (mayBeLost && luck < 0.015)
            return;
        Posts.Add(new(luck is >= 0.015 and < 0.06 ? arrives.PlusDays(5) : arrives, sender, esiId, body));
        if (luck is >= 0.06 and < 0.09)
            Posts.Add(new(arrives.PlusDays(2), sender, esiId, body));
    }

    public void Send(LocalDate arrives, string tdsp, Registration message, bool mayBeLost = false)
    {
        var route = Route.Inbound(message.Header.Kind, SetupFile.Retailer, Party.Utility(tdsp));
        Send(
            arrives,
            route.From == Role.Ercot ? Party.Ercot.Duns : tdsp,
            message.Header.EsiId,
            message.ToBody(route),
            mayBeLost
        );
    }

    private sealed class DateConverter : JsonConverter<LocalDate>
    {
        public override LocalDate Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            LocalDatePattern.Iso.Parse(reader.GetString()!).Value;

        public override void Write(Utf8JsonWriter writer, LocalDate value, JsonSerializerOptions options) =>
            writer.WriteStringValue(BookTables.Day(value));
    }
}
