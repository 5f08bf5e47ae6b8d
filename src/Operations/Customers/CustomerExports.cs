using Rep.Operations.Collections;
using Rep.Operations.Exports;

namespace Rep.Operations.Customers;

internal sealed record ListedAccount(
    string Account,
    string Name,
    Money Balance,
    Money PastDue,
    Money Current,
    Money PostCurrent,
    Money Over30,
    Money Over60,
    Money Over90,
    Money Over120,
    int DunningLevel,
    Money Deposit,
    Money WrittenOff,
    Money RefundDue,
    Money Savings
);

internal sealed class AccountsExport() : QueryExport<ListedAccount>("accounts", today => $"""
            SELECT c.account, name, balance, dunning_level, deposit, written_off, refund_due, savings, {Aging.Columns},
                {Aging.PastDue(today, $"dues.account = c.account")} AS past_due
            FROM customers c JOIN balances b ON b.account = c.account LEFT JOIN ({Aging.ByAccount(
                today
            )}) a ON a.account = c.account ORDER BY c.account
            """);

internal sealed record ListedService(
    string Esiid,
    string Account,
    string Status,
    LocalDate Start,
    LocalDate? End,
    string? Product
);

internal sealed class ServicesExport() : QueryExport<ListedService>("services", _ => $"""
            SELECT s.esiid, s.account, status, start_date AS start, end_date AS "end", product
            FROM services s LEFT JOIN supplies u ON u.esiid = s.esiid AND u.number = s.number ORDER BY s.esiid, start_date, s.number
            """);

internal sealed class UpgradeNotesExport()
    : QueryExport<UpgradeNote>("upgrade-notes", _ => $"SELECT * FROM upgrade_notes ORDER BY rule, subject");
