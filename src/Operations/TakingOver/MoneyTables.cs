using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Billing;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

internal enum OpenKind
{
    Bill,
    LateFee,
    Fee,
    Adjustment,
    LevelPay,
    BroughtForward,

    /// <summary>Money that has found no bill. Any other kind below zero is a credit adjustment.</summary>
    Payment,
}

internal sealed class OpenBillsTable : CarriedTable
{
    public override Permission[] Needs => [Permission.Approve];

    public const string Table = "open-bills";

    public override TableKind Kind { get; } =
        new(
            Table,
            [CarriedAccount.Column, "date|bill date", "due|due date", "unpaid|unpaid amount|open amount|outstanding"],
            [
                "bill|bill number|number",
                "lateFeeCharged",
                "kind",
                "notForService",
                "daysLate",
                "unbilled",
                "partPeriod",
                "underbilledSince",
                "byUtility",
            ]
        );

    public override int Rank => 1;

    private static string IdOf(string account, OpenKind kind, string number) =>
        kind switch
        {
            OpenKind.Bill => PastBill.IdOf(new AccountNumber(account), number),
            OpenKind.LateFee => LateFee.IdOf(PastBill.IdOf(new AccountNumber(account), number)),
            _ => $"{account}/{kind.Word()}/{number}",
        };

    protected override async Task<Func<TableRow, CarriedAccount, CarriedFact>> Prepare(
        Staging staging,
        IEnumerable<string> accounts
    )
    {
        var ours = (await staging.Transaction.BillNumbersOfAccounts(accounts)).ToHashSet();
        return (row, arrival) =>
        {
            var kind = row.OptionalWord<OpenKind>("kind") ?? OpenKind.Bill;
            var date = arrival.Past(row, "date");
            var due = row.Date("due");
            var unpaid = row.Amount("unpaid");
            var number = CarriedAccount.Reference(row, "bill") ?? date.Iso();
            if (due < date)
                throw row.Fault("due", "A bill cannot be due before its date.");
            if (kind == OpenKind.Payment && unpaid > Money.Zero)
                throw row.Fault("unpaid", "A payment that has found no bill is a credit, and so below zero.");
            if (ours.Contains(PastBill.IdOf(arrival.Account, number)))
                throw row.Fault("bill", $"This book has issued a bill {number} of its own.");

            // Where the file does not say, a bill that is past due has had its fee: that is never charged twice.
            var charged = row.OptionalYesNo("lateFeeCharged");
            var byUtility = row.OptionalYesNo("byUtility")
                ?? Array.TrueForAll(arrival.Services, s => (s.AtUtility?.BillModel).IsSentByUtility());
            var id =
                byUtility && unpaid < Money.Zero
                    ? UtilityDebts.CreditId(IdOf(arrival.Account, kind, number))
                    : IdOf(arrival.Account, kind, number);
            var debt = new Debt(
                id,
                kind == OpenKind.Payment ? DebtKind.Adjustment : Enum.Parse<DebtKind>(kind.ToString()),
                date,
                due,
                unpaid
            )
            {
                Penalized = charged == true || byUtility,
                ByUtility = byUtility,
                NotService = NotNegative(row, "notForService"),
                DaysLate = Count(row, "daysLate"),
                Unbilled = row.OptionalYesNo("unbilled") == true,
                Short = row.OptionalYesNo("partPeriod") == true,
                Underbilled = row.OptionalDate("underbilledSince"),
            };
            var message = new OpenBillCarried(
                charged is null && due < staging.Today ? debt with { Penalized = true } : debt,
                kind == OpenKind.Payment ? CreditKind.Payment : CreditKind.Adjustment
            );
            return arrival.Tell($"{kind.Word()} {number}", arrival.Account, message) with
            {
                Facts = debt,
                Amount = unpaid,
                Date = date,
            };
        };
    }
}

internal sealed class DepositsTable : PlainCarriedTable
{
    public override Permission[] Needs => [Permission.Approve];

