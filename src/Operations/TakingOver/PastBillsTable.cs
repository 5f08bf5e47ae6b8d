using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Billing;
using Rep.Storage.TakingOver;
using Rep.Storage.Usage;

namespace Rep.Operations.TakingOver;

/// <summary>
/// One row for each period of each bill. They are history, so they go straight to rows, and each point is told once.
/// </summary>
internal sealed class PastBillsTable : TableImporter
{
    public override Permission[] Needs => [Permission.Rebill];

    public const string Table = "past-bills";
    public const string Total = "total|bill total";

    /// <summary>What places a bill. A comparison can do without them.</summary>
    public static readonly string[] Period =
    [
        "date|bill date",
        "start|period start|start date|from",
        "end|period end|end date|to",
        "kwh|usage|quantity|therms",
    ];

    public static readonly string[] Details =
    [
        "bill|bill number|number",
        "esiid",
        "due|due date",
        "taxes|tax",
        "otherCharges",
        "lateFee",
        "usageReference|867",
        "invoiceNumber|810",
        "demandKw",
        "exportedKwh",
        "paidOn",
        "cancelled",
        "agent",
        "commissionDue",
        "pdf",
        "commodity",
    ];

    public override TableKind Kind { get; } = new(Table, [CarriedAccount.Column, .. Period, Total], Details);

    public override Phase Phase => Phase.History;

    public override async Task Stage(Table table, Staging staging)
    {
        var told = new HashSet<EsiId>();
        await staging.Rows(
            table,
            row => (Account: row.Id("account"), Row: row),
            async rows =>
            {
                var arrivals = await CarriedAccount.Load(staging, rows.Select(each => each.Account));
                var read = rows.ToDictionary(each => each.Row, each => TryRead(each.Row, each.Account, arrivals));
                var bills = read.Values.Select(each => each.Bill).OfType<PastBill>().ToArray();
                var ids = bills.Select(bill => bill.Id).ToList();
                var known = (await staging.Transaction.PastBillsNumbered(ids)).ToDictionary(KeyOf);
                var taken = (await staging.Transaction.BillNumbersAmong(ids)).ToHashSet();
                var ours = (
                    await staging.Transaction.PassedPeriodsAt(bills.Select(b => b.Esiid.Text).Distinct())
                ).ToLookup(u => u.Esiid);
                var earnings = await PastEarnings.Load(
                    staging,
                    [.. read.Values.Where(each => each.Agent is not null).Select(each => each.Bill!)]
                );
                return (_, row) =>
                {
                    var typed = read[row];
                    var bill = typed.Bill ?? throw typed.Fault!;
                    var old = known.GetValueOrDefault(KeyOf(bill));
                    if (IsRepeat(bill, old))
                    {
                        staging.CountAsDuplicate();
                        return;
                    }

                    if (old?.Cancelled is { } cancelled)
                        throw row.Fault(
                            "total",
                            $"Bill {bill.Number} was cancelled on {cancelled.Iso()} for {old.Total}, and can no longer change."
                        );
                    var overlapsOurs =
                        bill.Cancelled is null && ours[bill.Esiid].Any(u => bill.Overlaps(u.Start, u.End));
                    if (taken.Contains(bill.Id) || overlapsOurs)
                        throw row.Fault(
                            null,
                            $"This book has itself billed that period, or issued a bill {bill.Number}. To check the two against each other, use 'rep compare'."
                        );
                    staging.Write(known[KeyOf(bill)] = bill);
                    if (old is null && typed.Agent is { } agent)
                        earnings.Add(bill, agent, typed.Due);
                    if (told.Add(bill.Esiid))
                        staging.Send(bill.Esiid.Text, new PastBillsImported());
                };
            }
        );
    }

    /// <summary>One that has been cancelled here is still the same bill.</summary>
    private static bool IsRepeat(PastBill bill, PastBill? old) =>
        old == bill || (old is { Cancelled: not null } && old.EndDate == bill.EndDate && old.Total == bill.Total);

    private static (string, EsiId, LocalDate) KeyOf(PastBill bill) => (bill.Id, bill.Esiid, bill.StartDate);

    // The fault is kept for the step that refuses the row: what must be looked up is known only once the rows are read.
    private static Reading TryRead(TableRow row, string account, Dictionary<string, CarriedAccount> arrivals)
    {
        try
        {
            var arrival = CarriedAccount.Of(arrivals, account, row);
            var service = arrival.Service(row);
            var date = arrival.Past(row, "date");
            var start = row.Date("start");
            var end = arrival.Past(row, "end");
            if (end <= start)
                throw row.Fault("end", "A period must end after it starts.");
            var bill = new PastBill(
                PastBill.IdOf(arrival.Account, CarriedAccount.Reference(row, "bill") ?? date.Iso()),
                service.Esiid,
                start,
                end,
                arrival.Account,
                date,
                row.OptionalDate("due"),
                row.Number("kwh"),
                row.Amount("total"),
                row.OptionalAmount("taxes") ?? Money.Zero,
                row.OptionalAmount("otherCharges") ?? Money.Zero,
                row.OptionalAmount("lateFee") ?? Money.Zero,
                CarriedAccount.Reference(row, "usageReference"),
                CarriedAccount.Reference(row, "invoiceNumber"),
                row.OptionalNumber("demandKw"),
                row.OptionalNumber("exportedKwh"),
                arrival.OptionalPast(row, "paidOn"),
                row.Given("pdf") is { } pdf ? PastPdfs.NameOf(pdf) : null,
                arrival.OptionalPast(row, "cancelled")
            );
            return new(
                bill,
                row.Table.Has("agent") ? CarriedAccount.Reference(row, "agent") : service.Agent,
                row.OptionalYesNo("commissionDue") == true,
                null
            );
        }
        catch (InputFault fault)
        {
            return new(null, null, false, fault);
        }
    }

    private sealed record Reading(PastBill? Bill, string? Agent, bool Due, InputFault? Fault);
}
