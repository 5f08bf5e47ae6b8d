using Rep.Formats.Billing;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Catalogue;

/// <summary>
/// The Electricity Facts Label of one product in one TDSP's area (16 TAC 25.475). <see cref="PdfFile.Render"/> draws
/// it.
/// </summary>
public sealed record FactsLabel : IPrintable
{
    private static readonly Column[] Halves = [new(250), new(272)];

    public required Letterhead Retailer { get; init; }
    public required string Product { get; init; }

    /// <summary>The TDSP's name.</summary>
    public required string Area { get; init; }

    public required LocalDate Date { get; init; }
    public required string Version { get; init; }

    /// <summary><c>en</c> or <c>es</c>.</summary>
    public string Language { get; init; } = "en";

    /// <summary>At 500, 1,000 and 2,000 kWh, or for small commercial at 1,500, 2,500 and 3,500.</summary>
    public required IReadOnlyList<LabelAverage> Averages { get; init; }

    /// <summary>Every recurring charge and credit, delivery included.</summary>
    public required IReadOnlyList<LabelPrice> Prices { get; init; }

    /// <summary>The usage shape or load factor behind the averages, in the label's language.</summary>
    public string? Assumptions { get; init; }

    public LabelPricing Pricing { get; init; } = LabelPricing.Fixed;

    /// <summary>Null for month to month.</summary>
    public int? TermMonths { get; init; }

    public decimal TerminationFee { get; init; }

    /// <summary>For each whole month that is left.</summary>
    public decimal TerminationFeePerMonth { get; init; }

    /// <summary>In the label's language. Without any, the label points to the Terms of Service.</summary>
    public string? OtherFees { get; init; }

    public bool Prepaid { get; init; }
    public bool BuysExports { get; init; }
    public decimal? RenewablePercent { get; init; }
    public decimal? StatewideRenewablePercent { get; init; }

    public string Caption() => $"{Title(Wording.For(Language))}: {Product}";

    public void Draw(List<Sheet> document)
    {
        var words = Wording.For(Language);
        using var flow = new Flow(document, words, Retailer.Name, $"{Title(words)}  ·  {Version}");
        Retailer.Draw(flow, Title(words), (words.Say("Date"), words.LongDate(Date)), (words.Say("Version"), Version));
        flow.Paragraph(Product, new Ink(17, Ink.Navy, Bold: true), after: 0);
        flow.Paragraph(words.Say("Service area: {0}", Area), Ink.Body, after: 12);

        DrawPrices(flow, words);
        flow.Heading(words.Say("Disclosure chart"));
        foreach (var (question, answer) in Disclosures(words))
        {
            flow.Row(Halves, new Cell(question, Ink.Strong), answer);
            flow.Sheet.Rule(flow.Y);
        }
        flow.Y += 12;
        string?[] contacts = [Retailer.Name, Retailer.Phone, Retailer.Hours, Retailer.Email, Retailer.Website];
        flow.Paragraph(string.Join("  ·  ", contacts.OfType<string>()), Ink.Strong);
    }

    private static string Title(Wording words) => words.Say("Electricity Facts Label");

    private void DrawPrices(Flow flow, Wording words)
    {
        Column[] columns =
        [
            Halves[0],
            .. Averages.Select(_ => new Column(Halves[1].Width / Averages.Count, Align.Centre)),
        ];
        flow.Heading(words.Say("Electricity price"));
        flow.Band(
            columns,
            Ink.Strong,
            [words.Say("Average monthly use"), .. Averages.Select(average => $"{Wording.Number(average.Kwh)} kWh")]
        );
        flow.Band(
            columns,
            new Ink(13, Ink.Teal, Bold: true),
            [words.Say("Average price per kWh"), .. Averages.Select(average => Wording.Cents(average.Cents))]
        );
        flow.Y += 6;
        foreach (var price in Prices)
        {
            flow.Row(
                Halves,
                words.ChargeName(price.Label),
                price.InWords ?? $"{Wording.Price(price.Dollars)} {Per(price.Per, words)}"
            );
            flow.Sheet.Rule(flow.Y);
        }
        flow.Y += 6;
        flow.Paragraph(
            words.Say(
                "The averages include every recurring charge and credit, and delivery. They leave out sales tax and gross receipts tax."
            )
                + " "
                + Assumptions,
            Ink.Small with
            {
                Size = 8,
            },
            after: 12
        );
    }

    private static string Per(string unit, Wording words) =>
        unit switch
        {
            "month" => words.Say("per month"),
            "day" => words.Say("per day"),
            _ => words.Say("per {0}", unit),
        };

    private IEnumerable<(string, string)> Disclosures(Wording words)
    {
        string YesOrNo(bool yes) => yes ? words.Say("Yes") : "No";
        string?[] fees =
        [
            TerminationFee > 0 ? Wording.Dollars(TerminationFee) : null,
            TerminationFeePerMonth > 0
                ? words.Say("{0} for each month left", Wording.Dollars(TerminationFeePerMonth))
                : null,
        ];
        var fee = string.Join(" + ", fees.OfType<string>());

        yield return (
            words.Say("Type of product"),
            Pricing switch
            {
                LabelPricing.Fixed => words.Say("Fixed rate"),
                LabelPricing.Variable => words.Say("Variable price"),
                _ => words.Say("Indexed"),
            }
        );
        yield return (
            words.Say("Contract term"),
            TermMonths > 1 ? words.Say("{0} months", TermMonths) : words.Say("Month to month")
        );
        yield return (
            words.Say("Do I have a termination fee or any fees associated with terminating service?"),
            fee == ""
                ? "No"
                : words.Say(
                    "Yes, {0}. There is no fee in the last 14 days of the term, or if you move and give proof and a forwarding address.",
                    fee
                )
        );
        yield return (words.Say("Can my price change during the contract period?"), YesOrNo(true));
        yield return (
            words.Say("If my price can change, how will it change, and by how much?"),
            Pricing switch
            {
                LabelPricing.Fixed => words.Say(
                    "Only to reflect actual changes in TDU charges, in ERCOT fees, or in law."
                ),
                LabelPricing.Variable => words.Say(
                    "After your first bill it can change each month, at our discretion. Call {0} for the current price and past prices.",
                    Retailer.Phone
                ),
                _ => words.Say("It follows the wholesale price in your load zone for each interval, and has no cap."),
            }
        );
        yield return (
            words.Say("What other fees may I be charged?"),
            OtherFees ?? words.Say("See your Terms of Service.")
        );
        yield return (words.Say("Is this a pre-pay or pay in advance product?"), YesOrNo(Prepaid));
        yield return (
            words.Say("Does the REP purchase excess distributed renewable generation?"),
            YesOrNo(BuysExports)
        );
        yield return (
            words.Say("Renewable content"),
            RenewablePercent is { } share ? $"{Wording.Number(share)}%" : words.Say("Not stated")
        );
        if (StatewideRenewablePercent is { } statewide)
            yield return (words.Say("Statewide average for renewable content"), $"{Wording.Number(statewide)}%");
    }
}

public sealed record LabelAverage(int Kwh, decimal Cents);

/// <summary>A price component. <paramref name="Per"/> is <c>kWh</c>, <c>kW</c>, <c>day</c> or <c>month</c>.</summary>
public sealed record LabelPrice(string Label, decimal Dollars, string Per)
{
    /// <summary>For one that is no amount for each unit.</summary>
    public string? InWords { get; init; }
}

public enum LabelPricing
{
    Fixed,
    Variable,
    Indexed,
}
