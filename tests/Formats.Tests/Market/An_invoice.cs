using Rep.Formats.Market;
using static Rep.Formats.Tests.X12.Samples;

namespace Rep.Formats.Tests.Market;

public class An_invoice
{
    private const string Text =
        "BIG*20260205*I2***U1**PR*01~REF*OI*I1~REF*Q5**10443720000000001~ITD******20260312"
        + "~IT1*1*****SV*EL*C3*RATE~DTM*150*20260105~DTM*151*20260204~SLN*1**A~SAC*C**EU*DIS001*9585***.079875*KH*1200*****DISTRIBUTION~SLN*2**A~SAC*N**EU*MSC024*99"
        + "~IT1*2*****SV*EL*C3*ACCOUNT~DTM*150*20251201~DTM*151*20260204~SLN*1**A~REF*OW*SO7~SAC*C**EU*SER024*-5~TXI*LS*.08*****A~TDS*9588~CTT*2";

    [Fact]
    public void has_implied_decimals_only_in_its_amounts()
    {
        var invoice = Message<Invoice>("810", Text);

        Assert.Equal(95.88m, invoice.Total);
        Assert.Equal(
            [(95.85m, true), (0.99m, false), (-0.05m, true)],
            invoice.Charges.Select(charge => (charge.Amount, charge.Counts))
        );
        Assert.Equal(
            (0.079875m, 1200m, 0.08m),
            (invoice.Charges[0].Rate, invoice.Charges[0].Quantity, invoice.Taxes.Single().Amount)
        );
    }

    [Fact]
    public void names_its_usage_its_original_and_the_period_of_its_tariff_charges()
    {
        var invoice = Message<Invoice>("810", Text);

        Assert.Equal(
            ("U1", "I1", true, "SO7"),
            (invoice.UsageReference, invoice.OriginalReference, invoice.IsCancel, invoice.Charges[2].ServiceOrder)
        );
        Assert.Equal((new LocalDate(2026, 1, 5), new LocalDate(2026, 2, 4)), (invoice.Start, invoice.End));
    }

    [Fact]
    public void is_refused_when_an_amount_could_be_dollars_or_cents() =>
        Assert.Equal(
            "segment 20 (TDS01): \"95.88\" must be whole cents, with no point",
            Receive("810", Text.Replace("TDS*9588", "TDS*95.88")).Faults.Single().ToString()
        );
}
