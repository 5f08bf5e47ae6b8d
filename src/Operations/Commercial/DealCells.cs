using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Imports;

namespace Rep.Operations.Commercial;

/// <summary>The columns of a table of contracts that make a <see cref="Deal"/>.</summary>
internal sealed class DealCells(Dictionary<string, AgentKind> agents, FileReport report)
{
    /// <summary>Five cents a kWh. More is a fee typed in some other unit.</summary>
    private const decimal MostMils = 50;

    public static readonly string[] Columns =
    [
        "broker|broker id",
        "mils|mills|broker mils",
        "advanceShare",
        "advanceLeft",
        "expectedKwh|annual kwh",
        "bandwidth|swing",
        "soldMargin",
    ];

    /// <summary>Null for a row that has none of them.</summary>
    public Deal? Read(TableRow row, EsiId point, Contract contract, Catalog catalogue)
    {
        var blank = new Deal($"{point}/{contract.From.Iso()}");
        var deal = blank with
        {
            Broker = BrokerOf(row),
            Mils = row.OptionalRate("mils") ?? 0,
            AdvanceShare = row.Optional("advanceShare", Quantities.Rate),
            AdvanceCarried = row.OptionalAmount("advanceLeft"),
            ExpectedKwh = row.OptionalNumber("expectedKwh"),
            Bandwidth = row.Optional("bandwidth", Quantities.Rate),
            SoldMargin = row.OptionalRate("soldMargin"),
        };
        return deal switch
        {
            { Mils: < 0 or > MostMils or (> 0 and < 0.05m) } => throw row.Fault(
                "mils",
                $"A mil is a tenth of a cent a kWh, so $0.003 is 3. A fee is up to {MostMils}."
            ),
            { Broker: null, Mils: > 0 } or { Broker: null, AdvanceShare: > 0 } => throw row.Fault(
                "broker",
                "A fee or an advance needs its broker."
            ),
            { Broker: not null } when row.IsEmpty("mils") => throw row.Fault(
                "mils",
                "A broker's contract needs its mils, even if they are 0."
            ),
            { ExpectedKwh: <= 0 } => throw row.Fault("expectedKwh", "A year's kWh are above zero."),
            { AdvanceCarried.Cents: < 0 } => throw row.Fault("advanceLeft", "The amount cannot be below zero."),
            { ExpectedKwh: null } and ({ AdvanceShare: > 0 } or { Bandwidth: not null }) => throw row.Fault(
                "expectedKwh",
                "An advance or a bandwidth needs the kWh that are expected in a year."
            ),
            { Bandwidth: not null } when contract.EnergyPrice(catalogue) is null => throw row.Fault(
                "bandwidth",
                "A bandwidth needs a contract with one price for all its kWh."
            ),
            _ => deal == blank ? null : deal,
        };
    }

    private string? BrokerOf(TableRow row)
    {
        if (row.OptionalId("broker") is not { } typed)
            return null;

        var broker =
            agents.ContainsKey(typed.ToUpperInvariant()) && !agents.ContainsKey(typed)
                ? typed.ToUpperInvariant()
                : typed;
        var note = $"There is no broker {broker}. What their contracts earn waits until they are entered.";
        if (!agents.TryGetValue(broker, out var kind) && !report.Notes.Contains(note))
            report.Notes.Add(note);
        return agents.ContainsKey(broker) && kind != AgentKind.Broker
            ? throw row.Fault("broker", $"{broker} is a sales agent. Give them the kind broker, and a registration.")
            : broker;
    }
}
