using Rep.Domain.Commercial;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Commercial;

internal sealed class ForwardCurveImporter : TableImporter
{
    private const decimal LowestPrice = 1;

    public override Phase Phase => Phase.History;

    public override Permission[] Needs => [Permission.ManageWholesale];

    public override TableKind Kind { get; } =
        new(
            "forward-curve",
            ["date|curve date|trade date", "zone|load zone", "block", "month|delivery month", "price"]
        );

    public override Task Stage(Table table, Staging staging)
    {
        // A final bill may be waiting for it.
        staging.ChangesCatalogue = !staging.SeenBefore;
        var curves = new HashSet<CurveRow>();
        var quoted = new Dictionary<(string, string, LocalDate), decimal>();
        return staging.Rows(table, row =>
        {
            var zone = PriceDay.PointOf(row.Text("zone"));
            if (!Purchase.Zones.Contains(zone))
                throw row.Fault("zone", $"It is none of {string.Join(", ", Purchase.Zones)}.");

            var curve = CurveRow.Of(zone, row.Day("date"));
            var block = Block.Parse(row.Text("block")).Name;
            var price = new ForwardPrice(
                curve.Id,
                block,
                row.Value("month", DateText.Month),
                row.OptionalRate("price") ?? row.Number("price")
            );
            if (block.Contains(' '))
                throw row.Fault("block", "A curve's block is 7x24, 5x16, 2x16 or 7x8.");
            if (price.Price < LowestPrice)
                throw row.Fault("price", "A forward price is in dollars a MWh, such as 48.25.");
            if (quoted.GetValueOrDefault((curve.Id, block, price.Month), price.Price) != price.Price)
                throw row.Fault("price", "An earlier row has another price for the same date, zone, block and month.");

            quoted[(curve.Id, block, price.Month)] = price.Price;
            staging.Write(price);
            if (curves.Add(curve))
                staging.Write(curve);
        });
    }
}
