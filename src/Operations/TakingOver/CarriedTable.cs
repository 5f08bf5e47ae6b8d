using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Imports;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>A row that has been read and checked.</summary>
/// <param name="Facts">What it says. The same key with the same facts is a duplicate.</param>
internal sealed record CarriedFact(string Key, object Facts, Action Stage)
{
    public Money Amount { get; init; }

    public LocalDate? Date { get; init; }
}

/// <summary>An account that came in an accounts file, now or earlier.</summary>
internal sealed record CarriedAccount(AccountNumber Account, LoadedService[] Services, Staging Staging)
{
    public const string Column = "account|account number|account no|account id";
    private const int MaxReference = 60;

    public static async Task<Dictionary<string, CarriedAccount>> Load(Staging staging, IEnumerable<string> accounts)
    {
        var asked = accounts.ToHashSet();
        var found = await staging.Transaction.LoadedServicesOf(asked.Union(asked.Select(a => a.ToUpperInvariant())));
        return found
            .GroupBy(service => service.Account)
            .ToDictionary(own => own.Key, own => new CarriedAccount(new AccountNumber(own.Key), [.. own], staging));
    }

    public static CarriedAccount Of(Dictionary<string, CarriedAccount> all, string account, TableRow row) =>
        all.GetValueOrDefault(account)
        ?? all.GetValueOrDefault(account.ToUpperInvariant())
        ?? throw row.Fault("account", $"No account {account} has come in an accounts file.");

    public static string? Reference(TableRow row, string column) =>
        row.IsEmpty(column) ? null
        : row.Id(column) is { Length: <= MaxReference } text && !text.Any(char.IsControl) ? text
        : throw row.Fault(column, $"A number or reference is one line of at most {MaxReference} characters.");

    /// <summary>
    /// The row's point, which it need not name if the account has only one.
    /// A utility's account number may stand for two commodities.
    /// </summary>
    public LoadedService Service(TableRow row)
    {
        var point = row.IsEmpty("esiid") ? (EsiId?)null : row.Point("esiid");
        var commodity = row.Optional("commodity", UtilityCells.Commodity);
        return Array.FindAll(Services, s =>
            (commodity is null || commodity == (s.AtUtility?.Commodity ?? default))
            && (
                point is not { } named
                || s.Esiid == named
                || (s.AtUtility is { } at && UtilityAccount.DigitsOf(at.Number) == UtilityAccount.DigitsOf(named.Text))
            )
        ) switch
        {
            [var only] => only,
            [] => throw row.Fault(
                "esiid",
                $"Account {Account} has no {(commodity is { } kind ? $"{kind.Word()} " : "")}service{(point is null ? "" : $" at {point}")}."
            ),
            var several => throw row.Fault(
                "esiid",
                $"Account {Account} has {several.Length} such services, so the row must name one by its {(point is null ? "esiid" : "commodity")}."
            ),
        };
    }

    /// <summary>A date of something that has happened.</summary>
    public LocalDate Past(TableRow row, string column)
    {
        var date = row.Date(column);
        return date <= Staging.Today
            ? date
            : throw row.Fault(column, $"{date.Iso()} is still to come: the book's date is {Staging.Today.Iso()}.");
    }

    public LocalDate? OptionalPast(TableRow row, string column) => row.IsEmpty(column) ? null : Past(row, column);

    public CarriedFact Tell<TState>(string key, string grain, Message<TState> message)
        where TState : IState<TState> => new(key, message, () => Staging.Send(grain, message));
}

/// <summary>
/// A table of a take-over.
/// It is staged with the accounts, so each account hears of all its rows in one turn, or of none.
/// </summary>
internal abstract class CarriedTable : TableImporter
{
    public override Phase Phase => Phase.Accounts;

    public override int Rank => 2;

    public override async Task Stage(Table table, Staging staging)
    {
        await staging.Rows(
            table,
            row => row.Id("account"),
            async accounts =>
            {
                var arrivals = await CarriedAccount.Load(staging, accounts);
                var known = (await staging.Transaction.CarriedOfKind(arrivals.Keys, Name)).ToDictionary(c =>
                    (c.Account, c.Key)
                );
                var read = await Prepare(staging, arrivals.Keys);
                return (account, row) =>
                {
                    staging.HeldBack.Check(account, row);
                    var arrival = CarriedAccount.Of(arrivals, account, row);
                    try
                    {
                        Take(read(row, arrival), arrival, row, known);
                    }
                    catch (Exception error) when (error is InputFault or Refusal && Phase == Phase.Accounts)
                    {
                        staging.HeldBack.Hold(account, (error as InputFault ?? row.Fault(null, error.Message)).Message);
                        throw;
                    }
                };
            }
        );
    }

    protected static Money Positive(TableRow row, string column) =>
        row.Amount(column) is { Cents: > 0 } amount
            ? amount
            : throw row.Fault(column, "The amount must be above zero.");

    protected static Money? NotNegative(TableRow row, string column)
    {
        var amount = row.OptionalAmount(column);
        return !(amount < Money.Zero) ? amount : throw row.Fault(column, "The amount cannot be below zero.");
    }

    protected static int Count(TableRow row, string column) =>
        (row.OptionalWholeNumber(column) ?? 0) is >= 0 and <= 1000 and var count
            ? count
            : throw row.Fault(column, "A count is from 0 to 1,000.");

    /// <summary>Looks up what the rows of some accounts need, and gives the reader of one row.</summary>
    protected abstract Task<Func<TableRow, CarriedAccount, CarriedFact>> Prepare(
        Staging staging,
        IEnumerable<string> accounts
    );

    /// <summary>
    /// Whether a later file's row may take the place of one that was applied. One that moved money may not.
    /// </summary>
    protected virtual bool Replaces(CarriedRow old, CarriedFact now) => false;

    private void Take(
        CarriedFact carriage,
        CarriedAccount arrival,
        TableRow row,
        Dictionary<(string, string), CarriedRow> known
    )
    {
        var staging = arrival.Staging;
        var carried = new CarriedRow(
            arrival.Account,
            Name,
            carriage.Key,
            WorkItem.Digest(StoredJson.Write(carriage.Facts)),
            carriage.Amount,
            carriage.Date,
            staging.FileId
        );
        var old = known.GetValueOrDefault((arrival.Account, carriage.Key));
        var what = $"{arrival.Account}{(carriage.Key == "" ? "" : $", {carriage.Key}")}";
        if (old?.FileId == staging.FileId && !(old.Digest == carried.Digest && Replaces(old, carriage)))
            throw row.Fault(null, $"The file has another row for {what}.");
        if (old?.Digest == carried.Digest)
        {
            staging.CountAsDuplicate();
            return;
        }

        if (old is not null && !Replaces(old, carriage))
            throw row.Fault(
                null,
                $"A row for {what} was imported before, with other values and for {old.Amount}. It stands: correct it by an adjustment."
            );
        carriage.Stage();
        staging.Write(known[(arrival.Account, carriage.Key)] = carried);
    }
}

/// <summary>One whose rows need nothing looked up.</summary>
internal abstract class PlainCarriedTable : CarriedTable
{
    protected sealed override Task<Func<TableRow, CarriedAccount, CarriedFact>> Prepare(
        Staging staging,
        IEnumerable<string> accounts
    ) => Task.FromResult<Func<TableRow, CarriedAccount, CarriedFact>>(Read);

    protected abstract CarriedFact Read(TableRow row, CarriedAccount arrival);
}
