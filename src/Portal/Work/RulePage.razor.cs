using System.Globalization;
using Microsoft.AspNetCore.Components;
using Rep.Domain.Work;
using Rep.Operations.Work;
using Rep.Storage.Work;

namespace Rep.Portal.Work;

public partial class RulePage
{
    private Form? head;
    private List<Form> conditions = [];
    private RuleTrial? trial;
    private int version;

    [SupplyParameterFromQuery]
    private string? Name { get; set; }

    [SupplyParameterFromQuery]
    private string? Item { get; set; }

    private protected override Permission? Needs => Permission.EditRules;

    private IEnumerable<Rule> Versions =>
        Catalogue.All<Rule>().Where(rule => rule.Name.Equals(Name, StringComparison.OrdinalIgnoreCase));

    private protected override async Task Load()
    {
        if (head is not null)
            return;
        if (Name is not null && Versions.LastOrDefault() is null or { Deleted: true })
            throw new Refusal($"There is no rule '{Name}'. It may have been deleted or renamed.");

        var rule = Versions.LastOrDefault()
            ?? (
                await Database.WorkItemOf(Item ?? "") is { } item
                    ? await From(item)
                    : new Rule("", [new(Fact.RatioToHistory, Test.Above, "3")], Rule.Hold)
            );
        (version, conditions) = (rule.Version, [.. rule.Conditions.Select(FormOf)]);
        head = new Form(
            Question.OneOf(
                "Action",
                [
                    (Rule.Hold, RuleWords.Action(Rule.Hold)),
                    .. Rulebook
                        .Actions()
                        .Where(r => Actor.May(r.Permission) || r.Name == rule.Action)
                        .Select(r => (r.Name, r.Label)),
                ],
                rule.Action
            ),
            new("Reason or value", rule.Text) { Name = "reason", Hint = "If the action asks for one." },
            new("Name", rule.Name)
        );
    }

    private static Form FormOf(Condition condition) =>
        new(
            Question.OneOf("Fact", condition.Fact),
            Question.OneOf("Test", condition.Test),
            Question.Required("Value", RuleWords.ValueOf(condition))
        );

    private async Task<Rule> From(HeldItem item)
    {
        var remedy = Rulebook
            .Actions()
            .Where(r => r.AppliesTo(item))
            .OrderBy(r => (r.Name != item.Resolution, r.Name == "write-off"))
            .FirstOrDefault()
            ?? throw new Refusal("No rule can solve an item of this kind.");
        var text = await Database.LastNoteOf(item.Id, remedy.Label);
        Condition[] cause = item.Cause == "" ? [] : [new(Fact.Cause, Test.Is, item.Cause)];
        return new(
            $"{Show.Title(item.Code)} {item.Cause}".Trim(),
            [new(Fact.Code, Test.Is, item.Code), .. cause],
            remedy.Name,
            text
        );
    }

    private static Condition ConditionOf(Form form)
    {
        var condition = new Condition(form.Word<Fact>("Fact"), form.Word<Test>("Test"), form.Text("Value"));
        return condition.IsNumeric
            ? condition with
            {
                Value = form.Number("Value").ToString(CultureInfo.InvariantCulture),
            }
            : condition;
    }

    private void Edited() => trial = null;

    private void AddCondition()
    {
        conditions.Add(FormOf(new(Fact.Amount, Test.AtMost, "")));
        Edited();
    }

    private void Remove(Form condition)
    {
        conditions.Remove(condition);
        Edited();
    }

    private Rule Typed(string name) =>
        new(name, [.. conditions.Select(ConditionOf)], head!.Text("Action"), head.Optional("Reason or value"))
        {
            Version = version,
        };

    private bool HasEveryValue()
    {
        conditions.ForEach(condition => condition.Check());
        return !conditions.Exists(condition => condition.HasFaults);
    }

    private Task Try() =>
        Submit(head!, async () => trial = HasEveryValue() ? await Rulebook.Try(Actor, Typed("Trial")) : null);

    private async Task Save(bool on)
    {
        await Submit(head!, async () =>
        {
            if (!HasEveryValue())
                return;

            await Rulebook.Save(Actor, Typed(head!.Text("Name")) with { On = on }, formerName: Name);
            Navigation.NavigateTo("/work/rules");
            Tell(on ? "The rule is on." : "The rule is saved, and off.");
        });
    }
}
