using Rep.Domain.Catalogue;

namespace Rep.Portal.Catalogue;

public partial class ProductsPage
{
    private string Tab => new Uri(Navigation.Uri).Segments[^1];

    private bool MayEdit => Actor.May(Permission.EditCatalogue);

    private Task EditCode(ChargeCode? code) =>
        EditEntry(
            "Charge code",
            "chargeCodes",
            code,
            "With no TDSP, the code means this at every wires company.",
            start: new ChargeCode("", "")
        );

    private Task EditTariff(DeliveryTariff? tariff) =>
        EditEntry("Delivery tariff", "deliveryTariffs", tariff, "In dollars. A new From date adds a version.");
}
