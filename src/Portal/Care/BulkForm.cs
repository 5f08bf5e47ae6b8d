using Rep.Domain.Care;
using Rep.Domain.Catalogue;
using Rep.Domain.Payments;

namespace Rep.Portal.Care;

/// <summary>What staff are asked for each kind of bulk change, and how it is told back to them.</summary>
internal static class BulkForm
{
    public static string Title(BulkKind kind) =>
        kind switch
        {
            BulkKind.Adjustment => "Adjust balances",
            BulkKind.PlanChange => "Change plans",
            _ => "Send a message",
        };

    public static Question[] Questions(BulkKind kind, Catalog catalogue, LocalDate today) =>
        kind switch
        {
            BulkKind.Adjustment =>
            [
                Question.OneOf("Direction", [("credit", "Credit"), ("charge", "Charge")]),
                Question.OptionalAmount("Amount", hint: "For each account that has no amount of its own in the table."),
                Question.OneOf(
                    "Reason",
                    Enum.GetValues<AdjustmentReason>().Except([AdjustmentReason.Transfer, AdjustmentReason.Utility])
                ),
                Question.Required("Note"),
            ],
            BulkKind.PlanChange =>
            [
                Question.OneOf(
                    "Product",
                    catalogue
                        .ProductsOn(today)
                        .Where(product => !product.AddOn)
                        .Select(product => (product.Code, product.Name))
                ),
                Question.Date(
                    "From",
                    today.PlusDays(BulkAction.NoticeDays + 7),
                    $"At least {BulkAction.NoticeDays} days after it is approved, when each customer is sent the documents."
                ),
                Question.Required("Note"),
            ],
            _ =>
            [
                Question.Required("Subject"),
                new("Message") { IsRequired = true, Lines = 4 },
                new("Subject in Spanish"),
                new("Message in Spanish") { Lines = 4 },
            ],
        };

    public static BulkAction Read(BulkKind kind, Form form) =>
        kind switch
        {
            BulkKind.Adjustment => new(kind, form.Text("Note"))
            {
                Amount = Directed(form.OptionalMoney("Amount"), form),
                Reason = form.Word<AdjustmentReason>("Reason"),
            },
            BulkKind.PlanChange => new(kind, form.Text("Note"))
            {
                Product = form.Text("Product"),
                From = form.Date("From"),
            },
            _ => new(kind, Paragraph(form.Text("Message"))!)
            {
                Subject = form.Text("Subject"),
                SpanishSubject = form.Optional("Subject in Spanish"),
                SpanishText = Paragraph(form.Optional("Message in Spanish")),
            },
        };

    /// <summary>Amounts are typed without a sign, so that a credit cannot turn into a charge by having two.</summary>
    public static Money? Directed(Money? amount, Form form) =>
        amount < Money.Zero ? throw new Refusal($"Amount: {amount} has a sign. Leave it off, and choose the direction.")
        : form.Text("Direction") == "credit" ? -amount
        : amount;

    public static string InWords(BulkAction action) =>
        action.Kind switch
        {
            BulkKind.Adjustment => $"Adjustment ({action.Reason.Phrase()}): {action.Text}",
            BulkKind.PlanChange => $"To {action.Product} from {Show.Value(action.From)}: {action.Text}",
            _ => $"Message: {action.Subject}",
        };

    private static string? Paragraph(string? text) => text?.ReplaceLineEndings(" ");
}
