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
internal sealed record GoLiveReport(List<Total> Totals, long? HighestControl)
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

internal static class GoLive
{
    /// <summary>Ends shadow if the old system's closing totals are ours. All that is queued is withdrawn in the same commit.</summary>
    public static async Task<GoLiveReport> Run(Book book, Actor actor, InputFile file)
    {
        actor.Need(Permission.Administer);
        if (!(await book.Catalogue()).IsShadow)
            throw new Refusal("The book is live already.");
        var theirs = ClosingTotals.Read(file, await book.Catalogue());

        // Whatever has read the catalogue as a shadow's must finish first, or it would withhold what is real.
        await using var day = await book.Database.Lock("day");
        await using var import = await book.Database.Lock("import");
        await using var deliver = await book.Database.Lock("job-deliver");
        await using var bank = await book.Database.Lock(BankFiles.Lock);
        await book.Settle();
        var today = await book.Today();
        if (await theirs.Beside(book.Database, today) is var totals && totals.Exists(total => total.Differs))
            return new(totals, null);

        if (!theirs.Figures.ContainsKey("controlNumber"))
            throw new InputFault(
                file.Name,
                "It gives no controlNumber: the highest interchange number that the old system has sent. Partners drop a file whose number they have seen."
            );

        // The market's 997s for the old system's files show how far it had counted.
        var answered = await book.Database.GroupsAnsweredForOldSystem();
        var highest = answered
            .Select(group => long.TryParse(group, out var number) && number <= MoveControlNumbers.Highest ? number : 0)
            .Append(theirs.HighestControl)
            .Max();
        await MarketControl.MoveControlNumbers(book, actor, null, highest);
        await Deliver.Withhold(book, today);
        await book.Settle();

        var report = await book.Database.Transact(async transaction =>
        {
            await CatalogueStore.Changed(transaction, Messages.CauseAt(book.Now));
            if (await transaction.IsStillAtWork())
                throw new Refusal("The book is still at work. Go live when nobody is changing it.");
            var now = await theirs.Beside(transaction, today);
            if (now.Exists(total => total.Differs))
                return new GoLiveReport(now, null);
            await Withdraw(book, transaction, today);
            await transaction.MarkLive(book.Now);
            await transaction.Write(
                new Domain.Catalogue.CatalogueRemoval(nameof(Shadow), ""),
                book.Audit(actor, "GoLive", "book", string.Join("; ", now))
            );
            return new GoLiveReport(now, highest);
        });
        await book.Settle();
        return report;
    }

    private static async Task Withdraw(Book book, Transaction transaction, LocalDate today)
    {
        var orders = await transaction.QueuedOrders();
        await transaction.Write(
            orders.Select(order =>
                book.Message(Envelope.For(order.Esiid, new OrderRecalled(order.Reference, Shadow.NeverSent)), "go-live")
            )
        );
        await transaction.LiftShadow(Messages.CauseAt(book.Now));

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

internal sealed class WithheldExport()
    : Exports.QueryExport<Withheld>("withheld", (reader, _) => reader.ExportedWithheld());
