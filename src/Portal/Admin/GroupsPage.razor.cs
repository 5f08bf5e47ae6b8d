using Rep.Domain.Payments;

namespace Rep.Portal.Admin;

public partial class GroupsPage
{
    private protected override Permission? Needs => Permission.Administer;

    private static Permission[] ChoicesFor(string? group) =>
        group == Group.Administrators ? [] : Enum.GetValues<Permission>();

    private static Question[] QuestionsOf(Group? group) =>
        [
            Question.OptionalAmount("Adjustment limit", group?.AdjustmentLimit),
            .. ChoicesFor(group?.Name)
                .Select(each => new Question(
                    Show.Value(each),
                    group?.Permissions.Contains(each) ?? each == Permission.View
                )),
        ];

    private string AboutLimits() =>
        $"An adjustment past the limit waits for a second person. A group with none has the book's, {Money.Round(Catalogue.Settings<PaymentSettings>().AdjustmentLimit)}";

    private async Task<Group?> Named(string name) =>
        (await Staff.Groups(Database)).Find(group => Words.Letters(group.Name) == Words.Letters(name));

    private Task Add() =>
        Prompt("Add a group", "Save", [Question.Required("Name"), .. QuestionsOf(null)], async form =>
            await Named(form.Text("Name")) is null
                ? await Save(form.Text("Name"), form)
                : throw new Refusal("Name: there is already such a group.")
        );

    private Task Change(Group shown) =>
        Edit(
            Show.Title(shown.Name),
            shown,
            () => Named(shown.Name),
            QuestionsOf,
            (form, group) => Save(group.Name, form)
        );

    private Task<Feedback?> Save(string name, Form form)
    {
        var ticked = ChoicesFor(name).Where(permission => form.Has(Show.Value(permission)));
        return Staff.SaveGroup(Actor, new(name, [.. ticked], form.OptionalMoney("Adjustment limit"))).Says("Saved.");
    }
}
