using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Formats.Pdf;
using Rep.Operations.Collections;

namespace Rep.Operations.Customers;

/// <summary>The contract documents as they are worded today, for anyone who is shopping.</summary>
public static class PublicDocuments
{
    public static string PathOf(LetterType type, Language language, Product product) =>
        $"/documents/{type.Word()}/{language.Wording().Code}.pdf?product={Uri.EscapeDataString(product.Code)}";

    public static byte[] Pdf(string name, string code, Language language, Catalog catalogue, LocalDate today)
    {
        var type = Words.Meaning<LetterType>(name);
        if (catalogue.Product(code, today) is not { } product || product.From > today || !IsPublic(type, product))
            throw new NotFound("such document");

        var wording = catalogue.Find<LetterWording>(LetterWording.KeyOf(type!.Value, language))?.Source;
        var facts = new LetterFacts { Plan = product.Name, Prepaid = product.Prepaid };
        var letter = new Letter(
            new Contact("") { Language = language },
            new Address(),
            catalogue.Company,
            facts,
            wording,
            product.Market ?? default
        );
        return PdfFile.Render(LetterPaper.Of(new LetterRow("", new AccountNumber("-"), today, type.Value, letter)));
    }

    private static bool IsPublic(LetterType? type, Product product) =>
        type is LetterType.TermsOfService or LetterType.YourRights
        || (type == LetterType.PrepaidDisclosure && product.Prepaid is not null);
}
