using CsCheck;
using NodaTime.Text;
using Rep.Domain.Reconciliation;

namespace Rep.Tests.Reconciliation;

public class A_comparison_with_ERCOT
{
    private static readonly LocalDate Today = new(2003, 6, 16);

    [Theory]
    [InlineData(
        "1912-01-01/1996-01-15 1996-01-16/2002-07-10 2002-07-15/2002-09-22 2002-09-23/2003-04-10 2003-04-14/",
        "2002-01-28/2002-03-19 2002-03-20/2002-07-10 2003-04-14/",
        "OursEnded 2002-07-15 to 2003-04-10"
    )]
    [InlineData("1912-01-01/2003-03-19 2003-05-03/", "2002-01-28/", "StopTime 2002-01-28 to 2003-03-19")]
    [InlineData("2003-01-01/", "", "OursActive 2003-01-01 on")]
    [InlineData("", "2003-01-01/2003-02-01", "Theirs 2003-01-01 to 2003-02-01")]
    [InlineData("2003-01-04/", "2003-01-01/", "StartTime 2003-01-04 on")]
    [InlineData("2003-01-01/", "2003-01-01/2003-03-01", "StopTime 2003-01-01 on")]
    [InlineData("2003-01-04/2003-03-04", "2003-01-01/2003-03-01", "StartAndStop 2003-01-04 to 2003-03-04")]
    [InlineData("2003-01-03/2003-03-04", "2003-01-01/2003-03-01", "StopTime 2003-01-01 to 2003-03-04")]
    [InlineData("2003-01-01/2003-01-31 2003-02-02/", "2003-01-01/", "StopTime 2003-01-01 to 2003-01-31")]
    [InlineData("2003-01-01/2003-01-31 2003-02-02/", "2003-01-01/2003-02-02", "OursActive 2003-02-02 on")]
    [InlineData("2003-06-11/", "", "OursActive 2003-06-11 on")]
    public void finds_one_variance(string ours, string theirs, string expected) =>
        Assert.Equal(
            [expected],
            Compare(new(Spans(ours), Spans(theirs))).Variances.Select(v => $"{v.Subtype} {v.Span}")
        );

    [Theory]
    [InlineData("2003-01-03/", "2003-01-01/", "WithinTolerance")]
    [InlineData("2003-06-12/", "", "ExtractLags")]
    [InlineData("2003-01-01/2003-06-13", "2003-01-01/", "ExtractLags")]
    [InlineData("1999-01-01/2001-12-31", "", "BeforeMarketOpened")]
    [InlineData("1999-01-01/", "2002-03-01/", "BeforeMarketOpened")]
    [InlineData("2003-01-01/2003-01-31 2003-02-01/", "2003-01-01/", "BackToBack")]
    [InlineData("2003-01-01/2003-01-31 2003-02-01/", "2003-01-01/2003-01-31 2003-02-02/", "BackToBack")]
    [InlineData("2002-01-10/", "2002-02-01/", "BeforeEsiIdExisted")]
    public void lists_apart_what_is_not_a_variance(string ours, string theirs, string reason)
    {
        var found = Compare(new(Spans(ours), Spans(theirs), Created: new(2002, 2, 1)));

        Assert.Empty(found.Variances);
        Assert.Equal([reason], found.Exclusions.Select(e => $"{e.Reason}").Distinct());
    }

    [Theory]
    [InlineData("Scheduled", null, "2003-03-01", 0)]
    [InlineData("In Review", null, "2003-03-01", 0)]
    [InlineData("Cancelled", "Customer Objection", "2003-03-01", 0)]
    [InlineData("Cancelled", "Customer Objection", "2002-03-01", 1)]
    [InlineData("Cancelled", null, "2003-03-01", 1)]
    [InlineData("Scheduled", null, "2003-07-01", 1)]
    public void lets_an_order_excuse_only_its_own_time(string status, string reason, string date, int variances) =>
        Assert.Equal(
            variances,
            Compare(
                new(Spans("2003-03-01/"), []) { Orders = [new("R1", "Switch", status, reason, Date(date))] }
            ).Variances.Count
        );

