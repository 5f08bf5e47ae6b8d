using System.Security.Cryptography;
using System.Text;
using CsCheck;
using Rep.Formats.Billing;
using Rep.Formats.Pdf;
using Rep.Formats.Tests.Pdf;

namespace Rep.Formats.Tests.Billing;

public class A_printed_bill
{
    private static readonly PrintedBill Bill = Papers.Bill;

    [SkippableFact]
    public void shows_what_Texas_requires()
    {
        var pages = Poppler.Pages(Bill);

        Assert.Equal(2, pages.Length);
        Assert.All(
            [
                "Example Energy",
                "100 Sample Street, Suite 400, Dallas, TX 75201",
                "Certificate no. 10999",
                "José Muñoz",
                "Account number A-100234",
                "Bill date Feb 6, 2026",
                "Due by February 23, 2026",
                "Previous balance $164.20",
                "Payments received -$164.20",
                "Current charges $186.04",
                "Amount due $200.18",
                "Questions: 1-800-555-0100",
                "Outages, 24 hours: 1-888-555-0199",
                "$14.07 saved",
                "1,905",
                "Amount enclosed",
                "For more information about residential electric service please visit www.powertochoose.com",
                "Page 1 of 2",
            ],
            text => Assert.Contains(text, pages[0])
        );
        Assert.All(
            [
                "12 Test Lane, Plano, TX 75023",
                "ESI ID 10443720000000001",
                "Jan 5, 2026 to Feb 4, 2026 (30 days)",
                "1,005 kWh (actual)",
                "Previous meter read Current meter read Multiplier",
                "48,210 (Jan 5, 2026) 49,215 (Feb 4, 2026) 1 1,005",
                "Contract end date September 4, 2026",
                "Energy Charge 1,005 kWh $0.121 $121.61",
                "Gross Receipts Reimb. $186.04 1.997% $3.72",
                "Late Payment Penalty $8.21",
                "The average price you paid for electric service this month: 18.5¢",
                "unauthorized charges",
                "bill payment assistance",
                "Paperless billing is free.",
            ],
            text => Assert.Contains(text, pages[1])
        );
    }

    [SkippableFact]
    public void is_in_Spanish_for_a_customer_who_chose_it()
    {
        var text = string.Concat(Poppler.Pages(Bill with { Language = "es-MX", Messages = [] }));

        Assert.All(
            [
                "Vence el 23 de febrero de 2026",
                "Monto a pagar $200.18",
                "Cargo por energía",
                "Lectura anterior",
                "Página 2 de 2",
                "www.powertochoose.com",
            ],
            words => Assert.Contains(words, text)
        );
        Assert.DoesNotMatch(@"\b(Amount|Account|your|the|Page|Due|Bill)\b", text);
    }

    [Fact]
    public void is_the_same_bytes_every_time_whatever_else_is_being_drawn()
    {
        PrintedBill[] bills =
        [
            Bill,
            Bill with
            {
                Language = "es",
            },
            Bill with
            {
                Customer = new("Nguyễn Жуков", "1 Żubr Way"),
            },
        ];
        var drawn = Enumerable
            .Range(0, 24)
            .AsParallel()
            .AsOrdered()
            .WithDegreeOfParallelism(6)
            .Select(i => PdfFile.Render(bills[i % 3]))
            .ToList();

        Assert.All(drawn, (pdf, i) => Assert.Equal(PdfFile.Render(bills[i % 3]), pdf));
        Assert.NotEqual(drawn[0], drawn[1]);
    }

    // Bills already sent are drawn again from this template. The file is that bill as release f9f3f47 drew it.
    // If this fails, make a new template; do not change the file.
    [SkippableFact]
    public void in_template_1_never_changes()
    {
        var released = File.ReadAllBytes(
            Path.Combine(Needs.Repository, "tests", "Formats.Tests", "Billing", "template-1.pdf")
        );
        var drawn = PdfFile.Render(Bill);

        var was = Poppler.Words(released);
        var now = Poppler.Words(drawn);
        Assert.Equal(was.Select(word => word.Text), now.Select(word => word.Text));
        Assert.All(was.Zip(now), pair =>
            Assert.Equal(pair.First.Box, pair.Second.Box, (a, b) => Math.Abs(a - b) < 0.3)
        );

        var before = Poppler.Picture(released);
        var after = Poppler.Picture(drawn);
        Assert.Equal(before.Length, after.Length);
        Assert.InRange(before.Zip(after, (a, b) => Math.Abs(a - b)).Max(), 0, 40);
    }

    [SkippableFact]
    public void carries_its_own_fonts()
    {
        var fonts = Poppler.Run(PdfFile.Render(Bill), "pdffonts", "paper.pdf").Trim().Split('\n').Skip(2).ToList();

        Assert.Equal(2, fonts.Count);
        Assert.All(fonts, font => Assert.Matches("Open Sans.* yes yes yes", font));
    }

