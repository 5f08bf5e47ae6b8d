using Rep.Formats.Catalogue;
using Rep.Formats.Tests.Pdf;

namespace Rep.Formats.Tests.Catalogue;

public class A_Facts_Label
{
    [SkippableFact]
    public void gives_the_averages_prices_and_terms()
    {
        var page = Assert.Single(Poppler.Pages(Papers.Label));

        Assert.All(
            [
                "500 kWh 1,000 kWh 2,000 kWh",
                "19.9¢ 18.5¢ 17.8¢",
                "Energy Charge $0.121 per kWh",
                "Base Charge $9.95 per month",
                "Fixed rate",
                "12 months",
                "Yes, $150.00.",
                "Renewable content 30%",
                "Certificate no. 10999",
                "January 1, 2026",
                "STEADY12-3",
                "Example Wires",
            ],
            text => Assert.Contains(text, page)
        );
    }

    [SkippableFact]
    public void of_a_variable_product_in_Spanish_fits_one_page()
    {
        var label = Papers.Label with
        {
            Language = "es",
            Pricing = LabelPricing.Variable,
            TermMonths = null,
            TerminationFee = 0,
            Assumptions = "Un 30% de noche.",
        };

        var page = Assert.Single(Poppler.Pages(label));

        Assert.All(["Precio variable", "Mes a mes", "Cargo base $9.95 por mes", "de noche."], text =>
            Assert.Contains(text, page)
        );
        Poppler.AssertNothingOverlapsOrLeavesThePage(label);
    }
}
