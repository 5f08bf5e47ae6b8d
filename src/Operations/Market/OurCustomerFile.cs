using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.Tables;
using Rep.Operations.Work;
using Rep.Storage.Customers;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>
/// Queues our own CBCI file for ERCOT as each month begins, so that our customers could be reached if we failed.
/// </summary>
internal sealed class MonthlyCustomerFile(Database database, OurCustomerFile file) : Job
{
    public override Permission Permission => Permission.ManageMarket;

    // A night that was missed is made up under a later date, so the first week counts.
    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        today.Day > 7
        || await database.HasOutboundFileSince(OurCustomerFile.Family, today.With(DateAdjusters.StartOfMonth))
            ? null
            : await file.Run(today, cancel);
}

internal sealed class OurCustomerFile(Database database, GrainClient grains, CatalogueStore catalogues) : Job
{
    public const string Family = "customer-file";

    public override Permission Permission => Permission.ManageMarket;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var duns = (await catalogues.Current()).Company.Duns;
        var id = $"{today:uuuuMMdd}0001";
        var name = $"{CustomerFile.Ours}-{id}.csv";
        if (duns == "" || await database.HasOutboundFile(name))
            return null;

        await using var file = TemporaryFile.NewStream();
        var served = database.CustomersServed(cancel);
        int count;
        await using (var text = new StreamWriter(file, leaveOpen: true))
            count = await Task.Run(
                () =>
                    CustomerFile.Write(
                        text,
                        CustomerFile.Ours,
                        id,
                        duns,
                        served.ToBlockingEnumerable(cancel).Select(RecordOf)
                    ),
                cancel
            );
        if (count == 0)
            return null;

        var hash = await database.Transact(transaction => transaction.Store(file));
        var sealedFile = new OutboundFile(
            name,
            Ercot.Duns,
            0,
            Family,
            hash,
            count,
            false,
            today,
            FileStanding.Sealed,
            null
        );
        var request = Actor.Scheduler.Request(Permission.ManageMarket, name);
        await grains.Partner(Ercot.Duns).Call(ercot => ercot.SealFlatFile(request, sealedFile));
        return $"{count} customers";
    }

    private static CustomerRecord RecordOf(ServedCustomer row)
    {
        var address = (
            row.State is null ? null : StoredJson.Read<StoredState<Customer>>(row.State).State.Contact?.Mailing
        ) ?? new Address(row.Street, row.City, "TX", row.Zip);
        var (first, last) =
            row.Name.Split(',', 2) is [var family, var given] ? (given.Trim(), family)
            : row.Name.LastIndexOf(' ') is > 0 and var space ? (row.Name[..space], row.Name[(space + 1)..])
            : ("", row.Name);
        var record =
            row.Class == CustomerClass.Residential
                ? new CustomerRecord(row.Esiid, row.Account, first, last, "")
                : new CustomerRecord(row.Esiid, row.Account, "", "", row.Name);
        return record with
        {
            Street = address.Street ?? "",
            City = address.City ?? "",
            State = address.State ?? "",
            Zip = address.Zip ?? "",
            Phone = Domain.Customers.Contact.Digits(row.Phone ?? ""),
            Email = row.Email ?? "",
        };
    }
}
