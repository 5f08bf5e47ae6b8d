using Rep.Domain.Customers;
using Rep.Domain.Work;
using Rep.Grains.Interfaces;

namespace Rep.Operations.Customers;

/// <summary>Changes to an account and its terms, by staff or by the customer.</summary>
public sealed class AccountDesk(GrainClient grains)
{
    public Task<ChangeResult> EditContact(
        Actor actor,
        AccountNumber account,
        Contact contact,
        bool oneBill,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Account(account).Call(grain => grain.EditContact(request, contact, oneBill));
    }

    public Task<ChangeResult> ChoosePlan(
        Actor actor,
        AccountNumber account,
        EsiId esiid,
        string product,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Contracts(account).Call(contracts => contracts.ChoosePlan(request, esiid, product));
    }

    public Task<ChangeResult> ChangeProduct(
        Actor actor,
        AccountNumber account,
        EsiId esiid,
        string product,
        LocalDate from,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Contracts(account).Call(contracts => contracts.ChangeProduct(request, esiid, product, from));
    }

    public Task<ChangeResult> ChangePrice(
        Actor actor,
        AccountNumber account,
        EsiId esiid,
        PriceChange change,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Contracts(account).Call(contracts => contracts.ChangePrice(request, esiid, change));
    }

    public Task<ChangeResult> ChangeTaxes(
        Actor actor,
        AccountNumber account,
        ChangeTaxes change,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Contracts(account).Call(contracts => contracts.ChangeTaxes(request, change));
    }

    public Task<ChangeResult> WithdrawPrice(
        Actor actor,
        AccountNumber account,
        EsiId esiid,
        PriceChange change,
        string requestId
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Contracts(account).Call(contracts => contracts.WithdrawPrice(request, esiid, change));
    }

    public Task<ChangeResult> WithdrawPlanChange(
        Actor actor,
        AccountNumber account,
        EsiId esiid,
        LocalDate from,
        string requestId
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Contracts(account).Call(contracts => contracts.WithdrawPlanChange(request, esiid, from));
    }

    public Task<ChangeResult> CorrectAddress(Actor actor, EsiId esiid, Address address, string requestId)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Orders(esiid).Call(point => point.CorrectAddress(request, address));
    }

    public Task<ChangeResult> SetAddOn(Actor actor, AccountNumber account, AddOn addOn, string requestId)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Contracts(account).Call(contracts => contracts.SetAddOn(request, addOn));
    }

    /// <param name="evidence">How the customer agreed.</param>
    public Task<ChangeResult> ConsentToTexts(
        Actor actor,
        AccountNumber account,
        string phone,
        string evidence,
        string requestId
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Account(account).Call(grain => grain.ConsentToTexts(request, phone, evidence));
    }

    public Task<ChangeResult> StopTexts(Actor actor, AccountNumber account, string requestId)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return grains.Account(account).Call(grain => grain.StopTexts(request));
    }

    public Task<ChangeResult> SetNetTerms(Actor actor, AccountNumber account, int? dueDays, string? requestId = null)
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Contracts(account).Call(contracts => contracts.SetNetTerms(request, dueDays));
    }
}
