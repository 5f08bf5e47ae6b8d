using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Operations.Work;
using Rep.Outside;

namespace Rep.Operations.Collections;

internal sealed record ListedReferral(
    string Id,
    string Account,
    LocalDate Date,
    string Kind,
    Money Amount,
    Money Owed,
    string Name,
    string? Phone,
    string? Street,
    string? City,
    string? Zip
);

/// <summary>Tells the collection agency what has been written off, and what has been paid since.</summary>
internal sealed class AgencyFile : Job
{
    public override string Name => "collection-agency";

    public override Permission Permission => Permission.ManageCollections;

    public override bool Sends => true;

    public static Sql Lines(Sql where) =>
        $"""
            SELECT r.id, r.account, r.date, r.kind, r.amount, r.owed, c.name, c.phone, p.street, p.city, p.zip
            FROM agency_referrals r JOIN customers c ON c.account = r.account LEFT JOIN service_points p ON p.esiid = (SELECT max(esiid) FROM services s WHERE s.account = r.account)
            WHERE ({where}) AND {Customers.Sharing.Allowed(
                $"r.account",
                Customers.ThirdParty.CollectionAgency
            )} ORDER BY r.date, r.id
            """;

    // A second run on one day writes the day's file again, whole.
    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        var name = $"{today.Iso()}.csv";
        if (
            !await book.Database.First<bool>(
                $"SELECT TRUE FROM agency_referrals r WHERE file IS NULL AND {Customers.Sharing.Allowed($"r.account", Customers.ThirdParty.CollectionAgency)} LIMIT 1"
            )
        )
            return null;
        var lines = await book.Database.Query<ListedReferral>(Lines($"r.file IS NULL OR r.file = {name}"));
        using var csv = new MemoryStream();
        Export.WriteRecords(lines, TableFormat.Csv, csv);
        await WholeFile.Write(Path.Combine(book.Folder, "collection-agency", name), csv.ToArray(), cancel);
        await book.Database.Execute(
            $"UPDATE agency_referrals SET file = {name} WHERE id {Sql.In(lines.Select(line => line.Id))}"
        );
        return $"{lines.Count} in the agency's file";
    }
}