    [Fact]
    public void finds_nothing_however_the_same_days_are_cut_into_rows() =>
        Gen.Select(Gen.Bool.Array[60], Gen.Int[1, 9], Gen.Int[1, 9])
            .Sample(
                (served, one, other) =>
                {
                    ServedSpan[] Cut(int size) =>
                        [
                            .. served
                                .Index()
                                .Where(day => day.Item)
                                .Select(day => Today.PlusDays(day.Index - 100))
                                .Chunk(size)
                                .SelectMany(days => ServedSpan.Compress(days.Select(day => new ServedSpan(day, day)))),
                        ];
                    Assert.Empty(Compare(new(Cut(one), Cut(other))).Variances);
                },
                seed: "0000000000001",
                iter: 300
            );

    [Theory]
    [InlineData(true, 1, 0, "CutAtOtherTimes")]
    [InlineData(true, 2, 1, null)]
    [InlineData(false, 2, 0, "NotMetered")]
    public void lets_only_metered_intervals_support_a_variance(bool metered, int theirs, int variances, string reason)
    {
        var found = new Findings();
        var span = Spans("2003-03-01/2003-03-02")[0];
        var cuts = new Dictionary<LocalDate, CutDay>
        {
            [span.First] = new("1", metered, [theirs, 1]),
            [span.Last.Value] = new("2", metered, [theirs, 1]),
        };

        new UsageComparison(new(), Today).Add(found, [new(span, 4, [1, 1, 1, 1])], [], cuts, null);

        Assert.Equal(
            (variances, reason),
            (found.Variances.Count, found.Exclusions.SingleOrDefault()?.Reason.ToString())
        );
    }

    [Fact]
    public void names_an_order_that_only_one_side_has_open()
    {
        OurOrder[] ours =
        [
            new("A", Today.PlusDays(-9), true),
            new("B", Today.PlusDays(-9), true),
            new("C", Today.PlusDays(-9), true),
            new("D", Today, true),
        ];
        ErcotOrder[] theirs =
        [
            new("A", "Switch", "Scheduled", null, Today),
            new("B", "Switch", "Cancelled", null, Today),
        ];

        Assert.Equal(["B", "C"], OrderComparison.Of("1", ours, theirs, Today.PlusDays(-4)).Select(d => d.Reference));
    }

    [Fact]
    public void keeps_an_issue_within_MarkeTraks_states() =>
        Gen.Enum<VarianceState>()
            .Array[200]
            .Sample(
                states =>
                {
                    var variance = new Variance(
                        "1",
                        "1",
                        Subtype.OursActive,
                        VarianceState.Found,
                        Today,
                        null,
                        0,
                        default,
                        Today,
                        Today,
                        null,
                        null,
                        null,
                        Tracking: new() { Tried = "a move-in" }
                    );
                    foreach (var to in states)
                    {
                        var step = new Step(to, Today, "test")
                        {
                            Proposed = to == VarianceState.PendingApproval ? new(Today.PlusDays(-1), null) : null,
                        };
                        if (MarkeTrak.After(variance.State).Contains(to))
                            variance = variance.Take(step);
                        else
                            Assert.Throws<Refusal>(() => variance.Take(step));
                        Assert.Equal(Today, variance.Start);
                        Assert.Equal(variance.IsOver, variance.WhoActs() is null);
                    }
                },
                seed: "0000000000001",
                iter: 20
            );

    private static Findings Compare(BothRecords sides) => new RelationshipComparison(new(), Today).Of(sides);

    private static LocalDate Date(string text) => LocalDatePattern.Iso.Parse(text).Value;

    private static ServedSpan[] Spans(string text) =>
        [
            .. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(span => span.Split('/'))
                .Select(ends => new ServedSpan(Date(ends[0]), ends[1] == "" ? null : Date(ends[1]))),
        ];
}
