using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Domain.Work;

namespace Rep.Domain.Care;

public enum LifeEventKind
{
    NameChanged,
    PersonAllowed,
    PersonRemoved,
    Death,
    ContractMoved,
    LowIncome,
}

[Table("life_events", Write.InsertIfNew)]
public sealed record LifeEvent(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    LifeEventKind Kind,
    string Detail,
    string? Actor
) : Row
{
    internal static void Record(Customer customer, LifeEventKind kind, string detail, Decision decision) =>
        decision.Write(
            new LifeEvent(decision.NextId("life"), customer.Account, decision.Today, kind, detail, decision.Actor)
        );
}

/// <summary>The same person has a new name. Each wires company is told. Bills that have gone keep the old one.</summary>
public sealed record ChangeName(string Name, string Evidence) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var contact = state.MustExist().Contact!;
        if (Contact.ReasonToRefuseName(Name) is { } reason)
            throw new Refusal(reason);
        if (Name == contact.Name)
            return state;

        LifeEvent.Record(state, LifeEventKind.NameChanged, $"From {contact.Name} to {Name}. {Evidence}", decision);
        foreach (var supply in state.Supplies.Where(each => each.Service is { IsRunning: true }))
            decision.Send(
                supply.EsiId.Text,
                new PlaceOrder(OrderKind.ContactChange, state.Account) { Name = Name, Phone = contact.Phone }
            );
        return state with { Contact = contact with { Name = Name } };
    }
}

/// <summary>Someone who may ask about the account and act on it, and who owes nothing on it.</summary>
public sealed record AllowedPerson(string Name, string? Phone)
{
    public const int Most = 5;

    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}

public sealed record AllowPerson(AllowedPerson Person) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var people = state.MustExist().AllowedPeople.Put(each => each.Is(Person.Name), Person);
        if (Contact.ReasonToRefuseName(Person.Name) is { } reason)
            throw new Refusal(reason);
        if (people.Length > AllowedPerson.Most)
            throw new Refusal($"An account has at most {AllowedPerson.Most} other people.");
        if (state.AllowedPeople.Contains(Person))
            return state;

        LifeEvent.Record(state, LifeEventKind.PersonAllowed, Person.Name, decision);
        return state with { AllowedPeople = people };
    }
}

public sealed record RemovePerson(string Name) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (state.AllowedPeople.FirstOrDefault(each => each.Is(Name)) is not { } person)
            return state;

        LifeEvent.Record(state, LifeEventKind.PersonRemoved, person.Name, decision);
        return state with { AllowedPeople = state.AllowedPeople.Remove(person) };
    }
}

/// <summary>
/// The account holder has died. Treatment stops, nothing more is taken from their card or bank, and papers go by post to
/// the estate. The power stays on, since someone may still live there.
/// </summary>
/// <param name="Estate">Where the estate's post goes. Null keeps the address.</param>
public sealed record RecordDeath(LocalDate Date, string? Executor, Address? Estate) : Message<Customer>
{
    public const string ServiceRuns = "estate";
    private const string Title = "Estate of ";
    private const int DaysToSettle = 30;

    public override bool Urgent => true;

    public override Customer Apply(Customer state, Decision decision)
    {
        var contact = state.MustExist().Contact!;
        if (Date > decision.Today)
            throw new Refusal("Date of death: that day is still to come.");

        var began = state.Protections.FirstOrDefault(each => each.Kind == ProtectionKind.Death)?.From ?? Date;
        state = new Protect(new(ProtectionKind.Death, began, null, Executor)).Apply(state, decision);
        state = new ForgetPayMethod().Apply(state, decision);
        state = new StopTexts().Apply(state, decision);
        LifeEvent.Record(
            state,
            LifeEventKind.Death,
            $"On {began.Iso()}.{(Executor is null ? "" : $" {Executor} acts for the estate.")}",
            decision
        );
        return state with
        {
            Contact = contact with
            {
                Name = contact.Name.StartsWith(Title, StringComparison.OrdinalIgnoreCase)
                    ? contact.Name
                    : Title + contact.Name,
                Delivery = DeliveryChannel.Print,
                Mailing = Estate ?? contact.Mailing,
            },
            // What the holder had allowed ends with them.
            AllowedPeople = Executor is null ? [] : [new(Executor, null)],
            UsageNews = null,
            TakesRecordedCalls = false,
        };
    }

    internal static void HoldWhileServed(Customer customer, Decision decision)
    {
        if (!customer.HasDied || !customer.Supplies.Any(supply => supply.Service is { IsRunning: true, End: null }))
            return;

        const string Reason =
            "The account holder has died. Ask the estate whether to stop the service, or to enrol whoever lives there.";
        decision.Hold(
            new WorkItem(ServiceRuns, Worklists.Protection, "", Reason)
            {
                Account = customer.Account,
                DaysToSolve = DaysToSettle,
            }
        );
    }
}

/// <summary>The days for which a list, or staff, have the customer as low-income. They then pay no late fee.</summary>
/// <param name="To">The last day, or null until it is ended.</param>
public sealed record LowIncome(LocalDate From, LocalDate? To)
{
    public bool Covers(LocalDate day) => From <= day && !(To < day);
}

public sealed record SetLowIncome(LowIncome Status) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (Status.To < Status.From)
            throw new Refusal("Low-income status cannot end before it starts.");

        // Each month's list carries on from the last, so the status has no gap while it waits for the new one to begin.
        var old = state.MustExist().LowIncome;
        var status =
            old is not null && old.From < Status.From && old.Covers(Status.From.PlusDays(-1))
                ? Status with
                {
                    From = old.From,
                }
                : Status;
        if (status == old)
            return state;

        LifeEvent.Record(
            state,
            LifeEventKind.LowIncome,
            $"From {status.From.Iso()}{(status.To is { } to ? $" to {to.Iso()}" : "")}",
            decision
        );
        return state with { LowIncome = status };
    }
}
