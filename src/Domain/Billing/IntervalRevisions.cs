using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Billing;

/// <param name="Period">The id of its usage.</param>
/// <param name="Moves">What the revised intervals would add to the bill, with taxes.</param>
public sealed record IntervalRevision(BillNumber Bill, string Period, EsiId EsiId, ReadPeriod Days, Money Moves)
{
    /// <summary>Whether it is a device's kWh that have changed.</summary>
    [OmitWhenFalse]
    public bool OfDevice { get; init; }
}

/// <summary>A revision changes no bill by itself. One that matters is put to a person.</summary>
public static class IntervalRevisions
{
    public const string Code = "interval-revision";

    /// <summary>So many small ones are kept, since those of a bill's meters add up.</summary>
    private const int MostKept = 200;

    /// <summary>One item for a bill, however many of its meters were revised.</summary>
    public static void Hold(Customer customer, Decision decision)
    {
        if (customer.IntervalRevisions.IsEmpty)
            return;

        var threshold = decision.Catalogue.Settings<UsageSettings>().RevisionThreshold;
        foreach (var ofBill in customer.IntervalRevisions.GroupBy(revision => revision.Bill))
        {
            var moves = ofBill.Sum(revision => revision.Moves);
            if (moves.Abs().Dollars <= threshold)
                continue;

            var periods = string.Join(", ", ofBill.Select(revision => revision.Days).Distinct());
            var way = moves > Money.Zero ? "raise" : "lower";
            var what = ofBill.All(revision => revision.OfDevice) ? "A device's kWh" : "Intervals";
            var reason =
                $"{what} of {periods} were revised after bill {ofBill.Key}. They would {way} it by {moves.Abs()}.";
            decision.Hold(
                new WorkItem(Code, Worklists.Billing, ofBill.Key, reason)
                {
                    Account = customer.Account,
                    EsiId = ofBill.First().EsiId,
                    Amount = moves.Abs(),
                }
            );
        }
    }

    /// <summary>A bill is cancelled or kept, so nothing more is asked about it.</summary>
    public static Customer Drop(Customer customer, BillNumber bill) =>
        customer with
        {
            IntervalRevisions = customer.IntervalRevisions.RemoveAll(revision => revision.Bill == bill),
            MistaxedBills = customer.MistaxedBills.RemoveAll(mistaxed => mistaxed.Bill == bill),
        };

    /// <param name="period">The id of its usage.</param>
    public static Customer AfterDeviceReport(Customer customer, string period, Decision decision) =>
        Weigh(customer, period, firstSource: null, decision);

    /// <param name="firstSource">The earliest meter-day that has changed, if any has.</param>
    internal static Customer Weigh(Customer customer, string period, long? firstSource, Decision decision)
    {
        if (
            decision.Read<BillingRow>(nameof(BillingRow.Id), period) is not [{ Bill: { } number } billing]
            || billing.Account != customer.Account
        )
            return customer;

        var sections = decision.Read<BillRow>(nameof(BillRow.Number), number)[0].Bill.Sections;
        var section = sections.First(each => each.Usage is { } u && UsageRow.IdOf(each.EsiId, u.Reference) == period);
        var moves = Moves(customer, section, firstSource, decision);
        var threshold = decision.Catalogue.Settings<UsageSettings>().RevisionThreshold;
        var others = customer.IntervalRevisions.RemoveAll(revision => revision.Period == period);
        var mayAddUp = sections.Length > 1 && moves != Money.Zero && others.Length < MostKept;
        if (moves.Abs().Dollars <= threshold && !mayAddUp)
            return customer with { IntervalRevisions = others };

        var revised = new IntervalRevision(number, period, section.EsiId, section.Usage!.Period!, moves)
        {
            OfDevice = firstSource is null,
        };
        return customer with { IntervalRevisions = others.Add(revised) };
    }

    /// <summary>
    /// Both sides are priced on today's terms, so that a change of price or tax is not taken for the revision's doing.
    /// </summary>
    private static Money Moves(Customer customer, BillSection section, long? firstSource, Decision decision)
    {
        var product = decision.Catalogue.Product(section.Product ?? "", section.Start);
        if (section is { IntervalSource: null, DeviceKwh: null } && product?.UsesIntervals != true)
            return Money.Zero;

        var billable = BillablePeriod.Of(section, decision);
        var regardless = IntervalData.Holds.Select(code => new Release(code, "", decision.Today));
        billable = billable with { Releases = [.. billable.Releases, .. regardless] };
        var asBilled = new Rating(customer, billable, decision, section.IntervalSource ?? firstSource - 1 ?? 0)
        {
            DeviceKwh = section.DeviceKwh,
        };
        return WorthOf(new Rating(customer, billable, decision)) - WorthOf(asBilled) ?? Money.Zero;

        // What goes into a bank is the customer's too.
        Money? WorthOf(Rating rating)
        {
            if (rating.AsAgreed() is not { Hold: null } rated)
                return null;
            var draft = Draft.Of(customer, billable, rating, rated, [], section.Bank?.Before, decision);
            return draft.Total - (draft.BankAfter?.Balance ?? Money.Zero);
        }
    }
}

/// <summary>Days of a billed period have come, or have come again with other values.</summary>
/// <param name="FirstSource">The earliest of those meter-days.</param>
public sealed record IntervalsRevised(string Period, long FirstSource) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        IntervalRevisions.Weigh(state, Period, FirstSource, decision);
}

/// <summary>Staff decide that a bill stands, in spite of revised intervals or a late certificate.</summary>
public sealed record KeepBill(BillNumber Bill, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        IntervalRevisions.Drop(state.MustExist(), Bill);
}
