using System.Globalization;
using Microsoft.AspNetCore.Components;
using Rep.Domain.Market;
using Rep.Operations.Market;
using Rep.Operations.Usage;
using Rep.Storage.Market;
using Rep.Storage.Usage;

namespace Rep.Portal.Market;

public partial class UtilityAccountPanel
{
    private const int MostShown = 26;

    private List<(string Other, string? Note, bool IsOurs)> crossed = [];
    private List<(LocalDate? Start, LocalDate End, decimal? Quantity, string Standing, string? Meters)> reads = [];

    [CascadingParameter]
    private ServicePoint Point { get; set; } = null!;

    private UtilityAccount Account => Point.Premise.UtilityAccount!;

    private protected override async Task Load()
    {
        crossed = await Database.CrossedMetersOf(Point.Id);
        var usages = await Database.LatestUsageAt(Point.Id, MostShown);
        var noted = await Database.EnteredReadsAt(Point.Id, EntryKind.Read);
        reads =
        [
            .. usages
                .Select(u =>
                    (
                        (LocalDate?)u.StartDate,
                        End: u.EndDate,
                        (decimal?)u.Quantity,
                        u.Standing.Word(),
                        (string?)string.Join("; ", Rep.Operations.Usage.ListedRead.Of(u).Select(Describe))
                    )
                )
                .Concat(
                    noted.Select(n =>
                        (n.StartDate, End: n.EndDate, n.Quantity, "noted", (string?)$"{n.EndRead} {n.Note}")
                    )
                )
                .OrderByDescending(read => read.End)
                .Take(MostShown),
        ];
    }

    private static string Describe(Rep.Operations.Usage.ListedRead read) =>
        string.Join(
            ", ",
            new[]
            {
                read.Meter,
                read.EndRead is null ? null : $"{read.StartRead} to {read.EndRead}",
                read.Basis,
                read.Multiplier == 1 ? null : $"× {read.Multiplier}",
                read.ThermFactor is null ? null : $"{read.Quantity} CCF × {read.ThermFactor}",
                read.Details,
            }.Where(part => !string.IsNullOrEmpty(part))
        );

    private Task Enter() =>
        Prompt(
            "Enter usage",
            "Enter it",
            [
                Question.OneOf<EntryKind>("Kind"),
                Question.OptionalDate("From"),
                Question.Date("To"),
                new("Quantity")
                {
                    Hint = Account.Commodity == Commodity.Gas ? "Therms, or CCF with a therm factor." : "kWh.",
                },
                .. Account.Commodity == Commodity.Gas ? new Question[] { new("Therm factor") } : [],
                new("Estimated", false),
                new("End read"),
                new("Reference"),
                new("Note"),
            ],
            async form =>
            {
                string Figure(string label) =>
                    form.Questions.Any(q => q.Label == label) && form.Has(label)
                        ? form.Number(label).ToString(System.Globalization.CultureInfo.InvariantCulture)
                        : "";
                await UsageEntry.Enter(
                    Actor,
                    new Dictionary<string, string>
                    {
                        ["esiid"] = Account.Number,
                        ["tdsp"] = Point.Premise.Tdsp,
                        ["commodity"] = Account.Commodity.Word(),
                        ["kind"] = form.Text("Kind"),
                        ["start"] = form.OptionalDate("From")?.Iso() ?? "",
                        ["end"] = form.Date("To").Iso(),
                        ["quantity"] = Figure("Quantity"),
                        ["thermFactor"] = Figure("Therm factor"),
                        ["endRead"] = Figure("End read"),
                        ["estimated"] = form.Has("Estimated") ? "yes" : "no",
                        ["reference"] = form.Optional("Reference") ?? "",
                        ["note"] = form.Optional("Note") ?? "",
                    }
                );
                return "Entered.";
            },
            "It passes the same checks as an 867. A read is only noted, and never billed."
        );

    private Task ChangeBilling() =>
        Prompt(
            "Change billing",
            "Ask the utility",
            [Question.OneOf("Bill model", Account.BillModel), new("Rate code", Account.RateCode)],
            async form =>
            {
                var order = new OrderForm(OrderKind.BillingChange, Point.Current!.Account, Point.Id.Text)
                {
                    Details = new Dictionary<string, string>
                    {
                        ["billModel"] = form.Text("Bill model"),
                        ["rateCode"] = form.Optional("Rate code") ?? "",
                        ["commodity"] = Account.Commodity.Word(),
                        ["tdsp"] = Point.Premise.Tdsp,
                    },
                };
                return $"Order {await Ordering.Place(Actor, order, form.Request)} is queued.";
            },
            "It takes effect when the utility accepts it."
        );

    private Task Unlink(string other) => Act(() => CrossedMeters.Unlink(Actor, Point.Id.Text, other).Says("Unlinked."));

    private Task Link() =>
        Prompt(
            "Link crossed meters",
            "Link",
            [Question.Required("Other account", hint: "The utility's number. It need not be ours."), new("Note")],
            async form =>
            {
                await CrossedMeters.Link(Actor, Point.Id.Text, form.Text("Other account"), form.Optional("Note"));
                return "Linked.";
            }
        );
}
