using Rep.Domain.Customers;
using Rep.Formats.Tables;
using Rep.Operations.Payments;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>Compares whom the two systems would disconnect on the days that the list covers.</summary>
internal static class DisconnectComparison
{
    public static readonly TableKind Kind = new(
        OldSystemComparison.Disconnects,
        [CarriedAccount.Column, "date|disconnect date|disconnect on"],
        ["esiid", "kind", "reference", "amount"]
    );

    private const int MaxDaysApart = 20;

    /// <summary>A payments file has an account and a date too. Its other columns give it away.</summary>
    public static bool HoldsPayments(Table table)
    {
        var saysDisconnect =
            table.Has("kind")
            || table.Headings.Any(name => name.Contains("disconnect", StringComparison.OrdinalIgnoreCase));
        var asPayments = table.Headings.Select(new PaymentsImporter().Kind.Column).ToHashSet();
        return !saysDisconnect && !table.Has("esiid") && asPayments.IsSupersetOf(["amount", "reference"]);
    }

    public static async Task Run(Reader reader, Table[] tables, Findings findings)
    {
        var (_, spell) = await OldSystemComparison.Accounts(reader);
        var theirs = tables
            .SelectMany(table =>
                findings.Read(table, row =>
                    Words.Letters(row.OptionalText("kind") ?? "") is "" or "DISCONNECT" or "DNP"
                        ? new DisconnectionDay(spell(row.Id("account")), row.Date("date"))
                        : null
                )
            )
            .Distinct()
            .ToList();
        if (theirs.Count == 0)
            return;

        var first = theirs.Min(cut => cut.Date);
        var last = theirs.Max(cut => cut.Date);
        var ours = (await reader.OurDisconnections()).ToLookup(cut => cut.Account);
        var paired = new HashSet<DisconnectionDay>();
        foreach (var their in theirs)
        {
            var near = ours[their.Account]
                .Where(our => !paired.Contains(our) && Math.Abs(our.Date.DaysSince(their.Date)) <= MaxDaysApart)
                .MinBy(our => Math.Abs(our.Date.DaysSince(their.Date)));
            paired.Add(near!);
            if (near == their)
            {
                findings.Agreed++;
                continue;
            }

            var customer = await reader.StateOf<Customer>(their.Account);
            var (cause, detail) = near is not null
                ? ("another day", $"We would disconnect on {near.Date.Iso()}.")
                : Spared(customer, their.Date);
            findings.Differ(
                their.Account,
                cause,
                $"They disconnect on {their.Date.Iso()}. {detail}",
                Owed(customer),
                Money.Zero
            );
        }

        foreach (
            var our in ours.SelectMany(own => own)
                .Where(our => our.Date >= first && our.Date <= last && !paired.Contains(our))
        )
            findings.Differ(
                our.Account,
                "disconnected only here",
                $"We would disconnect on {our.Date.Iso()}. Is a payment, plan or protection missing here?",
                Money.Zero,
                Owed(await reader.StateOf<Customer>(our.Account))
            );
    }

    private static Money Owed(Customer? customer) => Money.Max(customer?.Balance ?? Money.Zero, Money.Zero);

    private static (string, string) Spared(Customer? customer, LocalDate day) =>
        customer switch
        {
            null or { Contact: null } => ("account missing here", "The book has no such account."),
            _ when customer.Protections.FirstOrDefault(p =>
                    p.Kind != Domain.Collections.ProtectionKind.BillingHold && p.Covers(day)
                )
                    is { } protection => ("protected here", $"It has the protection {protection.Kind.Phrase()}."),
            { PaymentPlan.Defaulted: null, PaymentPlan: not null } => ("protected here", "It is on a payment plan."),
            { Treatment.Postponed: { } why } => ("postponed here", why),
            { Treatment.Notice: var notice } => (
                "notice runs longer here",
                $"Our notice of {notice.Date.Iso()} runs to {notice.DisconnectOn.Iso()}."
            ),
            _ when !customer.Debts.Any(debt => debt.LastDay < day) => ("paid here", "Nothing is past due here."),
            _ => ("no notice here", "It is past due here, but below its threshold or within its days of grace."),
        };
}
