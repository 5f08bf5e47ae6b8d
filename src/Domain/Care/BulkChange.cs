using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Turns;

namespace Rep.Domain.Care;

public enum BulkKind
{
    Adjustment,
    PlanChange,
    Message,
}

public enum BulkStatus
{
    /// <summary>For a second person.</summary>
    Waiting,
    Approved,
    Declined,
    Undone,
}

public enum BulkOutcome
{
    Waiting,

    /// <summary>Left out of the preview, or no longer possible when its turn came.</summary>
    Refused,
    Done,
    Undone,

    /// <summary>Done, and too late to undo.</summary>
    Kept,
}

/// <summary>What is done to each account of a bulk change.</summary>
/// <param name="Text">The note of an adjustment or a plan change, or a message's body.</param>
public sealed record BulkAction(BulkKind Kind, string Text)
{
    /// <summary>From the approval of a plan change to its first day, at least.</summary>
    public const int NoticeDays = 14;

    /// <summary>For the rows that have none of their own. A credit is below zero.</summary>
    public Money? Amount { get; init; }

    public AdjustmentReason Reason { get; init; }

    public string? Product { get; init; }

    public LocalDate? From { get; init; }

    public string? Subject { get; init; }

    public string? SpanishSubject { get; init; }

    public string? SpanishText { get; init; }
}

[Table("bulk_changes")]
public sealed record BulkChange(
    string Id,
    LocalDate Date,
    string Source,
    BulkAction Action,
    BulkStatus Status,
    string AskedBy,
    string? ApprovedBy = null,
    string? EndedBy = null
) : Row;

/// <summary>One account of a bulk change, or for a plan change one of its services.</summary>
/// <param name="Made">The id of the adjustment or letter that it made.</param>
[Table("bulk_rows", Write.Upsert)]
public sealed record BulkRow(
    string Id,
    string Change,
    string Account,
    EsiId? Esiid,
    Money Amount,
    BulkOutcome Outcome = BulkOutcome.Waiting,
    string? Fault = null,
    string? Made = null
) : Row
{
    public BulkRow Refused(string fault) => this with { Outcome = BulkOutcome.Refused, Fault = fault };
}

/// <summary>Does one row, and records what became of it in the same commit.</summary>
public sealed record DoBulkRow(BulkAction Action, BulkRow Line, string AskedBy, string ApprovedBy) : Message<Customer>
{
    /// <summary>Why a row cannot be done as the account now stands, or null.</summary>
    public static string? ReasonToRefuse(BulkAction action, BulkRow line, Customer customer, Decision decision) =>
        action.Kind switch
        {
            BulkKind.Adjustment => Adjustment.ReasonToRefuse(line.Amount),
            BulkKind.PlanChange => ReasonNotToChange(
                action,
                customer,
                customer.Supplies.LastOrDefault(supply => supply.EsiId == line.Esiid),
                decision
            ),
            BulkKind.Message when customer.Contact!.Language == Language.Spanish && action.SpanishText is null =>
                "The customer reads Spanish, and the message has none.",
            _ => null,
        };

    public override Customer Apply(Customer state, Decision decision)
    {
        if (ReasonToRefuse(Action, Line, state, decision) is { } fault)
        {
            decision.Write(Line.Refused(fault));
            return state;
        }

        string? made = null;
        if (Action.Kind == BulkKind.Adjustment)
        {
            var adjustment = Adjustment.Asked(state, Line.Amount, Action.Reason, Action.Text, AskedBy, decision);
            state = Adjustments.Post(state, adjustment with { DecidedBy = ApprovedBy }, decision);
            made = adjustment.Id;
        }
        else if (Action.Kind == BulkKind.PlanChange)
        {
            state = new ChangeProduct(Line.Esiid!.Value, Action.Product!, Action.From!.Value).Apply(state, decision);
        }
        else
        {
            var isSpanish = state.Contact!.Language == Language.Spanish;
            var facts = new LetterFacts
            {
                Subject = isSpanish ? Action.SpanishSubject : Action.Subject,
                Text = isSpanish ? Action.SpanishText : Action.Text,
            };
            made = Letters.Write(state, LetterType.Message, facts, decision);
        }

        decision.Write(Line with { Outcome = BulkOutcome.Done, Made = made });
        return state;
    }

    private static string? ReasonNotToChange(BulkAction action, Customer customer, Supply? supply, Decision decision)
    {
        var catalogue = decision.Catalogue;
        var from = action.From!.Value;
        if (supply?.Service is not { HasBegun: true, End: null })
            return "The service is not running.";
        if (from < decision.Today.PlusDays(BulkAction.NoticeDays))
            return $"The customer is owed {BulkAction.NoticeDays} days' notice of a change that they did not ask for.";
        if (catalogue.Product(action.Product!, from) is not { } product)
            return $"There is no product {action.Product}.";
        if (supply.Contracts.Any(contract => contract.From >= from))
            return "The customer has another plan to come.";

        var running = supply.ContractOn(from);
        if (running is not null && running.HasFixedTerm(catalogue) && running.Ends(catalogue) > from)
            return $"Its fixed term runs to {running.Ends(catalogue)!.Value.Iso()}.";
        if (running?.Product == product.Code)
            return "It is on that plan already.";
        if (product.Prepaid is not null || customer.Prepaid is not null)
            return "A change to or from prepaid is made one account at a time.";

        return Offering.ReasonNotToMoveTo(product, customer, supply);
    }
}

/// <summary>Takes back one row, if it was done and can still be taken back.</summary>
public sealed record UndoBulkRow(BulkAction Action, string Row, string Actor) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (decision.Read<BulkRow>(nameof(BulkRow.Id), Row) is not [{ Outcome: BulkOutcome.Done } line])
            return state;

        var fault = ReasonToKeep(line, state, decision);
        decision.Write(line with { Outcome = fault is null ? BulkOutcome.Undone : BulkOutcome.Kept, Fault = fault });
        if (fault is not null)
            return state;

        switch (Action.Kind)
        {
            case BulkKind.Adjustment:
                var note = $"Takes back {line.Made}";
                var reversal = Adjustment.Asked(state, -line.Amount, Action.Reason, note, Actor, decision);
                return Adjustments.Post(state, reversal with { DecidedBy = Actor }, decision);
            case BulkKind.PlanChange:
                if (ContractOf(line, state)!.Documents is { } documents)
                    Letters.WithdrawIfUnsent(documents.Letter, decision);
                return new WithdrawPlanChange(line.Esiid!.Value, Action.From!.Value).Apply(state, decision);
            default:
                Letters.WithdrawIfUnsent(line.Made!, decision);
                return state;
        }
    }

    private Contract? ContractOf(BulkRow line, Customer customer) =>
        customer
            .LatestAt(line.Esiid!.Value)
            .Contracts.FirstOrDefault(contract => contract.From == Action.From && contract.Product == Action.Product);

    private string? ReasonToKeep(BulkRow line, Customer customer, Decision decision) =>
        Action.Kind switch
        {
            BulkKind.PlanChange when ContractOf(line, customer) is null => "The plan has been changed again.",
            BulkKind.PlanChange when Action.From <= decision.Today => "The plan has begun.",
            BulkKind.Message
                when decision.Read<Billing.DeliveryRow>(nameof(Billing.DeliveryRow.Document), line.Made!)
                    is [{ CanBeWithdrawn: false }] => "The message has left.",
            _ => null,
        };
}
