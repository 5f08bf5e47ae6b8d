using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Turns;
using Rep.Domain.Work;

namespace Rep.Domain.Care;

public enum CaseKind
{
    Complaint,
    Billing,
    Payment,
    Service,
    Assistance,
    Other,
}

public enum CaseSource
{
    Customer,
    Regulator,
}

public sealed record CaseSettings : Settings
{
    /// <summary>16 TAC 25.485 gives a retailer 21 days to answer a customer's complaint.</summary>
    public int ComplaintDays { get; init; } = 21;

    /// <summary>To answer whatever comes from the regulator.</summary>
    public int RegulatorCaseDays { get; init; } = 15;

    /// <summary>To answer any other request.</summary>
    public int CaseDays { get; init; } = 10;

    /// <summary>How long before a case's deadline an alert is raised.</summary>
    public int CaseAlertDays { get; init; } = 3;

    public LocalDate Deadline(CaseKind kind, CaseSource source, LocalDate opened) =>
        opened.PlusDays(
            source == CaseSource.Regulator ? RegulatorCaseDays
            : kind == CaseKind.Complaint ? ComplaintDays
            : CaseDays
        );
}

/// <param name="Id">Also the id of its work item, which has its owner.</param>
[Table("complaints", Write.Upsert)]
public sealed record CaseRow(
    string Id,
    AccountNumber Account,
    string Number,
    CaseSource Source,
    Money Amount,
    LocalDate Opened,
    LocalDate Deadline,
    string Summary,
    CaseKind Kind = CaseKind.Complaint,
    LocalDate? Closed = null,
    string? Outcome = null
) : Row
{
    /// <summary>Of every case's work item.</summary>
    public const string Code = "complaint";
}

/// <summary>Opens a case. Its amount is in dispute until the case is closed.</summary>
/// <param name="Deadline">Null for the usual one.</param>
[StoredAs("OpenComplaint")]
public sealed record OpenCase(string? Number, CaseSource Source, Money Amount, LocalDate? Deadline, string Summary)
    : Message<Customer>
{
    public CaseKind Kind { get; init; }

    /// <summary>For a case that another system opened.</summary>
    public LocalDate? Opened { get; init; }

    /// <summary>The user who answers for it.</summary>
    public string? Owner { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        var number = Number ?? decision.NextId();
        var opened = Opened ?? decision.Today;
        var deadline = Deadline ?? decision.Catalogue.Settings<CaseSettings>().Deadline(Kind, Source, opened);
        var about = Kind == CaseKind.Complaint ? "" : $" ({Kind.Phrase()})";
        var item = new WorkItem(
            CaseRow.Code,
            Worklists.Complaints,
            number,
            $"Case {number}{about}, from the {Source.Word()}: {Summary}"
        )
        {
            Account = state.MustExist().Account,
            Amount = Amount,
            Cause = Kind == CaseKind.Complaint ? Source.Word() : Kind.Word(),
            DaysToSolve = deadline.DaysSince(decision.Today),
        }.Held(decision.Owner, decision.Today);
        if (Amount < Money.Zero)
            throw new Refusal("Disputed amount: it cannot be negative.");
        if (decision.Read<CaseRow>(nameof(CaseRow.Id), item.Id).Count > 0)
            throw new Refusal($"Case number: this account already has a case {number}.");

        decision.Write(item);
        if (Owner is not null)
            decision.Write(new Owned(item.Id, Owner));
        decision.Write(new CaseRow(item.Id, state.Account, number, Source, Amount, opened, deadline, Summary, Kind));
        return new DisputeAmount(number, Amount).Apply(state, decision);
    }

    [Table("work_items", Write.Update)]
    private sealed record Owned(string Id, string Owner) : Row;
}

[StoredAs("CloseComplaint")]
public sealed record CloseCase(string Id, string Outcome) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var open = decision.Read<CaseRow>(nameof(CaseRow.Id), Id)[0];
        decision.Write(open with { Closed = decision.Today, Outcome = Outcome });
        decision.Write(new WorkItemClosed(Id, decision.Today, decision.Actor));
        return new DisputeAmount(open.Number, Money.Zero).Apply(state, decision);
    }
}
