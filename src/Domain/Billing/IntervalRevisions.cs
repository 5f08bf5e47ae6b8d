using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Billing;

/// <param name="Period">The id of its usage.</param>
/// <param name="Moves">What the revised intervals would add to the bill, with taxes.</param>
public sealed record IntervalRevision(BillNumber Bill, string Period, EsiId EsiId, ReadPeriod Days, Money Moves);

/// <summary>A revision changes no bill by itself. One that matters is put to a person.</summary>
public static class IntervalRevisions
{
    public const string Code = "interval-revision";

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
            var reason =
                $"Intervals of {periods} were revised after bill {ofBill.Key}. They would {way} it by {moves.Abs()}.";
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

    public static Customer Drop(Customer customer, BillNumber bill) =>
        customer with
        {
            IntervalRevisions = customer.IntervalRevisions.RemoveAll(revision => revision.Bill == bill),
        };
}

/// <summary>Days of a billed period have come, or have come again with other values.</summary>
/// <param name="FirstSource">The earliest of those meter-days.</param>
public sealed record IntervalsRevised(string Period, long FirstSource) : Message<Customer>
{
    /// <summary>So many small ones are kept, since those of a bill's meters add up.</summary>
    private const int MostKept = 200;

    public override Customer Apply(Customer state, Decision decision)
    {
        if (decision.Read<BillingRow>(nameof(BillingRow.Id), Period) is not [{ Bill: { } number }])
            return state;

        var sections = decision.Read<BillRow>(nameof(BillRow.Number), number)[0].Bill.Sections;
        var section = sections.First(each => each.Usage is { } u && UsageRow.IdOf(each.EsiId, u.Reference) == Period);
        var moves = Moves(state, section, decision);
        var threshold = decision.Catalogue.Settings<UsageSettings>().RevisionThreshold;
        var others = state.IntervalRevisions.RemoveAll(revision => revision.Period == Period);
        var mayAddUp = sections.Length > 1 && moves != Money.Zero && others.Length < MostKept;
        if (moves.Abs().Dollars <= threshold && !mayAddUp)
            return state with { IntervalRevisions = others };

        var revised = new IntervalRevision(number, Period, section.EsiId, section.Usage!.Period!, moves);
        return state with { IntervalRevisions = others.Add(revised) };
    }

    /// <summary>
    /// Both sides are priced on today's terms, so that a change of price or tax is not taken for the revision's doing.
    /// </summary>
    private Money Moves(Customer customer, BillSection section, Decision decision)
    {
        var product = decision.Catalogue.Product(section.Product ?? "", section.Start);
        if (section.IntervalSource is null && product?.UsesIntervals != true)
            return Money.Zero;

        var billable = BillablePeriod.Of(section, decision);
        var regardless = IntervalData.Holds.Select(code => new Release(code, "", decision.Today));
        billable = billable with { Releases = [.. billable.Releases, .. regardless] };
        var asBilled = TotalWith(section.IntervalSource ?? FirstSource - 1);
        return TotalWith(long.MaxValue) - asBilled ?? Money.Zero;

        Money? TotalWith(long lastSource)
        {
            var rating = new Rating(customer, billable, decision, lastSource);
            var rated = rating.AsAgreed();
            return rated.Hold is null ? Draft.Of(customer, billable, rating, rated, [], decision).Total : null;
        }
    }
}

/// <summary>Staff decide that a bill stands, in spite of its revised intervals.</summary>
public sealed record KeepBill(BillNumber Bill, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        IntervalRevisions.Drop(state.MustExist(), Bill);
}
