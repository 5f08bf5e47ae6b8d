using Rep.Domain.Wholesale;

namespace Rep.Portal.Wholesale;

public partial class PurchasesPage
{
    private static Question[] QuestionsOf(Purchase? purchase) =>
        [
            Question.Required("Counterparty", purchase?.Counterparty),
            Question.Required("Zone", purchase?.Point ?? "LZ_NORTH", "A load zone, or a hub such as HB_NORTH."),
            Question.OneOf("Market", purchase?.Market ?? PurchaseMarket.Bilateral),
            Question.Required("Block", purchase?.Block ?? "7x24", "7x24, 5x16, 2x16, 7x8, or 24 hourly weights."),
            Question.Date("First day", purchase?.FirstDay),
            Question.Date("Last day", purchase?.LastDay),
            Question.Number("MW", purchase?.Mw),
            Question.Number("Price", purchase?.Price, "Dollars a MWh."),
            Question.OneOf("Status", purchase?.Status ?? PurchaseStatus.Confirmed),
        ];

    private async Task<Purchase?> Named(string reference) =>
        (await PurchaseDesk.All(Actor)).Find(purchase => purchase.Reference == reference);

    private Task Add() =>
        Prompt("Add a purchase", "Save", [Question.Required("Reference"), .. QuestionsOf(null)], async form =>
            await Named(form.Text("Reference")) is null
                ? await Save(form.Text("Reference"), form)
                : throw new Refusal("Reference: there is already such a purchase.")
        );

    private Task Change(Purchase shown) =>
        Edit(
            $"Purchase {shown.Reference}",
            shown,
            () => Named(shown.Reference),
            QuestionsOf,
            (form, purchase) => Save(purchase.Reference, form)
        );

    private Task<Feedback?> Save(string reference, Form form)
    {
        var purchase = new Purchase(
            reference,
            form.Text("Counterparty"),
            form.Text("Zone"),
            form.Text("Block"),
            form.Date("First day"),
            form.Date("Last day"),
            form.Number("MW"),
            form.Number("Price"),
            form.Word<PurchaseStatus>("Status"),
            form.Word<PurchaseMarket>("Market")
        );
        return PurchaseDesk.Save(Actor, purchase).Says("The purchase is saved.");
    }
}
