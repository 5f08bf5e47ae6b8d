using Rep.Domain.Commissions;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Commissions;

namespace Rep.Operations.TakingOver;

/// <summary>
/// What the old system released. A later release is the difference from this, so nothing is released twice.
/// </summary>
internal sealed class CommissionsTable : TableImporter
{
    private const string Mark = "carried";

    public override TableKind Kind { get; } =
        new(
            "commissions",
            ["agent|agent id", CarriedAccount.Column, "month", "kind", "date|released", "amount"],
            ["forMonth", "kwh", "unpaid", "bills"]
        );

    public override Phase Phase => Phase.History;

    public override Permission[] Needs => [Permission.ManageAgents];

    public override async Task Stage(Table table, Staging staging)
    {
        var agents = (await staging.Transaction.AgentNames()).ToDictionary();
        var sums = new Dictionary<string, (Money Paid, Money Unpaid)>();
        await staging.Rows(table, Read, async rows =>
        {
            var arrivals = await CarriedAccount.Load(staging, rows.Select(each => each.Account.Text));
            var slots = rows.SelectMany(each => new[] { each.Slot, each.Slot.ToUpperInvariant() });
            var referrals = arrivals.Keys.Select(account => Commission.ReferralId(new AccountNumber(account)));
            var known = (await staging.Transaction.CommissionsInSlots(slots, referrals)).ToDictionary(c => c.Id);
            var ours = known
                .Values.Where(c =>
                    c.Kind != CommissionKind.Referral && !c.Id.StartsWith($"{Mark}/", StringComparison.Ordinal)
                )
                .Select(c => c.Slot)
                .ToHashSet();
            return (given, row) =>
            {
                var commission = For(given, CarriedAccount.Of(arrivals, given.Account, row).Account);
                var unpaid = row.OptionalAmount("unpaid") ?? Money.Zero;
                if (!agents.ContainsKey(commission.Agent))
                    throw row.Fault("agent", $"There is no agent {commission.Agent}. Import the agents first.");
                if (known.GetValueOrDefault(commission.Id) is { } old && old.Amount != commission.Amount)
                    throw row.Fault("amount", $"This release is in the book already, for {old.Amount}.");

                // A shadow book has worked the month out for itself.
                var isReleasedHere = commission.Kind != CommissionKind.Referral && ours.Contains(commission.Slot);
                if (isReleasedHere || !known.TryAdd(commission.Id, commission))
                {
                    staging.CountAsDuplicate();
                    return;
                }

                staging.Write(commission);
                var sum = sums.GetValueOrDefault(commission.Agent);
                sums[commission.Agent] = (sum.Paid + commission.Amount - unpaid, sum.Unpaid + unpaid);
            };
        });

        foreach (var (agent, (paid, unpaid)) in sums)
        {
            if (paid != Money.Zero)
                staging.Write(
                    new Payout($"{Mark}/{UniqueId.New()}", agent, staging.Today, paid, agents[agent], null, null, Mark)
                );
            if (unpaid != Money.Zero)
                staging.Send(agent, new CommissionsCarried(unpaid));
        }
    }

    private static Commission Read(TableRow row)
    {
        var month = MonthOf(row, "month");
        var release = new Commission(
            "",
            row.Id("agent"),
            new AccountNumber(""),
            month,
            row.Word<CommissionKind>("kind"),
            row.Date("date"),
            row.Amount("amount"),
            row.IsEmpty("forMonth") ? month : MonthOf(row, "forMonth"),
            row.OptionalNumber("kwh") ?? 0,
            [],
            ""
        );
        return For(release, new AccountNumber(row.Id("account")));
    }

    private static Commission For(Commission release, AccountNumber account) =>
        release with
        {
            Id =
                release.Kind == CommissionKind.Referral
                    ? Commission.ReferralId(account)
                    : $"{Mark}/{account}/{release.Agent}/{release.ForMonth}/{release.Month}/{release.Date.Iso()}",
            Account = account,
            Slot = new CustomerMonth(account, release.ForMonth).Slot,
        };

    // A spreadsheet turns 2026-03 into a date.
    private static string MonthOf(TableRow row, string column) =>
        row.Text(column).Split('-', '/', '.') switch
        {
            [{ Length: 4 } year, { Length: 1 or 2 } month] => ReleaseCalendar.MonthOf(
                row.Value(column, _ => DateText.Date($"{year}-{month.PadLeft(2, '0')}-01"))
            ),
            [{ Length: 1 or 2 } month, { Length: 4 } year] => ReleaseCalendar.MonthOf(
                row.Value(column, _ => DateText.Date($"{year}-{month.PadLeft(2, '0')}-01"))
            ),
            _ => ReleaseCalendar.MonthOf(row.Date(column)),
        };
}
