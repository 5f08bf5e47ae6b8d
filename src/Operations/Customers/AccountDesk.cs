using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Operations.Customers;

/// <summary>Changes to an account and its terms, by staff or by the customer.</summary>
internal static class AccountDesk
{
    public static Task EditContact(
        Book book,
        Actor actor,
        string account,
        Contact contact,
        bool oneBill,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return book.Grains.Account(account).Call(grain => grain.EditContact(request, contact, oneBill));
    }

    public static Task OpenComplaint(
        Book book,
        Actor actor,
        string account,
        OpenComplaint complaint,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return book.Grains.Account(account).Call(grain => grain.OpenComplaint(request, complaint));
    }

    public static Task ChoosePlan(
        Book book,
        Actor actor,
        string account,
        EsiId esiid,
        string product,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return book.Grains.Contracts(account).Call(contracts => contracts.ChoosePlan(request, esiid, product));
    }

    public static Task ChangeProduct(
        Book book,
        Actor actor,
        string account,
        EsiId esiid,
        string product,
        LocalDate from,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return book.Grains.Contracts(account).Call(contracts => contracts.ChangeProduct(request, esiid, product, from));
    }

    public static Task ChangePrice(
        Book book,
        Actor actor,
        string account,
        EsiId esiid,
        PriceChange change,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return book.Grains.Contracts(account).Call(contracts => contracts.ChangePrice(request, esiid, change));
    }

    public static Task ChangeTaxes(Book book, Actor actor, string account, ChangeTaxes change, string? requestId = null)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        return book.Grains.Contracts(account).Call(contracts => contracts.ChangeTaxes(request, change));
    }
}
