using NodaTime.Text;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Operations.Accounting;
using Rep.Operations.Work;
using Rep.Storage.Accounting;
using Rep.Storage.Filings;
using Rep.Storage.Imports;

namespace Rep.Operations.Filings;

/// <summary>Texas Property Code, chapters 72 and 74. Stock is taken on 1 March, and reported by 1 July.</summary>
internal sealed class UnclaimedPropertyReport(Database database, CatalogueStore catalogues, BookClock clock)
    : Filing(
        database,
        catalogues,
        "unclaimed-property",
        "Unclaimed property",
        "Former customers' deposits after one year, and their other credits after three. Filing takes them off the accounts"
    )
{
    private const int DepositYears = 1;
    private const int CreditYears = 3;

    // The codes of the NAUPA format.
    private const string Deposit = "UT01";
    private const string Credit = "UT03";

    /// <summary>What is reported leaves the accounts, so it is never found again.</summary>
    protected override bool CarriesCorrections => false;

    public override FilingPeriod PeriodOf(LocalDate day, Catalog catalogue)
    {
        var year = day > new LocalDate(day.Year, 3, 1) ? day.Year + 1 : day.Year;
        return new($"{year}", new(year - 1, 3, 2), new(year, 3, 1), new(year, 7, 1));
    }

    public override ReportTable TableOf(List<FilingRow> rows, Catalog catalogue) =>
        new(
            ["Year", "Account", "Name", "Address", "Property", "Since", "Amount"],
            [
                .. rows.Select(
                    object?[] (row) =>
                        [row.Period, .. row.Names[..^1], LocalDatePattern.Iso.Parse(row.Names[^1]).Value, row.Amount(0)]
                ),
            ]
        )
        {
            Sums = true,
        };

    public override Task<List<FormLine>> Form(List<FilingRow> rows, Catalog catalogue) =>
        Task.FromResult<List<FormLine>>([
            new("Owners", (long)ByOwner(rows).Count()),
            new($"Deposits ({Deposit})", rows.Where(row => row.Names.Contains(Deposit)).Sum(row => row.Amount(0))),
            new($"Other credits ({Credit})", rows.Where(row => row.Names.Contains(Credit)).Sum(row => row.Amount(0))),
            new("To pay", rows.Sum(row => row.Amount(0))),
        ]);

    public static IEnumerable<(string Account, Money Amount)> ByOwner(IEnumerable<FilingRow> rows) =>
        rows.GroupBy(row => row.Names[0], (account, own) => (account, own.Sum(row => row.Amount(0))));

    internal override IEnumerable<Envelope> WhenFiled(List<FilingRow> rows) =>
        ByOwner(rows).Select(owner => Envelope.For(owner.Account, new TurnOverToState(owner.Amount)));

    internal override async Task<List<string>> Faults(Reader reader, Catalog catalogue, DateInterval days)
    {
        var filed = (await reader.FiledReturns(Name)).SelectMany(RowsOf).Sum(row => row.Amount(0));
        var posted = -(await reader.LedgerTotals(days.End)).Find(total => total.Ledger == Ledger.Unclaimed).Now;
        return filed == posted || await reader.HasWaitingMessages()
            ? []
            : [$"{filed} has been reported, and {posted} has left the accounts"];
    }

    protected override async Task<IEnumerable<FilingRow>> Live(Reader reader, Catalog catalogue, DateInterval days)
    {
        var today = catalogue.DateAt(clock.Now);
        var accounts = await reader.DormantAccounts(today.PlusYears(-DepositYears));
        if (accounts.Count == 0)
            return [];

        var applied = (
            await reader.DepositsApplied(accounts.Select(each => each.Account), accounts.Min(each => each.Ended))
        ).ToLookup(each => each.Account);
        var customers = await reader.StatesOf<Customer>(accounts.Select(each => each.Account.Text));

        // What was missed is on the next report.
        var filed = await reader.FiledReturns(Name);
        var reported = filed
            .SelectMany(RowsOf)
            .Where(row => row.Names.Contains(Deposit))
            .ToLookup(row => row.Names[0], row => row.Amount(0));
        var earliest =
            filed.Count > 0
                ? filed[^1].LastDay.PlusDays(1)
                : LocalDate.Max(PeriodOf(today, catalogue).First.PlusDays(-1), await reader.FirstFileDate() ?? today);
        return from account in accounts
            let wasDeposit = account.Deposit
                + applied[account.Account].Where(each => each.Date >= account.Ended).Sum(each => each.Amount)
            let deposit = Money.Min(
                wasDeposit - reported[account.Account].Sum(amount => amount),
                account.Deposit + account.Credit
            )
            from part in new[]
            {
                (Code: Deposit, Amount: deposit, Years: DepositYears),
                (Code: Credit, Amount: account.Deposit + account.Credit - deposit, Years: CreditYears),
            }
            let abandoned = account.Since.PlusYears(part.Years)
            where part.Amount > Money.Zero && abandoned <= today
            let address = string.Join(", ", Letters.AddressOf(customers[account.Account]).Lines)
            select new FilingRow(
                PeriodOf(LocalDate.Max(abandoned, earliest), catalogue).Name,
                [account.Account, account.Name, address, part.Code, account.Since.Iso()],
                [part.Amount.Dollars]
            );
    }
}

/// <summary>Writes once to each owner on a report whose stock has been taken. The law wants that by 1 May.</summary>
internal sealed class WriteToOwners(Database database, Outbox outbox, CatalogueStore catalogues, FilingDesk filings)
    : Job
{
    public override Permission Permission => Permission.CloseMonth;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        var report = filings.All.OfType<UnclaimedPropertyReport>().Single();
        var period = report.PeriodOf(report.PeriodOf(today, catalogue).First.PlusDays(-1), catalogue);
        if (
            today >= period.Due
            || (await database.FiledReturns(report.Name)).Exists(filed => filed.Period == period.Name)
        )
            return null;

        var owners = UnclaimedPropertyReport.ByOwner(await report.Rows(database, period.Days)).ToList();
        await database.Write(
            owners.Select(owner =>
                outbox.Message(Envelope.For(owner.Account, new WriteToOwner(owner.Amount, period.Due)), "filing")
            )
        );
        return owners.Count == 0 ? null : $"owners of unclaimed property: {owners.Count}";
    }
}
