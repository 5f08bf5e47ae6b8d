using Rep.Domain.Market;
using Rep.Operations.Exports;

namespace Rep.Operations.Market;

/// <param name="Step">How far it has got.</param>
/// <param name="Gaps">What is missing or wrong in a gained customer's details.</param>
internal sealed record TransitionProgress(
    string Esiid,
    TransitionRole Role,
    string? Account,
    string Step,
    LocalDate? Date,
    string Gaps
);

/// <summary>The two mass transitions that a retailer starts, and the progress of any.</summary>
internal static class Transitions
{
    public const string Unclaimed = "in the customer file only";

    /// <summary>A row for each ESI ID, with the columns of <see cref="TransitionProgress"/>.</summary>
    public static Sql Progress =>
        $"""
            SELECT t.esiid, t.role, t.account, CASE t.role WHEN 'gaining' THEN s.start_date ELSE s.end_date END AS date,
                CASE WHEN t.role = 'gaining' THEN
                    CASE WHEN s.status = 'PE' THEN 'awaiting the initial read' WHEN s.status = 'R' THEN 'rejected' WHEN s.status = 'C' AND s.end_date IS NULL THEN 'cancelled' ELSE 'served' END
                WHEN s.status = 'PM' THEN 'awaiting the final read'
                WHEN s.status <> 'C' THEN 'not scheduled'
                WHEN EXISTS (SELECT 1 FROM usages u JOIN billings g ON g.id = u.id WHERE u.esiid = s.esiid AND u.end_date = s.end_date) THEN 'final bill issued'
                ELSE 'awaiting the final bill' END AS step,
                CASE t.role WHEN 'gaining' THEN coalesce(c.gaps, 'not in a customer file') ELSE '' END AS gaps
            FROM transitions t JOIN services s ON s.esiid = t.esiid AND s.number = t.service LEFT JOIN transition_contacts c ON c.esiid = t.esiid
            UNION ALL
            SELECT esiid, 'gaining', NULL, NULL, {Unclaimed}, gaps FROM transition_contacts c WHERE NOT EXISTS (SELECT 1 FROM transitions t WHERE t.esiid = c.esiid AND t.role = 'gaining')
            """;

    /// <summary>As the failing retailer: a drop for every running service that has none. Returns how many.</summary>
    public static async Task<int> Leave(Book book, Actor actor, LocalDate? date)
    {
        actor.Need(Permission.Administer);
        if (!(await book.Catalogue()).Settings<MarketSettings>().IsLegacy)
            throw new Refusal(
                "Today ERCOT starts a mass transition. The retailer's own drop (814_10) needs the setting texasSet to be legacy."
            );
        return await SendAll<(string Esiid, string Account)>(
            book,
            actor,
            "LeaveMarket",
            date,
            $"""
            SELECT s.esiid, s.account FROM services s JOIN service_points p ON p.esiid = s.esiid WHERE s.status IN ('E', 'PD', 'D') AND p.market = 'texas'
            AND NOT EXISTS (SELECT 1 FROM orders o WHERE o.esiid = s.esiid AND o.kind = 'drop' AND o.status IN ('queued', 'sent', 'acknowledged', 'scheduled'))
            """,
            row => Envelope.For(row.Esiid, new PlaceOrder(OrderKind.Drop, row.Account, date) { Mark = "TS" })
        );
    }

    /// <summary>As the provider of last resort: a switch for every point of the customer files that has not come by itself. Returns how many.</summary>
    /// <param name="bought">The book was bought, and did not fail.</param>
    public static async Task<int> Enrol(Book book, Actor actor, LocalDate? date, bool bought)
    {
        actor.Need(Permission.ManageMarket);
        if (Transition.Terms(await book.Catalogue(), date ?? await book.Today()) is null)
            throw new Refusal("There is no product to put them on. Name one in the setting polrProduct.");
        return await SendAll<ListedPremise>(
            book,
            actor,
            "EnrolInTransition",
            date,
            $"""
            SELECT p.esiid, l.tdsp, l.street, l.city, l.zip, l.county FROM ({Progress}) AS p LEFT JOIN locations l ON l.esiid = p.esiid WHERE p.step = {Unclaimed}
            """,
            at =>
                (at.Tdsp ?? Ordering.UtilityOf(EsiId.Parse(at.Esiid))) is { } tdsp
                    ? Envelope.For(
                        at.Esiid,
                        new EnrolInTransition(
                            tdsp,
                            bought ? "AQ" : "TS",
                            date,
                            at.Zip is null ? null : new(at.Street, at.City, "TX", at.Zip, at.County)
                        )
                    )
                    : null
        );
    }

    private static async Task<int> SendAll<T>(
        Book book,
        Actor actor,
        string action,
        LocalDate? date,
        Sql query,
        Func<T, Envelope?> message
    )
    {
        var (today, most) = (await book.Today(), (await book.Catalogue()).Settings<MarketSettings>().OrderDaysAhead);
        if (date < today || date > today.PlusDays(most))
            throw new Refusal($"A transition's date is from today, {today.Iso()}, to {most} days on.");
        await book.Settle();
        return await book.Database.Transact(async transaction =>
        {
            var count = 0;
            foreach (var chunk in (await transaction.Query<T>(query)).Select(message).OfType<Envelope>().Chunk(2000))
            {
                await transaction.Write(chunk.Select(envelope => book.Message(envelope, "transition")));
                count += chunk.Length;
            }

            await transaction.Write(book.Audit(actor, action, "transition", $"{count} service points"));
            return count;
        });
    }

    private sealed record ListedPremise(
        string Esiid,
        string? Tdsp,
        string? Street,
        string? City,
        string? Zip,
        string? County
    );
}

internal sealed class TransitionExport()
    : QueryExport<TransitionProgress>("transition", _ =>
        $"SELECT * FROM ({Transitions.Progress}) AS progress ORDER BY esiid, role"
    );

internal sealed class PolrProductWatch : Work.Watch
{
    public override async IAsyncEnumerable<(string, string)> Look(
        Book book,
        Domain.Catalogue.Catalog catalogue,
        LocalDate today
    )
    {
        var waiting = await book.Database.First<long>(
            $"SELECT count(*) FROM work_items WHERE closed IS NULL AND code = {Transition.NoProduct}"
        );
        if (waiting > 0)
            yield return (
                "polr-product",
                $"A mass transition has brought {waiting:N0} {(waiting == 1 ? "service" : "services")} with no product. Name one in the setting polrProduct."
            );
    }
}
