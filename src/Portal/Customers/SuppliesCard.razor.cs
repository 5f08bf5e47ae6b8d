using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;

namespace Rep.Portal.Customers;

public partial class SuppliesCard
{
    private const string BillsStay = "Bills that are already issued stay as they are until they are rebilled.";

    private int shown = 4;

    private static string PriceOf(decimal price, Supply supply) =>
        $"{(price * 100).Spelled()}¢ a {supply.Premise.Commodity.Unit().TrimEnd('s')}";

    private static string Describe(PriceChange change, Supply supply)
    {
        var what = change switch
        {
            { Price: { } price } => PriceOf(price, supply),
            { Discount.Fraction: { } share } => $"{(share * 100).Spelled()}% off",
            _ => $"{Money.Round(change.Discount?.Amount ?? 0)} off",
        };
        return $"{what} from {Show.Value(change.From)}{(change.To is null ? "" : $" until {Show.Value(change.To)}")}";
    }

    private string Describe(Contract contract)
    {
        var name = contract.Version(Catalogue)?.Name ?? contract.Product;
        return contract.Ends(Catalogue) is { } ends ? $"{name}, until {Show.Value(ends)}" : name;
    }

    private string? When(Supply supply)
    {
        if (Customer.StatusDate(supply) is not { } day)
            return null;

        var isToCome = supply.Service!.Status is ServiceStatus.PendingEnrolment or ServiceStatus.PendingEnd;
        return $"{(isToCome ? "for" : "since")} {Show.Value(day)}";
    }

    private string TaxesOf(Supply supply)
    {
        var exempt = supply.TaxExemptions.IsEmpty ? "" : $", exempt from {string.Join(", ", supply.TaxExemptions)}";
        return $"{Show.Value(Customer.ClassOf(supply))}, {(supply.TaxArea is { } area ? Show.Area(area) : "no tax area")}{exempt}";
    }

    private Task CorrectAddress(Supply supply)
    {
        var was = supply.Premise.Address;
        Question[] questions = [.. AddressQuestions.For(was, "Street"), new("County", was.County)];
        return Prompt(
            "Correct the service address",
            "Save",
            questions,
            Save,
            "This mends our own book, for every account that is served there. The market is not told, and the tax area stays."
        );

        async Task<Feedback?> Save(Form form)
        {
            // The page shows the customer, and this is saved by the service point.
            if ((await Grains.CustomerOf(Account)).LatestAt(supply.EsiId).Premise.Address != was)
                throw new Refusal(
                    "Someone else has changed this address since you opened it. Close this form to see it."
                );

            var typed = PostalAddress.Checked(
                form.Optional("Street"),
                form.Optional("City"),
                form.Optional("State"),
                form.Optional("ZIP code")
            );
            var address = typed with { County = form.Optional("County") };
            return await AccountDesk
                .CorrectAddress(Actor, supply.EsiId, address, form.Request)
                .Says("The address is corrected.");
        }
    }

    private Task ChangeProduct(Supply supply)
    {
        var products = Catalogue
            .All<Product>()
            .DistinctBy(product => product.Code)
            .Where(product => Offering.ReasonToRefuse(product, Customer.ClassOf(supply), supply.Premise) is null)
            .Select(product => (product.Code, product.Name));
        Question[] questions =
        [
            Question.OneOf("Product", products, supply.ContractOn(Today)?.Product),
            Question.Date("From", Today),
        ];
        return Prompt(
            "Change product",
            "Change",
            questions,
            form =>
                AccountDesk
                    .ChangeProduct(Actor, Account, supply.EsiId, form.Text("Product"), form.Date("From"), form.Request)
                    .Says("Saved."),
            BillsStay
        );
    }

    private string Describe(AddOn addOn) =>
        $"{addOn.AsContract.Version(Catalogue)?.Name ?? addOn.Product} from {Show.Value(addOn.From)}{(addOn.To is null ? "" : $" until {Show.Value(addOn.To)}")}";

    private IEnumerable<Product> AddOnsFor(Supply supply) =>
        Catalogue
            .ProductsOn(Today)
            .Where(product =>
                product.AddOn && Offering.ReasonNotToSell(product, Customer.ClassOf(supply), supply.Premise) is null
            );

    private Task AddOn(Supply supply)
    {
        Question[] questions =
        [
            Question.OneOf("Add-on", AddOnsFor(supply).Select(product => (product.Code, product.Name))),
            Question.Date("From", Today),
        ];
        return Prompt(
            "Add to this service's plan",
            "Add",
            questions,
            form =>
                AccountDesk
                    .SetAddOn(
                        Actor,
                        Account,
                        new(form.Text("Add-on"), form.Date("From"), null, supply.EsiId),
                        form.Request
                    )
                    .Says("It is added."),
            BillsStay
        );
    }

    private Task End(AddOn addOn) =>
        Prompt(
            $"End {Describe(addOn)}?",
            "End it",
            [Question.Date("First day without it", Today)],
            form =>
                AccountDesk
                    .SetAddOn(Actor, Account, addOn with { To = form.Date("First day without it") }, form.Request)
                    .Says("Saved."),
            BillsStay
        );

    private Task Reprice(Supply supply)
    {
        Question[] questions =
        [
            Question.Required("Price", hint: "Dollars a kWh or a therm, such as 0.099."),
            Question.Date("From", Today),
            Question.OptionalDate("Until", hint: "The first day at the product's price again. It may be empty."),
        ];
        return Prompt("This customer's own energy price", "Save", questions, Save, BillsStay);

        Task<Feedback?> Save(Form form)
        {
            var price = form.Read("Price", Formats.Tables.Quantities.Price);
            var change = new PriceChange(form.Date("From"), form.OptionalDate("Until"), price, null);
            return AccountDesk.ChangePrice(Actor, Account, supply.EsiId, change, form.Request).Says("Saved.");
        }
    }

    private Task Withdraw(Supply supply, PriceChange change) =>
        Prompt(
            $"Withdraw {Describe(change, supply)}?",
            "Withdraw it",
            [],
            form =>
                AccountDesk.WithdrawPrice(Actor, Account, supply.EsiId, change, form.Request).Says("It is withdrawn."),
            BillsStay
        );

    private Task Withdraw(Supply supply, Contract coming) =>
        Prompt(
            $"Withdraw the change from {Show.Value(coming.From)}?",
            "Withdraw it",
            [],
            form =>
                AccountDesk
                    .WithdrawPlanChange(Actor, Account, supply.EsiId, coming.From, form.Request)
                    .Says("It is withdrawn."),
            "The present plan goes on. Tell the customer, who may have had the new one's documents."
        );

    private Task ChangeTaxes(Supply supply)
    {
        var areas = Catalogue.All<Tax>().Select(tax => tax.Area).Append(supply.TaxArea).OfType<string>().Distinct();
        Question[] questions =
        [
            Question.OneOf("Class", Customer.ClassOf(supply)),
            Question.OneOf(
                "Tax area",
                [("", "None"), .. areas.Select(area => (area, Show.Area(area)))],
                supply.TaxArea
            ),
            new("Exempt from", string.Join(", ", supply.TaxExemptions)) { Hint = "Tax codes, with commas between." },
        ];
        return Prompt("Class and taxes", "Save", questions, Save, BillsStay);

        Task<Feedback?> Save(Form form)
        {
            var change = new ChangeTaxes(
                supply.EsiId,
                form.Optional("Tax area"),
                form.Word<CustomerClass>("Class"),
                [.. form.List("Exempt from")]
            );
            return AccountDesk.ChangeTaxes(Actor, Account, change, form.Request).Says("Saved.");
        }
    }
}
