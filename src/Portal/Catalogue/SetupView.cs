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
    /// <param name="given">The entry, or for a new one what its form starts from.</param>
    private protected Task Edit<T>(string title, string key, object? given, string? note = null)
        where T : Entry
    {
        var form = new SetupForm(typeof(T), given);
        return Prompt(
            title,
            "Save",
            form.Form.Questions,
            async _ =>
            {
                await Setup.Save(Actor, key, form.Json(), edited: given is Tax or DeliveryTariff ? (Entry)given : null);
                return "Saved.";
            },
            note
        );
    }

    /// <summary>A setting that is left empty goes back to its default.</summary>
    private protected Task EditSetting(Field field, JsonNode? value, string? note = null)
    {
        var form = new SetupForm([field], new JsonObject { [field.Name] = value?.DeepClone() });
        return Prompt(
            SetupForm.Label(field.Name),
            "Save",
            form.Form.Questions,
            async _ =>
            {
                await (
                    form.Json() is { Count: > 0 } json
                        ? Setup.Save(Actor, "settings", json)
                        : Setup.Remove(Actor, new Setting(field.Name, value))
                );
                return "Saved.";
            },
            note
        );
    }

    private protected Task EditCompany() =>
        Edit<Company>(
            "Your company",
            "company",
            Catalogue.Company,
            "As it is printed on bills and letters, and named in market files."
        );

    private protected Task EditTax(Tax? tax) =>
        Edit<Tax>(
            tax is null ? "Add a tax" : $"Tax {tax.Code}",
            "taxes",
            tax ?? (object)new { On = new[] { Tax.Charges } },
            "A new From date adds a version. Any other change replaces this one. To ends the tax."
        );

    private protected Task Remove(string what, Entry entry) =>
        Prompt(
            $"Remove {what}?",
            "Remove",
            [],
            async _ =>
            {
                await Setup.Remove(Actor, entry);
                return "Removed.";
            },
            "Bills that are already issued stay as they are."
        );
}
