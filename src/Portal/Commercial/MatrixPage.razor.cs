using Rep.Formats.Tables;
using Rep.Operations.Commercial;
using Rep.Operations.Market;
using Rep.Operations.Work;

namespace Rep.Portal.Commercial;

public partial class MatrixPage
{
    private List<MatrixLine> lines = [];

    private string? Start =>
        Listing.QueryIn(new Uri(Navigation.Uri).Query, Today)["start"] ?? lines.Min(line => line.Start);

    private List<MatrixLine[]> Shown =>
        [
            .. lines
                .Where(line => line.Start == Start)
                .GroupBy(line => (line.Tdsp, line.Zone, line.LoadFactor, line.FromKwh), (_, terms) => terms.ToArray()),
        ];

    private protected override async Task Load() => lines = await Matrices.Today();

    private (string, object?)[] CellsOf(MatrixLine[] row) =>
        [
            ("Utility", Partners.NameOf(row[0].Tdsp, Catalogue)),
            ("Zone", row[0].Zone == "" ? "Any" : Show.Title(row[0].Zone[3..].ToLowerInvariant())),
            ("Load factor", row[0].LoadFactor == "" ? "Any" : Show.Title(row[0].LoadFactor)),
            ("kWh a year", $"{row[0].FromKwh:N0} to {row[0].BelowKwh - 1:N0}"),
            .. lines
                .Select(line => line.Term)
                .Distinct()
                .Order()
                .Select(term => ($"{term} months", (object?)(Array.Find(row, line => line.Term == term)?.Price * 100))),
        ];

    private Task Build() =>
        Act(async () =>
            await Services.GetRequiredService<BusinessDay>().RunJob(Actor, "matrix")
            ?? "There is no forward curve to build it on."
        );

    private async Task<string> Import(Actor actor, List<InputFile> files, Errand errand)
    {
        var prices = 0;
        foreach (var file in files)
            prices += await Matrices.ImportSheet(actor, file);
        return $"Today's matrix has {Show.Count(prices, "price")} from it.";
    }
}