    [SkippableTheory, InlineData("en"), InlineData("es")]
    public void with_long_names_and_many_lines_runs_on_and_loses_none(string language)
    {
        var name = string.Concat(Enumerable.Repeat("Consolidated Amalgamated Holdings ", 12));
        var address = string.Join('\n', Enumerable.Repeat(name, 3));
        var period = Papers.January with
        {
            EsiId = new string('8', 36),
            ServiceAddress = address,
            Utility = name,
            Quantity = 123_456_789.123m,
            Meters = [new(new string('W', 40), 99_999_999.999m, 199_999_999.999m, 14_400, 123_456_789)],
            Lines =
            [
                .. Enumerable
                    .Range(0, 80)
                    .Select(i => new PrintedLine(
                        (LineGroup)(i % 4),
                        $"Line{i}. {name[..(i % 7 * 30)]}",
                        1_000_000,
                        123_456_789,
                        0.0123456m,
                        "kWh"
                    )),
            ],
        };
        var bill = Bill with
        {
            Language = language,
            Retailer = new(name, address, name[..40], "1-800-555-0100") { Hours = name },
            Customer = new(name, address),
            Periods = [period, period with { OutagePhone = "1-888-555-0198" }],
            Messages = [new string('x', 3000)],
            Savings = new(name, 1, 2),
            AmountDue = 160_000_008.21m,
        };

        var pages = Poppler.Pages(bill);

        Assert.All(Enumerable.Range(0, 80), i => Assert.Equal(2, string.Concat(pages).AsSpan().Count($"Line{i}.")));
        Assert.All(pages.Skip(1), page => Assert.Contains("A-100234-0014", page));
        Assert.Contains("$160,000,008.21", pages[0]);
        Poppler.AssertNothingOverlapsOrLeavesThePage(bill);
    }

    [SkippableTheory]
    [InlineData("A) Tj (\\ <b>&amp;", "A) Tj (\\ <b>&amp;")]
    [InlineData("Jose\u0301 Mun\u0303oz", "José Muñoz")]
    [InlineData("Pat\u202e\tSample\0 王", "Pat Sample Wang")]
    [InlineData("김민준 Nguyễn", "GimMinJun Nguyễn")]
    public void prints_a_name_as_text(string name, string printed) =>
        Assert.Contains(printed, Poppler.Pages(Bill with { Customer = new(name, "1 Test Lane") })[0]);

    [SkippableFact]
    public void has_its_number_in_its_title_whatever_that_is() =>
        Assert.Contains(
            "Bill A<&>1)",
            Poppler.Run(PdfFile.Render(Bill with { Number = "A<&>1)" }), "pdfinfo", "paper.pdf")
        );

    [Fact]
    public void is_drawn_whatever_its_text_holds() =>
        Gen.String[Gen.Char, 0, 60]
            .Sample(
                text =>
                    Assert.StartsWith(
                        "%PDF",
                        Encoding.ASCII.GetString(
                            PdfFile.Render(Bill with { Number = text, Customer = new(text, text), Messages = [text] }),
                            0,
                            4
                        )
                    ),
                seed: "0N0XIzNsQ0O2",
                iter: 20,
                threads: 1
            );

    [SkippableFact]
    public void in_credit_or_on_autopay_asks_for_no_cheque()
    {
        var credit = Poppler.Pages(Bill with { Payments = 400, AmountDue = -35.62m })[0];
        var autopay = Poppler.Pages(Bill with { Autopay = true })[0];

        Assert.Contains("Credit balance", credit);
        Assert.Contains("Amount due -$35.62", credit);
        Assert.Contains("Autopay on February 23, 2026", autopay);
        Assert.DoesNotContain("Amount enclosed", credit + autopay);
    }

    [SkippableFact]
    public void on_level_pay_shows_both_amounts() =>
        Assert.Contains(
            "Your level payment is $150.00, and your actual balance is $200.18.",
            Poppler.Pages(
                Bill with
                {
                    Adjustments = [.. Bill.Adjustments, new(LineGroup.Other, "Level pay of $150.00", -50.18m)],
                    AmountDue = 150,
                    Level = new(150, 50.18m),
                }
            )[1]
        );

    [SkippableFact]
    public void that_replaces_another_shows_both()
    {
        var reversal = Papers.January with
        {
            Reverses = "A-100234-0013",
            Lines = [new(LineGroup.Energy, "Energy Charge", -32.80m)],
        };
        var text = string.Concat(
            Poppler.Pages(
                Bill with
                {
                    Periods = [reversal, Papers.January with { Estimated = true, VariablePrice = true }],
                    AmountDue = 167.38m,
                }
            )
        );

        Assert.All(
            [
                "Canceled charges from bill A-100234-0013",
                "Energy Charge -$32.80",
                "$121.61",
                "1,005 kWh (estimated)",
                "price for your next bill",
            ],
            words => Assert.Contains(words, text)
        );
    }

    [SkippableFact]
    public void for_New_York_gas_says_nothing_of_Texas()
    {
        var gas = Papers.January with { Unit = "therms", Lines = [new(LineGroup.Energy, "Gas supply", 191.97m)] };

        Assert.DoesNotMatch(
            "Texas|powertochoose|ESI ID|kWh|electric",
            string.Concat(Poppler.Pages(Bill with { Market = "new-york", Periods = [gas] }))
        );
    }

    [Fact]
    public void that_does_not_add_up_is_not_drawn() =>
        Assert.Contains(
            "adds up to $200.18",
            Assert.Throws<InvalidOperationException>(() => PdfFile.Render(Bill with { AmountDue = 200.17m })).Message
        );
}
