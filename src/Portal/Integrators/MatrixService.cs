using System.ComponentModel;
using Rep.Domain.Usage;
using Rep.Operations.Commercial;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record MatrixRequest(
    [Description("A wires company's DUNS number.")] string? Tdsp,
    [Description("As in LZ_NORTH.")] string? Zone,
    [Description("A start month, as in 2026-07.")] string? Start,
    [Description("In months.")] int? Term,
    [Description("Leaves only the band that holds so many kWh a year.")] decimal? YearlyKwh
);

internal sealed record MatrixSheetOfDay(
    [Description("Dollars a kWh, before a broker's fee, delivery and tax. Empty once the last sheet has expired.")]
        IReadOnlyList<MatrixLine> Prices
);

internal sealed class MatrixService(Matrices matrices) : ApiService(Scope.Quotes)
{
    public override IEnumerable<ApiCall> Calls =>
        [Get<MatrixRequest, MatrixSheetOfDay>("/matrix", GetMatrix, "Today's prices for businesses.")];

    private async Task<MatrixSheetOfDay> GetMatrix(Caller caller, MatrixRequest asked) =>
        new(
            (await matrices.Today()).FindAll(line =>
                (asked.Tdsp ?? line.Tdsp) == line.Tdsp
                && (asked.Zone is null || line.Zone == "" || PriceDay.PointOf(asked.Zone) == line.Zone)
                && (asked.Start ?? line.Start) == line.Start
                && (asked.Term ?? line.Term) == line.Term
                && !(asked.YearlyKwh < line.FromKwh || asked.YearlyKwh >= line.BelowKwh)
            )
        );
}
