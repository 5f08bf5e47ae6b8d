using Rep.Operations.Imports;
using Rep.Storage.Imports;

namespace Rep.Operations.Market;

/// <summary>X12 files. They may be too large for one commit, so <see cref="MarketStaging"/> reads them.</summary>
internal sealed class MarketImporter : Importer
{
    public override string Name => FileQueries.MarketFiles;

    public override Permission[] Needs => [Permission.ManageMarket];
}
