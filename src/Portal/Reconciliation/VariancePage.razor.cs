using Microsoft.AspNetCore.Components;
using Rep.Domain.Market;
using Rep.Domain.Reconciliation;
using Rep.Operations.Market;
using Rep.Operations.Reconciliation;

namespace Rep.Portal.Reconciliation;

public partial class VariancePage
{
    private Variance variance = null!;
    private BothRecords sides = null!;
    private List<string> correction = [];

    [Parameter]
    public string Id { get; set; } = "";

    private ReconciliationSettings Settings => Catalogue.Settings<ReconciliationSettings>();

    private bool WasTried => variance.Tracking?.Tried is not null;

    private protected override async Task Load()
    {
        variance = await VarianceDesk.One(Actor, Id);
        sides = await VarianceDesk.SidesOf(Actor, variance.Esiid);
        try
        {
            correction = variance.CorrectsOurBook(out _) ? await VarianceDesk.PreviewCorrection(Actor, Id) : [];
        }
        catch (Refusal refusal)
        {
            correction = [refusal.Message];
        }
    }

    private LocalDate From()
    {
        var first = LocalDate.Max(
            Settings.MarketOpened,
            LocalDate.Min(variance.Start, variance.Ercot?.First ?? variance.Start)
        );
        return first.PlusDays(-Math.Max(3, Today.DaysSince(first) / 8));
    }

    private List<(string, string, (LocalDate, LocalDate?)[])> Lanes()
    {
        static (LocalDate, LocalDate?)[] Days(params IEnumerable<ServedSpan> spans) =>
            [.. ServedSpan.Compress(spans).Select(span => (span.First, span.Last))];
        return
        [
            ("Our book", "accent", Days(sides.Ours)),
            ("ERCOT", "warn", Days(sides.Theirs)),
            (
                variance.Subtype.IsUsage() ? "The period"
                : variance.Subtype == Subtype.Theirs ? "To remove"
                : "Asked for",
                "quiet",
                Days(variance.Asked)
            ),
        ];
    }

    private (string Name, object? Value)[] Facts() =>
        [
            ("kWh", variance.Kwh),
            ("Worth", variance.Amount),
            ("Found", variance.Found),
            ("Wires company", variance.Tdsp is { } duns ? Partners.NameOf(duns, Catalogue) : null),
            ("Issue", variance.Issue),
            ("Who acts", variance.WhoActs()),
            ("Tried", variance.Tracking?.Tried),
            ("Agreed", variance.Tracking?.Agreed),
            ("Our book corrected", variance.Tracking?.BookCorrected),
            ("Confirmed by an extract", variance.Confirmed),
        ];

    private static string DetailOf(Step step) =>
        Show.Sentence($"{step.Proposed} {string.Join("; ", step.ServedBy)} {step.Note}".Trim());

    private string Remedy()
    {
        var orders = variance
            .CorrectingOrders()
            .Select(order => $"a {order.Kind.Phrase()} backdated to {Show.Value(order.Date)}");
        return variance.Subtype switch
        {
            Subtype.Theirs => $"{orders.Single()}, or loading the account if the customer is ours",
            _ when variance.Subtype.IsUsage() => "asking the TDSP to cancel the usage and send it again",
            _ => string.Join(" and ", orders),
        };
    }

    private async Task Place(OrderKind kind, LocalDate date)
    {
        Question[] questions =
        [
            Question.Date("Date", date),
            new("ZIP code", await CorrectingOrders.ZipOf(variance)) { IsRequired = true, Name = "zip" },
        ];
        await Prompt(
            $"A backdated {kind.Phrase()}",
            "Send",
            questions,
            async form =>
                $"Order {await CorrectingOrders.Place(Actor, Id, kind, form.Date("Date"), form.Text("ZIP code"), form.Request)} is queued.",
            "It corrects only ERCOT's record. Our own service and its bills stay as they are."
        );
    }

    private Task Tried() =>
        Edit(
            "Correcting transaction",
            variance,
            async () => await VarianceDesk.One(Actor, Id),
            shown =>
                [
                    new("What was tried", shown.Tracking?.Tried)
                    {
                        IsRequired = true,
                        Hint = "Or why nothing could be.",
                        Lines = 3,
                    },
                ],
            (form, _) => VarianceDesk.Tried(Actor, [Id], form.Text("What was tried")).Says("It can now be filed.")
        );

    private Task File() =>
        Act(() =>
            VarianceDesk
                .File(Actor, [Id], Stream.Null)
                .Says("Filed. It is in the bulk-insert CSV until it has an issue number.")
        );

    private Task Record() =>
        Prompt(
            "Record a step",
            "Save",
            [
                Question.OneOf(
                    "State",
                    MarkeTrak.After(variance.State).Select(state => (state.Word(), Show.Value(state)))
                ),
                Question.Date("On", Today),
                new("Issue number", variance.Issue),
                Question.OptionalDate("Proposed start", hint: "For a counter-proposal."),
                Question.OptionalDate("Proposed stop", hint: "The last day served."),
                new("Served by") { Lines = 3, Hint = "Who served the time left de-energized, one a line" },
                new("Note"),
            ],
            async form =>
            {
                var step = new Step(form.Word<VarianceState>("State"), form.Date("On"), Actor.Name)
                {
                    Note = form.Optional("Note"),
                    Proposed =
                        form.Has("Proposed start") || form.Has("Proposed stop")
                            ? new(form.Date("Proposed start"), form.OptionalDate("Proposed stop"))
                            : null,
                    ServedBy =
                    [
                        .. form.Optional("Served by")
                            ?.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                            ?? [],
                    ],
                };
                await VarianceDesk.Record(Actor, Id, step, form.Optional("Issue number"));
                return "The step is recorded.";
            }
        );

    private Task Correct() =>
        Prompt(
            "Correct our book",
            "Correct and rebill",
            [],
            async _ =>
            {
                await VarianceDesk.CorrectOurBook(Actor, Id);
                return "Our dates are corrected. The next extract confirms them.";
            },
            note: string.Join(' ', correction)
        );
}
