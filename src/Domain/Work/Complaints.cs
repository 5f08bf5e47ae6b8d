using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Work;

public enum ComplaintSource
{
    Customer,
    Regulator,
}

/// <param name="Id">Also the id of its work item.</param>
[Table("complaints", Write.Upsert)]
public sealed record Complaint(
    string Id,
    AccountNumber Account,
    string Number,
    ComplaintSource Source,
    Money Amount,
    LocalDate Opened,
    LocalDate Deadline,
    string Summary,
    LocalDate? Closed = null,
    string? Outcome = null
) : Row;

/// <summary>Opens a case. Its amount is in dispute until the case is closed.</summary>
public sealed record OpenComplaint(
    string? Number,
    ComplaintSource Source,
    Money Amount,
    LocalDate Deadline,
    string Summary
) : Message<Customer>
{
    /// <summary>For a case that another system opened.</summary>
    public LocalDate? Opened { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        var number = Number ?? decision.NextId();
        var item = new WorkItem(
            "complaint",
            Worklists.Complaints,
            number,
            $"Case {number}, from the {Source.Word()}: {Summary}"
        )
        {
            Account = state.MustExist().Account,
            Amount = Amount,
            Cause = Source.Word(),
            DaysToSolve = Deadline.DaysSince(decision.Today),
        }.Held(decision.Owner, decision.Today);
        if (Amount < Money.Zero)
            throw new Refusal("Disputed amount: it cannot be negative.");
        if (decision.Read<Complaint>(nameof(Complaint.Id), item.Id).Count > 0)
            throw new Refusal($"Case number: this account already has a case {number}.");
        decision.Write(item);
        decision.Write(
            new Complaint(item.Id, state.Account, number, Source, Amount, Opened ?? decision.Today, Deadline, Summary)
        );
        return new DisputeAmount(number, Amount).Apply(state, decision);
    }
}

public sealed record CloseComplaint(string Id, string Outcome) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var complaint = decision.Read<Complaint>(nameof(Complaint.Id), Id)[0];
        decision.Write(complaint with { Closed = decision.Today, Outcome = Outcome });
        decision.Write(new WorkItemClosed(Id, decision.Today, decision.Actor));
        return new DisputeAmount(complaint.Number, Money.Zero).Apply(state, decision);
    }
}
