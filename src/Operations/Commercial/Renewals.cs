using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Storage.Commercial;

namespace Rep.Operations.Commercial;

/// <summary>Those of an account's meters that are on like contracts.</summary>
/// <param name="RollsTo">What follows its end, unless it is renewed. Null where its price goes on.</param>
/// <param name="IsRenewed">Whether a fixed term follows it already.</param>
public sealed record Renewal(
    LocalDate End,
    AccountNumber Account,
    string Name,
    string? Broker,
    string Product,
    LocalDate Start,
    decimal? Price,
    decimal? Mils,
    int Meters,
    decimal? YearlyKwh,
    string? RollsTo,
    bool IsRenewed
);

/// <summary>Businesses' fixed terms, by their end.</summary>
public sealed class Renewals(Database database, CatalogueStore catalogues, BookClock clock)
{
    private const int AccountsAtOnce = 500;

    /// <summary>One that has ended is still worth a call for so long.</summary>
    private const int DaysAfterEnd = 90;

    /// <param name="broker">Null for everyone's.</param>
    public async Task<List<Renewal>> Of(string? broker)
    {
        var catalogue = await catalogues.Current();
        var today = await clock.Today();
        var renewals = new List<Renewal>();
        foreach (var accounts in (await database.AccountsWithContracts(broker)).Chunk(AccountsAtOnce))
        {
            foreach (var customer in (await database.StatesOf<Customer>(accounts)).Values)
                renewals.AddRange(
                    Of(customer, catalogue, today).Where(each => broker is null || each.Broker == broker)
                );
        }

        return
        [
            .. renewals
                .OrderBy(each => each.End)
                .ThenBy(each => $"{each.Broker} {each.Account}", StringComparer.Ordinal),
        ];
    }

    /// <summary>The list with which to ask for its next offer.</summary>
    public async Task<InputFile> MetersOf(Renewal renewal)
    {
        var catalogue = await catalogues.Current();
        var supplies = (await database.StateOf<Customer>(renewal.Account))!.Supplies.Where(IsOurs);
        var meters = supplies.Where(supply =>
            supply.Contracts.Any(contract =>
                contract.Ends(catalogue) == renewal.End && contract.Deal?.Broker == renewal.Broker
            )
        );
        return MeterList.Pasted(string.Join('\n', meters.Select(supply => supply.EsiId.Text)));
    }

    private static bool IsOurs(Supply supply) =>
        supply.Service is { IsRunning: true, End: null } or { Status: ServiceStatus.PendingEnrolment };

    private static IEnumerable<Renewal> Of(Customer customer, Catalog catalogue, LocalDate today) =>
        from supply in customer.Supplies.Where(IsOurs)
        from contract in supply.Contracts
        let end = contract.Ends(catalogue)
        let isRenewed = supply.Contracts.Any(next => next.From > contract.From && next.HasFixedTerm(catalogue))
        where contract.HasFixedTerm(catalogue) && end > (isRenewed ? today : today.PlusDays(-DaysAfterEnd))
        let rollsTo = contract.Version(catalogue)?.RollsTo
            ?? catalogue.Settings<ContractSettings>().MonthToMonthFor(customer.ClassOf(supply))
        group contract by (
            End: end!.Value,
            contract.Deal?.Broker,
            contract.Product,
            Price: contract.EnergyPrice(catalogue),
            contract.Deal?.Mils,
            rollsTo,
            isRenewed
        ) into like
        let key = like.Key
        select new Renewal(
            key.End,
            customer.Account,
            customer.Contact!.Name,
            key.Broker,
            key.Product,
            like.Min(each => each.From),
            key.Price,
            key.Broker is null ? null : key.Mils,
            like.Count(),
            like.Sum(each => each.Deal?.ExpectedKwh) is > 0 and var kwh ? kwh : null,
            key.rollsTo,
            key.isRenewed
        );
}

internal sealed class RenewalsExport(Renewals renewals) : Exports.Export
{
    public override async Task Write(Reader reader, ExportRequest request, Stream output) =>
        WriteRecords(await renewals.Of(null), request.Format, output);
}
