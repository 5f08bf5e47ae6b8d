using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Collections;

/// <summary>A table whose rows are entries of the catalogue.</summary>
internal abstract class HoldsImporter : TableImporter
{
    public override Permission[] Needs => [Permission.ManageCollections];

    public override Task Stage(Table table, Staging staging)
    {
        staging.ChangesCatalogue = true;
        return staging.Rows(table, row => staging.Write(Read(row, staging).ToRow()));
    }

    protected abstract Entry Read(TableRow row, Staging staging);
}

internal sealed class WeatherHoldsImporter : HoldsImporter
{
    public override TableKind Kind { get; } = new("weather-holds", ["county", "from", "to"], ["kind|type|reason"]);

    protected override Entry Read(TableRow row, Staging staging) =>
        WeatherHold.Entered(
            row.Text("county"),
            row.Date("from"),
            row.Date("to"),
            row.Given("kind")?.Contains("heat", StringComparison.OrdinalIgnoreCase) == true,
            staging.Catalogue
        );
}

internal sealed class DisasterHoldsImporter : HoldsImporter
{
    public override TableKind Kind { get; } = new("disaster-holds", ["disaster", "area", "place", "from"], ["to"]);

    protected override Entry Read(TableRow row, Staging staging) =>
        new DisasterHold(
            row.Text("disaster"),
            row.Word<Area>("area"),
            row.Id("place"),
            row.Date("from"),
            row.OptionalDate("to")
        ).Checked();
}
