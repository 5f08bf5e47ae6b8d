using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Components;
using Rep.Domain.Catalogue;
using Rep.Operations.Catalogue;

namespace Rep.Portal.Catalogue;

/// <summary>A page that edits entries of the set-up.</summary>
public abstract class SetupView : StaffView
{
    private protected static (string, string)[] ProductTabs =>
        [
            ("Products", "/products"),
            ("Taxes", "/products/taxes"),
            ("Charge codes", "/products/charge-codes"),
            ("Delivery tariffs", "/products/tariffs"),
        ];

    [Inject]
    private protected Setup Setup { get; set; } = null!;

    /// <param name="key">The key of a set-up file that holds such entries.</param>
    /// <param name="shown">Null to add one.</param>
    /// <param name="start">What a new one's form starts from.</param>
    private protected Task EditEntry<T>(string title, string key, T? shown, string? note = null, object? start = null)
        where T : Entry
    {
        if (shown is null)
            return Prompt(
                title,
                "Save",
                new SetupForm(typeof(T), start).Form.Questions,
                form => Save(form, null),
                note
            );

        // What ships with Rep is in no row until it is first changed.
        var isStored = Catalogue.Find<T>(shown.Key) is not null;
        return Edit(
            title,
            shown,
            async () => (await Catalogues.Current()).Find<T>(shown.Key) ?? (isStored ? null : shown),
            entry => new SetupForm(typeof(T), entry).Form.Questions,
            Save,
            note
        );

        Task<Feedback?> Save(Form form, T? edited)
        {
            if (typeof(T) == typeof(Company))
                _ = (form.Text("Name"), form.Text("DUNS"));

            var json = new SetupForm(typeof(T), edited ?? start).FilledFrom(form).Json();
            if (
                edited is null
                && Setup.Read(key, json, Catalogue).Exists(added => Catalogue.Find<T>(added.Key) is not null)
            )
                throw new Refusal("There is already one like this. Edit that one.");
            return Setup.Save(Actor, key, json, edited: edited is Tax or DeliveryTariff ? edited : null).Says("Saved.");
        }
    }

    /// <summary>A setting that is left empty goes back to its default.</summary>
    private protected Task EditSetting(Field field, JsonNode? byDefault, string? note = null)
    {
        Setting In(Catalog catalogue) => catalogue.Find<Setting>(field.Name) ?? new(field.Name, byDefault);
        SetupForm FormOf(Setting setting) => new([field], new JsonObject { [field.Name] = setting.Value?.DeepClone() });

        return Edit(
            Show.Title(field.Name),
            In(Catalogue),
            async () => In(await Catalogues.Current()),
            setting => FormOf(setting).Form.Questions,
            Save,
            note
        );

        Task<Feedback?> Save(Form form, Setting setting) =>
            FormOf(setting).FilledFrom(form).Json() is { Count: > 0 } json
                ? Setup.Save(Actor, "settings", json).Says("Saved.")
                : Setup.Remove(Actor, setting).Says("It is back at its default.");
    }

    private protected Task Reset(Setting own) =>
        Prompt(
            $"Reset {Show.Phrase(own.Name)}?",
            "Reset it",
            [],
            _ => Setup.Remove(Actor, own).Says("It is back at its default."),
            "The audit log keeps your own value."
        );

    private protected Task EditCompany() =>
        EditEntry(
            "Your company",
            "company",
            Catalogue.All<Company>() is [var company] ? company : null,
            "As it is printed on bills and letters, and named in market files."
        );

    private protected Task EditTax(Tax? tax) =>
        EditEntry(
            tax is null ? "Add a tax" : $"Tax {tax.Code}",
            "taxes",
            tax,
            "A new From date adds a version. Any other change replaces this one. To ends the tax.",
            start: new { On = new[] { Tax.Charges } }
        );

    private protected Task Remove(string what, Entry entry) =>
        Prompt(
            $"Remove {what}?",
            "Remove",
            [],
            _ => Setup.Remove(Actor, entry).Says("Removed."),
            "Bills that are already issued stay as they are."
        );
}
