using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <summary>Which standing bills to cancel and bill again: those that meet every condition given.</summary>
public sealed record RebillScope(
    BillNumber? Bill = null,
    string? Product = null,
    long? FileId = null,
    LocalDate? From = null
);

/// <param name="Now">What the new bill would come to, or null if the period would be held.</param>
public sealed record RebillPreview(BillNumber Bill, AccountNumber Account, Money Was, Money? Now);

public sealed class Rebilling(Database database, GrainClient grains, Outbox outbox, Trial trial)
{
    /// <summary>Decides each rebill as its customer would, and commits nothing.</summary>
    public async IAsyncEnumerable<RebillPreview> Preview(Actor actor, RebillScope scope)
    {
        actor.Need(Permission.Rebill);
        foreach (var (number, account, total) in await Bills(scope))
        {
            var decision = await trial.Of<Customer>(account, [new Rebill(number, "preview")]);
            // A solar bank takes later bills with it. Those are not this one's.
            var issued = decision
                .Rows.OfType<BillRow>()
                .Where(bill => bill.Bill.Replaces.IsEmpty || bill.Bill.Replaces.Any(period => period.Bill == number))
                .ToList();
            yield return new(number, account, total, issued.Count > 0 ? issued.Sum(bill => bill.Total) : null);
        }
    }

    /// <returns>How many bills were cancelled.</returns>
    public async Task<int> Run(Actor actor, RebillScope scope, string reason)
    {
        actor.Need(Permission.Rebill);
        if (string.IsNullOrWhiteSpace(reason))
            throw new Refusal("A rebill needs a reason.");
        var bills = await Bills(scope);
        await Parallel.ForEachAsync(
            bills.GroupBy(bill => bill.Account),
            new ParallelOptions { MaxDegreeOfParallelism = 16 },
            async (own, _) =>
            {
                foreach (var (number, account, _) in own)
                {
                    // An earlier bill of its solar bank may have had it billed again already.
                    if (number != own.First().Number && await database.StandingBills(number, null, null, null) is [])
                        continue;

                    var request = actor.Request(Permission.Rebill, $"rebill/{number}") with
                    {
                        IsBulk = bills.Count > 1,
                    };
                    await grains.Billing(account).Call(billing => billing.Rebill(request, number, reason));
                }
            }
        );
        await outbox.Settle();
        return bills.Count;
    }

    private Task<List<(BillNumber Number, AccountNumber Account, Money Total)>> Bills(RebillScope scope)
    {
        if (scope is { Bill: null, Product: null, FileId: null })
            throw new Refusal("Name a bill, a product or a file to rebill.");
        return database.StandingBills(scope.Bill, scope.Product, scope.FileId, scope.From);
    }
}
