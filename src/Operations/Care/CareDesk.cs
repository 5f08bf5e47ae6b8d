using Rep.Domain.Care;
using Rep.Domain.Customers;
using Rep.Grains.Interfaces;
using Rep.Operations.Customers;

namespace Rep.Operations.Care;

/// <summary>What happens in a customer's life, and what they ask to hear of.</summary>
public sealed class CareDesk(GrainClient grains, AccountNumbers accountNumbers)
{
    public Task<ChangeResult> ChangeName(Actor actor, AccountNumber account, ChangeName change, string requestId)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Care(account).Call(customer => customer.ChangeName(request, change));
    }

    public Task<ChangeResult> AllowPerson(Actor actor, AccountNumber account, AllowedPerson person, string requestId)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        SignUps.Checked(new Contact(person.Name) { Phone = person.Phone });
        return grains.Care(account).Call(customer => customer.AllowPerson(request, person));
    }

    public Task<ChangeResult> RemovePerson(Actor actor, AccountNumber account, string name, string requestId)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Care(account).Call(customer => customer.RemovePerson(request, name));
    }

    public Task<ChangeResult> RecordDeath(Actor actor, AccountNumber account, RecordDeath death, string requestId)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Care(account).Call(customer => customer.RecordDeath(request, death));
    }

    public Task<ChangeResult> SetLowIncome(Actor actor, AccountNumber account, LowIncome status, string requestId)
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Care(account).Call(customer => customer.SetLowIncome(request, status));
    }

    public Task<ChangeResult> MoveContract(Actor actor, AccountNumber account, MoveContract move, string requestId)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Care(account).Call(customer => customer.MoveContract(request, move));
    }

    public Task<ChangeResult> ChooseUsageNews(
        Actor actor,
        AccountNumber account,
        ChooseUsageNews choice,
        string requestId
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Care(account).Call(customer => customer.ChooseUsageNews(request, choice));
    }

    /// <summary>The account that a balance would go to, once it is known to be the same person's.</summary>
    public async Task<Customer> OtherAccount(Actor actor, AccountNumber from, string typed)
    {
        actor.Need(Permission.Adjust);
        var other = await grains.CustomerOf(await accountNumbers.AsTyped(typed));
        return Domain.Care.TransferBalance.ReasonToRefuse(await grains.CustomerOf(from), other) is { } reason
            ? throw new Refusal(reason)
            : other;
    }

    /// <param name="amount">A credit is below zero.</param>
    public async Task<ChangeResult> TransferBalance(
        Actor actor,
        AccountNumber from,
        string to,
        Money amount,
        string requestId
    )
    {
        var request = actor.Request(Permission.Adjust, requestId);
        var transfer = new TransferBalance((await OtherAccount(actor, from, to)).Account, amount);
        var result = await grains.Care(from).Call(customer => customer.TransferBalance(request, transfer));
        await grains.CatchUp(transfer.To);
        return result;
    }
}
