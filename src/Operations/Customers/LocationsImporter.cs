using System.Text.RegularExpressions;
using NodaTime.Text;
using Rep.Domain.Customers;
using Rep.Formats.Reconciliation;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

/// <summary>
/// ERCOT's TDSP ESI ID extracts, monthly or daily. Only rows that are new or have changed are written.
/// </summary>
internal sealed partial class LocationsImporter : TableImporter
{
    /// <summary>
    /// Past this many new rows, sorting the address index once is quicker than keeping it up row by row.
    /// </summary>
    private const int BulkRows = 100_000;

    public override TableKind Kind => Premises.Kind;

    public override Permission[] Needs => [Permission.ManageMarket];

    public override async Task Stage(Table table, Staging staging)
    {
        var asOf = DateOf(table.File.Name) ?? staging.Today;
        var added = 0;
        var indexed = true;
        await staging.Rows(
            table,
            row => Read(row, asOf),
            async rows =>
            {
                if (indexed && added >= BulkRows)
                {
                    await staging.Transaction.DropStreetIndex();
                    indexed = false;
                }

                var stored = (await staging.Transaction.LocationsOf(rows.Select(r => r.Esiid))).ToDictionary(l =>
                    l.Esiid
                );
                return (location, _) =>
                {
                    var old = stored.GetValueOrDefault(location.Esiid);
                    added += old is null ? 1 : 0;
                    if (old is null || (old.AsOf <= asOf && old with { AsOf = asOf } != location))
                        staging.Write(stored[location.Esiid] = location);
                };
            }
        );
        if (!indexed)
            await staging.Transaction.CreateStreetIndex();
    }

    private static Location Read(TableRow row, LocalDate asOf)
    {
        var premise = Premises.Of(row);
        return new Location(
            premise.EsiId.ToUpperInvariant(),
            premise.Street,
            premise.City,
            premise.Zip is { Length: > 5 } zip ? zip[..5] : premise.Zip,
            premise.County,
            row.Value("DUNS", AccountRow.Duns),
            premise.Status,
            premise.PremiseType,
            premise.SwitchHold,
            new StreetAddress(premise.Street).Key,
            asOf
        );
    }

    // ERCOT dates a file only in its name. Going by it, a monthly file read late does not undo the daily ones after it.
    private static LocalDate? DateOf(string name) =>
        LocalDatePattern
            .CreateWithInvariantCulture("dd-MMM-yy")
            .WithTwoDigitYearMax(90)
            .Parse(NamedDate().Match(name).Value)
            is { Success: true } date
            ? date.Value
            : null;

    [GeneratedRegex(@"\d\d-[A-Za-z]{3}-\d\d", RegexOptions.RightToLeft)]
    private static partial Regex NamedDate();
}
