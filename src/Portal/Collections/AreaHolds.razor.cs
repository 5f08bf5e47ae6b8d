using Rep.Domain.Collections;
using Rep.Operations.Catalogue;
using Rep.Operations.Collections;
using Rep.Operations.Market;
using Rep.Portal.Market;

namespace Rep.Portal.Collections;

public partial class AreaHolds
{
    private const int PastDays = 30;
    private const string Heat = "A heat advisory, which holds for the days after it too";

    private bool May => Actor.May(Permission.ManageCollections);

    private IEnumerable<WeatherHold> Weather =>
        Catalogue.All<WeatherHold>().Where(hold => IsRecent(hold.To)).OrderByDescending(hold => hold.From);

    private IEnumerable<DisasterHold> Disasters =>
        Catalogue.All<DisasterHold>().Where(hold => IsRecent(hold.To)).OrderByDescending(hold => hold.From);

    private bool IsRecent(LocalDate? end) => end is null || end >= Today.PlusDays(-PastDays);

    private string PlaceOf(DisasterHold hold) =>
        hold.Area == Area.Tdsp ? Partners.NameOf(hold.Place, Catalogue) : hold.Place;

    private string StatusOf(LocalDate from, LocalDate? to)
    {
        if (from > Today)
            return "to come";
        return to < Today ? "over" : "in force";
    }

    private Task AddWeather() =>
        Prompt(
            "Add a weather hold",
            "Hold",
            [
                Question.Required("Counties", hint: "With commas between."),
                Question.Date("From", Today),
                Question.Date("To", Today, "Included."),
                new(Heat, false),
            ],
            HoldForWeather
        );

    private async Task<Feedback?> HoldForWeather(Form form)
    {
        var counties = form.List("Counties");
        await CollectionsDesk.HoldForWeather(Actor, counties, form.Date("From"), form.Date("To"), form.Has(Heat));
        return await CollectionsDesk.Unserved(Database, counties) is [_, ..] unknown
            ? Feedback.Caution($"The hold is set, but no service is in {string.Join(" or ", unknown)}.")
            : "The hold is set.";
    }

    private Task Remove(WeatherHold hold) =>
        Prompt(
            $"Remove the hold on {hold.County}",
            "Remove it",
            [],
            _ => Setup.Remove(Actor, hold).Says("The hold is removed."),
            "Disconnections there go ahead from the next morning."
        );

    private Task AddDisaster()
    {
        Question[] questions =
        [
            Question.Required("Disaster"),
            Question.OneOf("By", [("county", "County"), ("zip", "ZIP code"), ("tdsp", "TDSP")]),
            Question.Required("Place"),
            Question.Date("From", Today),
            Question.OptionalDate("To", hint: "Leave it empty until it is lifted."),
        ];
        return Prompt("Add a disaster hold", "Hold", questions, form =>
        {
            var area = form.Word<Area>("By");
            var place = area == Area.Tdsp ? Parties.DunsOf(form.Text("Place"), Catalogue) : form.Text("Place");
            return Save(
                new DisasterHold(form.Text("Disaster"), area, place, form.Date("From"), form.OptionalDate("To"))
            );
        });
    }

    private Task End(DisasterHold shown) =>
        Edit(
            $"{shown.Name}, {PlaceOf(shown)}",
            shown,
            async () => (await Catalogues.Current()).Find<DisasterHold>(shown.Key),
            hold => [Question.OptionalDate("Last day", hold.To)],
            (form, hold) => Save(hold with { To = form.OptionalDate("Last day") })
        );

    private Task<Feedback?> Save(DisasterHold hold) =>
        CollectionsDesk.HoldForDisaster(Actor, hold).Says("The hold is set.");
}
