using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Formats.Tables;
using Rep.Operations.Exports;

namespace Rep.Operations.Usage;

internal sealed record ListedUtilityAccount(
    string Esiid,
    string Utility,
    string Number,
    Commodity Commodity,
    BillModel BillModel,
    string? RateCode,
    string? Account
);

internal sealed class UtilityAccountsExport()
    : QueryExport<ListedUtilityAccount>("utility-accounts", _ =>
        $"SELECT * FROM utility_accounts WHERE NOT former ORDER BY utility, number, commodity"
    );

internal sealed record ListedRead(
    string Esiid,
    string Usage,
    Standing Standing,
    string Meter,
    LocalDate Start,
    LocalDate End,
    decimal? StartRead,
    decimal? EndRead,
    string? Basis,
    decimal Multiplier,
    int? Dials,
    string? Register,
    decimal Quantity,
    string Unit,
    decimal? ThermFactor,
    decimal? LossFactor,
    string? Details
)
{
    public static IEnumerable<ListedRead> Of(UsageRow row) =>
        row.Usage.Meters.Select(m => new ListedRead(
            row.Esiid.Text,
            row.Usage.Reference,
            row.Standing,
            m.Meter,
            m.Start ?? row.StartDate,
            m.End ?? row.EndDate,
            m.StartRead,
            m.EndRead,
            m.Basis,
            m.Multiplier,
            m.Dials,
            m.Register,
            m.Quantity,
            m.Unit,
            m.ThermFactor,
            m.LossFactor,
            m.Details is null ? null : string.Join("; ", m.Details.Select(detail => $"{detail.Key}: {detail.Value}"))
        ));
}

internal sealed class MeterReadsExport : Export
{
    public override string Name => "meter-reads";

    protected override Task Write(Book book, Reader reader, LocalDate today, TableFormat format, Stream output) =>
        Task.Run(() =>
            WriteRecords(
                reader
                    .Stream<UsageRow>($"SELECT * FROM usages ORDER BY esiid, start_date, id")
                    .ToBlockingEnumerable()
                    .SelectMany(ListedRead.Of),
                format,
                output
            )
        );
}
