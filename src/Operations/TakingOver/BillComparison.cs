using Rep.Domain.Billing;
using Rep.Formats.Tables;
using Rep.Operations.Billing;
using Rep.Operations.Imports;
using Rep.Storage.Billing;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>
/// Pairs bills by account and period, or by date where the file has no periods, and names the likeliest cause of each
/// difference.
/// </summary>
internal static class BillComparison
{
    public static readonly TableKind Kind = new(
        PastBillsTable.Table,
        [CarriedAccount.Column, PastBillsTable.Period[0], PastBillsTable.Total],
        [.. PastBillsTable.Period[1..], .. PastBillsTable.Details, "status"]
    );

    private const int MaxDaysApart = 14;

    public static async Task Run(Reader reader, Table[] tables, Table[] lineTables, Findings findings)
    {
        var (accounts, spell) = await OldSystemComparison.Accounts(reader);
        var holds = await OldSystemComparison.Holds(reader);
        var theirs = TheirBills(tables, lineTables, spell, findings);
        if (theirs.Count == 0)
            return;

        var paired = new HashSet<string>();
        var since = theirs.Min(bill => bill.Start ?? bill.Date.PlusDays(-MaxDaysApart));
        foreach (var chunk in theirs.GroupBy(bill => bill.Account).Chunk(500))
        {
            var numbers = await reader.StandingBillNumbersOf(chunk.Select(own => own.Key), since);
            var ours = (await Ours(reader, numbers)).ToLookup(bill => bill.Account);
            foreach (var own in chunk)
            {
                foreach (var (their, our) in own.Zip(Pair([.. own], ours[own.Key], paired)))
                    Judge(their, our, accounts.Contains(own.Key), holds[own.Key], findings);
            }
        }

        await FindMissingThere(reader, theirs, paired, findings);
    }

    private static List<ComparedBill> TheirBills(
        Table[] tables,
        Table[] lineTables,
        Func<string, string> spell,
        Findings findings
    )
    {
        var lines = lineTables
            .SelectMany(table => findings.Read(table, row => new
                {
                    Account = spell(row.Id("account")),
                    Bill = row.Id("bill"),
                    Line = PastLineRow.Read(row),
                }))
            .ToLookup(each => (each.Account, each.Bill), each => each.Line);

        // Rows with one number are the periods of one bill. A row with none is a bill by itself.
        return
        [
            .. tables
                .SelectMany(table => findings.Read(table, row => Read(row, spell)))
                .Index()
                .GroupBy(each => (each.Item.Account, each.Item.Number ?? $"\n{each.Index}"), each => each.Item)
                .Select(Whole)
                .Select(bill => bill with { Lines = [.. lines[(bill.Account, bill.Number ?? "")]] }),
        ];
    }

    /// <summary>
    /// For each of their bills, ours or null. The best pairs are made first, so that a bill which is missing does not
    /// take its neighbour's.
    /// </summary>
    /// <param name="paired">The numbers of ours that have been paired, to which it adds.</param>
    private static ComparedBill?[] Pair(ComparedBill[] theirs, IEnumerable<ComparedBill> ours, HashSet<string> paired)
    {
        var candidates =
            from place in Enumerable.Range(0, theirs.Length)
            from our in ours
            let distance = Distance(theirs[place], our)
            where distance is not null
            orderby distance
            select (place, our);
        var found = new ComparedBill?[theirs.Length];
        foreach (var (place, our) in candidates)
        {
            if (found[place] is null && paired.Add(our.Number!))
                found[place] = our;
        }

        return found;
    }

    private static async Task FindMissingThere(
        Reader reader,
        List<ComparedBill> theirs,
        HashSet<string> paired,
        Findings findings
    )
    {
        var days = new DateInterval(
            theirs.Min(bill => bill.End ?? bill.Date),
            theirs.Max(bill => bill.End ?? bill.Date)
        );
        var goesByPeriods = theirs[0].End is not null;
        bool IsInTheirDays(ComparedBill our) => (goesByPeriods ? our.End : our.Date) is { } day && days.Contains(day);

        var unpaired = (await reader.StandingBillNumbersSince(days.Start)).Where(number => !paired.Contains(number));
        foreach (var chunk in unpaired.Chunk(500))
        {
            foreach (var our in (await Ours(reader, chunk)).Where(IsInTheirDays))
            {
                var detail = $"We billed {our.Total} {our.When}, and the file has no such bill.";
                findings.Differ(
                    our.Account,
                    "bill missing there",
                    detail,
                    Money.Zero,
                    our.Total,
                    our.Number,
                    [new("No bill", []), our.Side]
                );
            }
        }
    }

