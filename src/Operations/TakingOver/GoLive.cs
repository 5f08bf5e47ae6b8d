using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Billing;
using Rep.Operations.Market;
using Rep.Operations.Payments;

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
        var answered = await book.Database.Query<string>(
            $"SELECT subject FROM work_items WHERE code = 'unknown-group'"
        );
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
            if (
                await transaction.First<bool>(
                    $"SELECT EXISTS (SELECT 1 FROM messages WHERE NOT parked AND sender <> 'catalogue')"
                )
            )
                throw new Refusal("The book is still at work. Go live when nobody is changing it.");
            var now = await theirs.Beside(transaction, today);
            if (now.Exists(total => total.Differs))
                return new GoLiveReport(now, null);
            await Withdraw(book, transaction, today);
            await transaction.Execute($"UPDATE book SET went_live = {book.Now}");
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
        var orders = await transaction.Query<(string Esiid, string Reference)>(
            $"SELECT esiid, reference FROM outbound WHERE standing = 'queued' AND is_order"
        );
        await transaction.Write(
            orders.Select(order =>
                book.Message(Envelope.For(order.Esiid, new OrderRecalled(order.Reference, Shadow.NeverSent)), "go-live")
            )
        );
        await transaction.SendToAll<ShadowLifted>(
            $"""
            SELECT 'customer' AS kind, account AS key FROM treatments WHERE step <> 'none' UNION SELECT 'customer', account FROM orders WHERE kind = 'reconnect'
            UNION SELECT 'customer', account FROM letters WHERE kind = 'drop-notice'
            UNION SELECT 'customer', account FROM withheld WHERE kind = 'write-off'
            """,
            "go-live",
            Messages.CauseAt(book.Now)
        );

        var sequence = await BankFiles.LastSequence(transaction);
        var refunds = await transaction.Query<Domain.Payments.RefundRow>(
            $"SELECT * FROM refunds r WHERE method IS NOT NULL AND NOT EXISTS (SELECT 1 FROM bank_entries e WHERE e.subject = r.id)"
        );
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
        Sql[] withdrawals =
        [
            $"UPDATE outbound SET standing = 'withdrawn', note = 'Queued in shadow' WHERE standing = 'queued'",
            $"UPDATE outbound_files SET standing = 'abandoned' WHERE standing = 'sealed'",
            $"UPDATE deliveries SET sent = {today}, batch = {Shadow.Mark} WHERE sent IS NULL",
            $"UPDATE calls SET withdrawn = {today} WHERE withdrawn IS NULL AND made IS NULL",
            $"UPDATE agency_referrals SET file = {Shadow.Mark} WHERE file IS NULL",
            $"UPDATE payouts SET file = {Shadow.Mark} WHERE bank IS NOT NULL AND file IS NULL",
            $"UPDATE alerts SET mailed = TRUE, posted = TRUE",
        ];
        foreach (var withdrawal in withdrawals)
            await transaction.Execute(withdrawal);
    }
}

internal sealed class WithheldExport()
    : Exports.QueryExport<Withheld>("withheld", _ => $"SELECT * FROM withheld ORDER BY date, id");
