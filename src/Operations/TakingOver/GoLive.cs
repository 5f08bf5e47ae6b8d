using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Billing;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <param name="Totals">Theirs beside ours.</param>
/// <param name="HighestControl">The number that ours now go on from, or null if the book is still in shadow.</param>
public sealed record GoLiveReport(List<Total> Totals, long? HighestControl)
{
    public override string ToString() =>
        string.Join(
            '\n',
            Totals
                .Select(total => total.ToString())
                .Append(
                    HighestControl is { } highest
                        ? $"The book is live. Control numbers go on from above {highest + MoveControlNumbers.Gap - 1:N0}, and nothing that was queued in shadow will be sent."
                        : "The totals differ, so the book stays in shadow. 'rep compare' on the old system's balances names the accounts."
                )
        );
}

public sealed class GoLive(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Deliver delivery,
    MarketControl marketControl
)
{
    /// <summary>
    /// Ends shadow if the old system's closing totals are ours. All that is queued is withdrawn in the same commit.
    /// </summary>
    public async Task<GoLiveReport> Run(Actor actor, InputFile file)
    {
        actor.Need(Permission.Administer);
        if (!(await catalogues.Current()).IsShadow)
            throw new Refusal("The book is live already.");
        var theirs = ClosingTotals.Read(file, await catalogues.Current());

        // Whatever has read the catalogue as a shadow's must finish first, or it would withhold what is real.
        await using var day = await database.Lock("day");
        await using var import = await database.Lock("import");
        await using var deliver = await database.Lock("job-deliver");
        await using var bank = await database.Lock(BankFiles.Lock);
        await outbox.Settle();
        var today = await clock.Today();
        var totals = await theirs.Beside(database, today);
        if (totals.Exists(total => total.Differs))
            return new(totals, null);

        if (!theirs.Figures.ContainsKey("controlNumber"))
            throw new InputFault(
                file.Name,
                "It gives no controlNumber: the highest interchange number that the old system has sent. Partners drop a file whose number they have seen."
            );

        // The market's 997s for the old system's files show how far it had counted.
        var answered = await database.GroupsAnsweredForOldSystem();
        var highest = answered
            .Select(group => long.TryParse(group, out var number) && number <= MoveControlNumbers.Highest ? number : 0)
            .Append(theirs.HighestControl)
            .Max();
        await marketControl.MoveControlNumbers(actor, null, highest);
        await delivery.Withhold(today);
        await outbox.Settle();

        var report = await database.Transact(async transaction =>
        {
            await CatalogueStore.Changed(transaction, Messages.CauseAt(clock.Now));
            if (await transaction.IsStillAtWork())
                throw new Refusal("The book is still at work. Go live when nobody is changing it.");
            var now = await theirs.Beside(transaction, today);
            if (now.Exists(total => total.Differs))
                return new GoLiveReport(now, null);
            await Withdraw(transaction, today);
            await transaction.MarkLive(clock.Now);
            await transaction.Write(
                new Domain.Catalogue.CatalogueRemoval(nameof(Shadow), ""),
                auditor.Entry(actor, "GoLive", "book", string.Join("; ", now))
            );
            return new GoLiveReport(now, highest);
        });
        await outbox.Settle();
        return report;
    }

    private async Task Withdraw(Transaction transaction, LocalDate today)
    {
        var orders = await transaction.QueuedOrders();
        await transaction.Write(
            orders.Select(order =>
                outbox.Message(
                    Envelope.For(order.Esiid, new OrderRecalled(order.Reference, Shadow.NeverSent)),
                    "go-live"
                )
            )
        );
        await transaction.LiftShadow(Messages.CauseAt(clock.Now));

        var sequence = await BankFiles.LastSequence(transaction);
        var refunds = await transaction.AllUnfiledRefunds();
        await transaction.Write(
            refunds.Select(
                (r, i) =>
                    new BankEntry(
                        sequence + i + 1,
                        "",
                        Shadow.Mark,
                        TransferPurpose.Refund,
                        r.Id,
                        r.Account,
                        r.Amount,
                        r.Method!
                    )
            )
        );
        await transaction.WithdrawAllQueued(today);
    }
}