    private static ComparedBill? Read(TableRow row, Func<string, string> spell) =>
        !row.IsEmpty("cancelled")
        || Words.Letters(row.OptionalText("status") ?? "") is "CANCELLED" or "CANCELED" or "VOID"
            ? null
            : new(
                spell(row.Id("account")),
                row.IsEmpty("bill") ? null : row.Id("bill"),
                row.IsEmpty("esiid") ? [] : [row.Point("esiid")],
                row.Date("date"),
                row.OptionalDate("start"),
                row.OptionalDate("end"),
                row.OptionalNumber("kwh"),
                row.Amount("total"),
                row.OptionalAmount("taxes")
            );

    private static ComparedBill Whole(IEnumerable<ComparedBill> periods) =>
        periods.Aggregate(
            (bill, more) =>
                bill with
                {
                    Points = [.. bill.Points, .. more.Points],
                    Start = new[] { bill.Start, more.Start }.Min(),
                    End = new[] { bill.End, more.End }.Max(),
                    Kwh = bill.Kwh + more.Kwh,
                    Total = bill.Total + more.Total,
                    Taxes = bill.Taxes + more.Taxes,
                }
        );

    private static async Task<IEnumerable<ComparedBill>> Ours(Reader reader, IReadOnlyList<string> numbers) =>
        (await IssuedBills.Load(reader, numbers))
            .Select(bill => (bill.Row, bill.Row.Bill.Sections, bill.Lines))
            .Select(bill => new ComparedBill(
                bill.Row.Account,
                bill.Row.Number,
                [.. bill.Sections.Select(s => s.EsiId)],
                bill.Row.Date,
                bill.Sections.Min(s => s.Start),
                bill.Sections.Max(s => s.End),
                bill.Sections.Sum(s => s.Usage?.Quantity ?? 0),
                bill.Row.Total,
                bill.Row.Taxes
            )
            {
                Lines = [.. bill.Lines.Select(LineOf)],
            });

    public static PastLine LineOf(BillLineRow line) =>
        new(line.Kind.Word(), line.Code, line.Label, line.Quantity, line.Price, line.Amount);

    /// <summary>Null if they cannot be the same bill.</summary>
    private static (int Days, Money Dollars)? Distance(ComparedBill theirs, ComparedBill ours)
    {
        var apart = (theirs.Total - ours.Total).Abs();
        if (theirs.Points.Length > 0 && !theirs.Points.Intersect(ours.Points).Any())
            return null;
        if (theirs is { Start: { } start, End: { } end })
            return start < ours.End && ours.Start < end
                ? (Math.Abs(start.DaysSince(ours.Start!.Value)) + Math.Abs(end.DaysSince(ours.End!.Value)), apart)
                : null;
        return Math.Abs(theirs.Date.DaysSince(ours.Date)) is <= MaxDaysApart and var days
            ? (apart == Money.Zero ? 0 : days, apart)
            : null;
    }

    private static void Judge(
        ComparedBill theirs,
        ComparedBill? ours,
        bool isKnown,
        IEnumerable<string> holds,
        Findings findings
    )
    {
        if (ours?.Total == theirs.Total)
        {
            findings.Agreed++;
            return;
        }

        var (cause, detail) =
            ours is not null ? Why(theirs, ours)
            : !isKnown ? ("account missing here", "The book has no such account.")
            : (
                "bill missing here",
                $"They billed {theirs.Total} {theirs.When}. {(holds.Any() ? $"Ours is held: {string.Join(", ", holds.Distinct())}." : "We have no bill, and none is held: has its usage come?")}"
            );
        findings.Differ(
            theirs.Account,
            cause,
            detail,
            theirs.Total,
            ours?.Total ?? Money.Zero,
            ours?.Number,
            [theirs.Side, ours?.Side ?? new("No bill", [])]
        );
    }

