using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;

namespace Rep.Operations.Catalogue;

/// <summary>Changes the set-up one entry at a time, with the checks that a set-up file gets.</summary>
public sealed partial class Setup(
    Database database,
    CatalogueStore catalogues,
    CatalogueEditor catalogueEditor,
    BookClock clock,
    Auditor auditor
)
{
    /// <summary>
    /// Prices are the billing team's. Limits, partners and where mail and money go are an administrator's.
    /// </summary>
    private static Permission PermissionFor(string key) =>
        key is "products" or "taxes" or "chargeCodes" or "deliveryTariffs"
            ? Permission.EditCatalogue
            : Permission.Administer;

    /// <param name="key">A key of a set-up file.</param>
    public static List<Entry> Read(string key, JsonNode value, Catalog catalogue)
    {
        try
        {
            return SetupImporter.Read(
                new JsonObject { [key] = value.DeepClone() }.ToJsonString(),
                catalogue,
                givesWholeVersions: false
            );
        }
        catch (Refusal refusal)
        {
            throw new Refusal(Place().Replace(refusal.Message, match => match.Groups[1].Value.ToUpperInvariant()));
        }
    }

    /// <param name="edited">The entry that it takes the place of, even if its code or classes have changed.</param>
    public async Task Save(Actor actor, string key, JsonNode value, Entry? edited = null)
    {
        actor.Need(PermissionFor(key));
        Entry[] replaced = edited is null ? [] : [edited];
        var entries = Read(key, value, (await catalogues.Current()).Without(replaced));

        // A new date adds a version, and the old one stays for the days before it.
        var addsVersion =
            edited is IDated old
            && entries is [IDated saved]
            && saved.From != old.From
            && IsSameButForDate(edited, entries[0]);
        await catalogueEditor.Change(actor, PermissionFor(key), entries, addsVersion ? [] : replaced);
    }

    private static bool IsSameButForDate(Entry edited, Entry saved) =>
        (edited, saved) switch
        {
            (Tax old, Tax tax) => (old with { From = tax.From }).Version == tax.Version,
            (DeliveryTariff old, DeliveryTariff tariff) => (old with { From = tariff.From }).Key == tariff.Key,
            _ => true,
        };

    /// <summary>
    /// Takes out a tax, a tariff, a hold, a letter's own wording, a partner's link or a setting.
    /// A product stays, since contracts name it.
    /// </summary>
    public Task Remove(Actor actor, Entry entry)
    {
        actor.Need(
            entry switch
            {
                Tax or DeliveryTariff => Permission.EditCatalogue,
                WeatherHold or DisasterHold or LetterWording => Permission.ManageCollections,
                _ => Permission.Administer,
            }
        );
        var row = entry is Product ? throw new Refusal("A product cannot be removed.") : entry.ToRow();
        return database.Transact(async transaction =>
        {
            await CatalogueStore.Changed(transaction, Messages.CauseAt(clock.Now));
            await transaction.Write(
                new CatalogueRemoval(row.Kind, row.Key),
                auditor.Entry(actor, "ChangeCatalogue", $"{row.Kind}/{row.Key}", "removed") with
                {
                    Before = row.Body,
                }
            );
        });
    }

    [GeneratedRegex(@"(?<=^\s*)\w+(?:\[1\])?(?:: |\.)(.)", RegexOptions.Multiline)]
    private static partial Regex Place();
}