    public const string Table = "deposits";

    public override TableKind Kind { get; } =
        new(
            Table,
            [CarriedAccount.Column, "deposit|deposit amount", "date|deposit date|received"],
            ["interestPaid", "interestPaidThrough", "stillAsked"]
        );

    protected override bool Replaces(CarriedRow old, CarriedFact now) => old.Amount == now.Amount;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival)
    {
        var amount = NotNegative(row, "deposit") ?? row.Amount("deposit");
        var date = arrival.OptionalPast(row, "date");
        var through = arrival.OptionalPast(row, "interestPaidThrough");
        if (through < date)
            throw row.Fault("interestPaidThrough", "Interest cannot be paid through a day before the deposit came.");
        return arrival.Tell(
            "",
            arrival.Account,
            new DepositCarried(
                amount,
                through ?? date,
                through is null ? NotNegative(row, "interestPaid") : null,
                NotNegative(row, "stillAsked") is { Cents: > 0 } asked ? asked : null
            )
        ) with
        {
            Amount = amount,
        };
    }
}

internal sealed class LevelPayTable : PlainCarriedTable
{
    public override Permission[] Needs => [Permission.EditCustomers, Permission.Adjust];

    public override TableKind Kind { get; } =
        new(
            "level-pay",
            [CarriedAccount.Column, "levelAmount|level pay amount"],
            ["deferred|deferred balance", "billsSinceTrueUp"]
        );

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival) =>
        arrival.Tell(
            "",
            arrival.Account,
            new LevelPayCarried(
                new LevelPay(
                    Positive(row, "levelAmount"),
                    row.OptionalAmount("deferred") ?? Money.Zero,
                    Count(row, "billsSinceTrueUp")
                )
            )
        );
}

internal sealed class SolarBanksTable : PlainCarriedTable
{
    public const string Table = "solar-banks";

    public override Permission[] Needs => [Permission.EditCustomers, Permission.Adjust];

    public override TableKind Kind { get; } =
        new(Table, [CarriedAccount.Column, "solarBank"], ["esiid", "expires", "paidOut"]);

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival)
    {
        var point = arrival.Service(row).Esiid;
        var credit = new BankedCredit(Positive(row, "solarBank"), row.OptionalDate("expires"));
        return arrival.Tell(
            $"{point} until {credit.Expires?.Iso()}",
            point.Text,
            new BankCarried(arrival.Account, credit, row.OptionalYesNo("paidOut") ?? false)
        );
    }
}

internal sealed class TdspInvoicesTable : PlainCarriedTable
{
    public override TableKind Kind { get; } =
        new(
            "tdsp-invoices",
            [CarriedAccount.Column, "invoice|invoice number", "date|invoice date", "unpaid|unpaid amount"],
            ["esiid", "commodity", "total", "usage|usage reference", "dispute", "billed"]
        );

    public override Permission[] Needs => [Permission.Approve];

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival)
    {
        var point = arrival.Service(row).Esiid;
        var number = CarriedAccount.Reference(row, "invoice") ?? row.Id("invoice");
        var unpaid = row.Amount("unpaid");
        var invoice = new InvoiceCarried(
            number,
            arrival.Past(row, "date"),
            row.OptionalAmount("total") ?? unpaid,
            unpaid,
            CarriedAccount.Reference(row, "usage"),
            row.OptionalYesNo("billed") ?? true
        );
        if (unpaid > Money.Max(invoice.Total, Money.Zero))
            throw row.Fault("unpaid", $"More is unpaid than the invoice's total of {invoice.Total}.");
        var dispute = row.Given("dispute");
        return new($"{point}/{number}", new { invoice, dispute }, () =>
        {
            arrival.Staging.Send(point.Text, invoice);
            if (dispute is not null)
                arrival.Staging.Write(
                    new Payments.InvoiceDispute($"{point}/{number}", arrival.Staging.Today, dispute, null)
                );
        });
    }
}