    private static (string Cause, string Detail) Why(ComparedBill theirs, ComparedBill ours)
    {
        var taxes = theirs.Taxes ?? ImpliedTaxes(theirs, ours);
        var more = ours.Total - ours.Taxes - (theirs.Total - taxes);
        static bool IsSmall(Money? amount) =>
            amount <= OldSystemComparison.Rounding && amount >= -OldSystemComparison.Rounding;
        if (theirs.Kwh is { } kwh && kwh != ours.Kwh)
            return ("usage", $"They billed {kwh.Spelled()} kWh, and we {ours.Kwh!.Value.Spelled()}.");
        if (IsSmall(ours.Total - theirs.Total))
            return ("rounding", $"{theirs.Total} there, and {ours.Total} here.");

        // Some systems count the last day in, and so end a day earlier.
        if (
            theirs is { Start: { } start, End: { } end }
            && (Math.Abs(start.DaysSince(ours.Start!.Value)) > 1 || Math.Abs(end.DaysSince(ours.End!.Value)) > 1)
        )
            return ("period", $"They billed {theirs.When}, and we {ours.When}.");
        if (IsSmall(more))
            return ("tax", $"Tax is {taxes} there, and {ours.Taxes} here.");
        if (more is not { } gap)
            return (
                "a charge or tax",
                $"{theirs.Total} there, and {ours.Total} here. The file gives neither taxes nor lines."
            );

        var culprit = LineThatExplains(gap, theirs, ours);
        return (
            culprit is null ? "a charge" : $"a charge: {culprit.Label}",
            $"Before tax, it is {theirs.Total - taxes} there and {ours.Total - ours.Taxes} here."
        );
    }

    /// <summary>For a bill whose row gives none. Null if nothing shows them.</summary>
    private static Money? ImpliedTaxes(ComparedBill theirs, ComparedBill ours)
    {
        if (theirs.Lines.Length > 0)
            return theirs.Lines.Where(line => line.IsTax).Sum(line => line.Amount);
        return theirs.Total == ours.Total - ours.Taxes ? Money.Zero : null;
    }

    /// <summary>Lines are paired by their amounts, since no two systems name them alike.</summary>
    private static PastLine? LineThatExplains(Money gap, ComparedBill theirs, ComparedBill ours)
    {
        var theirLeft = theirs.Lines.Where(line => !line.IsTax).ToList();
        var ourLeft = new List<PastLine>();
        foreach (var line in ours.Lines.Where(line => !line.IsTax && line.Amount != Money.Zero))
        {
            var same = theirLeft.FindIndex(other => Math.Abs((other.Amount - line.Amount).Cents) <= 1);
            if (same >= 0)
                theirLeft.RemoveAt(same);
            else
                ourLeft.Add(line);
        }

        return ourLeft.Find(line => line.Amount == gap)
            ?? theirLeft.Find(line => line.Amount == -gap)
            ?? (theirs.Lines.Length > 0 && ourLeft is [var only] ? only : null);
    }

    /// <summary>A bill of either system.</summary>
    private sealed record ComparedBill(
        string Account,
        string? Number,
        EsiId[] Points,
        LocalDate Date,
        LocalDate? Start,
        LocalDate? End,
        decimal? Kwh,
        Money Total,
        Money? Taxes
    )
    {
        public PastLine[] Lines { get; init; } = [];

        public string When =>
            Start is { } start && End is { } end ? $"for {start.Iso()} to {end.Iso()}" : $"on {Date.Iso()}";

        public Side Side =>
            new(
                $"Bill {Number}{(Number is null ? "" : " ")}{When}{(Kwh is { } kwh ? $", {kwh.Spelled()} kWh" : "")}",
                Lines.Length > 0 ? [.. Lines]
                    : Taxes is { } taxes
                        ?
                        [
                            new("", "", "Charges", null, null, Total - taxes),
                            new("tax", "", "Taxes", null, null, taxes),
                        ]
                    : [new("", "", "Charges and taxes", null, null, Total)]
            );
    }
}
