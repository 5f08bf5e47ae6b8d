using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Usage;
using Rep.Formats.Collections;
using Rep.Operations.Catalogue;
using Rep.Operations.Collections;

namespace Rep.Portal.Collections;

public partial class LetterTemplates
{
    private bool May => Actor.May(Permission.ManageCollections);

    private LetterWording? Own(LetterType type, Language language) =>
        Catalogue.Find<LetterWording>(LetterWording.KeyOf(type, language));

    private bool IsForCounsel(LetterType type) =>
        type >= LetterType.TermsOfService && Enum.GetValues<Language>().Any(language => Own(type, language) is null);

    private Task Reword(LetterType type, Language language)
    {
        LetterTemplate Template() => LetterPaper.Template(type, language, Own(type, language)?.Source);
        var hint =
            $"The first line is the heading. Values, each in double braces: {string.Join(", ", Template().Known)}.";
        return Edit(
            $"{Show.Value(type)}, in {language}",
            Template(),
            ReadAgain,
            template =>
                [
                    new("Wording", template.Source)
                    {
                        IsRequired = true,
                        Lines = 18,
                        Hint = hint,
                    },
                ],
            (form, _) =>
                CollectionsDesk
                    .Reword(Actor, type, language, form.Text("Wording"))
                    .Says("Letters from now on have this wording.")
        );

        async Task<LetterTemplate?> ReadAgain()
        {
            var own = (await Catalogues.Current()).Find<LetterWording>(LetterWording.KeyOf(type, language));
            return LetterPaper.Template(type, language, own?.Source);
        }
    }

    private Task Restore(LetterWording own) =>
        Prompt(
            "Use the standard wording?",
            "Use it",
            [],
            _ => Setup.Remove(Actor, own).Says("The standard wording is back."),
            "The audit log keeps your own."
        );
}
