namespace Rep.Operations.Payments;

/// <summary>What staff do with a customer's deposit.</summary>
internal static class DepositDesk
{
    public static Task Demand(
        Book book,
        Actor actor,
        string account,
        Money amount,
        Money? yearlyBills,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return book.Grains.Deposit(account).Call(deposit => deposit.DemandDeposit(request, amount, yearlyBills));
    }

    public static Task Waive(Book book, Actor actor, string account, string reason, string? requestId = null)
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return book.Grains.Deposit(account).Call(deposit => deposit.WaiveDeposit(request, reason));
    }

    public static Task CreditInterest(Book book, Actor actor, string account)
    {
        var request = actor.Request(Permission.ManageCollections);
        return book.Grains.Deposit(account).Call(deposit => deposit.CreditDepositInterest(request));
    }

    public static Task Return(Book book, Actor actor, string account, string? requestId = null)
    {
        var request = actor.Request(Permission.Approve, requestId);
        return book.Grains.Deposit(account).Call(deposit => deposit.ReturnDeposit(request));
    }
}
