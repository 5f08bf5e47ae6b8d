using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Simulator.Books;

namespace Rep.Simulator.Payments;

/// <param name="Type">Its BAI type code, which gives its direction.</param>
public sealed record BookedLine(LocalDate Date, int Type, decimal Dollars, string Words);

/// <summary>
/// Plays the bank: it runs the lockbox, says nothing of a debit that is paid, and sends some back.
/// The same seed gives the same answers.
/// </summary>
/// <param name="slips">The share of cheques whose memo names no account.</param>
public sealed class SimulatedBank(int seed, double returns = 0, double changes = 0, double slips = 0)
{
    public const string Routing = "231380104";

    // The format counts a batch in three digits, and a lockbox in four.
    private const int BatchSize = 999;

    /// <summary>The returns and notices of change for one of our files, or null if there are none.</summary>
    public byte[]? Answer(string path, LocalDate today)
    {
        var sent = NachaReader.Read(InputFile.At(path));
        var sequence = 0;
        List<NachaBatch> answers =
        [
            .. sent.Batches.SelectMany(batch =>
                batch
                    .Entries.Select(AnswerTo)
                    .OfType<NachaEntry>()
                    .GroupBy(answer => answer.Change is null ? batch.Sec : "COR")
                    .Select(alike =>
                        batch with
                        {
                            Sec = alike.Key,
                            Entries =
                            [
                                .. alike.Select(answer =>
                                    answer with
                                    {
                                        Trace = NachaEntry.TraceOf(Routing, ++sequence),
                                    }
                                ),
                            ],
                        }
                    )
            ),
        ];
        return answers.Count == 0
            ? null
            : NachaWriter.Write(sent with { Created = today.At(new LocalTime(6, 0)), Batches = answers });
    }

    /// <summary>
    /// The dollars that the debits in some files bring in and keep: the truth to audit a book against.
    /// </summary>
    public decimal Collected(IEnumerable<string> paths) =>
        paths
            .SelectMany(path => NachaReader.Read(InputFile.At(path)).Entries)
            .Where(entry => entry.IsDebit && AnswerTo(entry)?.Return is null)
            .Sum(entry => entry.Amount);

    /// <summary>A day's deposit of the cheques that paying customers sent.</summary>
    public byte[] Lockbox(IEnumerable<BillingCycle> paid, LocalDate day) =>
        LockboxWriter.Write(
            new LockboxFile(
                "RETAILER",
                Routing,
                day.At(new LocalTime(17, 0)),
                [
                    .. paid.Select(
                        (cycle, i) =>
                        {
                            var customer = cycle.Customer;
                            var dice = Roll(cycle.Reference("CHK"));
                            var memo = dice.For("slip").Chance(slips) ? customer.Account[1..] : customer.Account;
                            return new LockboxCheque(
                                $"{1_000_001 + (i / (10 * BatchSize))}",
                                LocalDate.Min(cycle.Paid ?? day, day),
                                (i / BatchSize % 999) + 1,
                                (i % BatchSize) + 1,
                                cycle.BillTotal,
                                Routing,
                                $"{customer.Number:0000000000}",
                                $"{dice.Whole(1001, 99_999)}",
                                null,
                                "",
                                memo
                            );
                        }
                    ),
                ]
            )
        );

    /// <summary>A BAI2 statement, with a group for each day.</summary>
    public static string Statement(IEnumerable<BookedLine> lines, LocalDate made)
    {
        var days = lines.GroupBy(line => line.Date).OrderBy(day => day.Key).ToList();
        List<string> records = [$"01,BANK,EXAMPLE,{made:yyMMdd},0600,1,,,2/"];
        foreach (var day in days)
        {
            var cents = (long)(day.Sum(line => line.Dollars) * 100);
            records.Add($"02,EXAMPLE,BANK,1,{day.Key:yyMMdd},,USD,2/");
            records.Add("03,000123456789,USD,,,,/");
            records.AddRange(
                day.Select(
                    (line, place) =>
                        $"16,{line.Type},{(long)(line.Dollars * 100)},Z,{day.Key:yyMMdd}{place},,{line.Words}"
                )
            );
            records.Add($"49,{cents},{day.Count() + 2}/");
            records.Add($"98,{cents},1,{day.Count() + 4}/");
        }

        records.Add(
            $"99,{(long)(days.Sum(day => day.Sum(line => line.Dollars)) * 100)},{days.Count},{records.Count + 1}/"
        );
        return string.Join('\n', records);
    }

    private Dice Roll(string subject) => default(Dice).For(seed).For(subject);

    private NachaEntry? AnswerTo(NachaEntry entry)
    {
        var dice = Roll(entry.Trace);
        var answer = entry with { Code = entry.Code - 1, Routing = Routing, Note = null, Recurring = false };
        if (entry.IsDebit && dice.For("return").Chance(returns))
            return answer with
            {
                Return = new AchReturn(
                    dice.For("code").Weighted([("R02", 0.15), ("R10", 0.05)], "R01"),
                    entry.Trace,
                    entry.Routing[..8]
                ),
            };
        return entry.IsDebit && dice.For("change").Chance(changes)
            ? answer with
            {
                Amount = 0,
                Change = new AchChange("C01", entry.Trace, entry.Routing[..8], $"{dice.Whole(10_000_000, 99_999_999)}"),
            }
            : null;
    }
}
