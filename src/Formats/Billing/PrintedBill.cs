using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <summary>
/// All that a bill shows. Amounts are dollars, already rounded. <see cref="PdfFile.Render"/> draws it.
/// </summary>
public sealed record PrintedBill : IPrintable
{
    /// <summary>The template that has a table of its meters, and for a business several meters to a page.</summary>
    public const int Summary = 2;

    public required Letterhead Retailer { get; init; }
    public required Addressee Customer { get; init; }
    public required string Account { get; init; }
    public required string Number { get; init; }
    public required LocalDate Date { get; init; }
    public required LocalDate DueOn { get; init; }

    /// <summary><c>en</c> or <c>es</c>.</summary>
    public string Language { get; init; } = "en";

    public bool Residential { get; init; } = true;

    public string Market { get; init; } = Regulator.Texas;

    /// <summary>
    /// Any other market leaves out what only Texas asks for, and calls a service point a utility account.
    /// </summary>
    public bool Texas => Market == Regulator.Texas;

    public bool Final { get; init; }

    /// <summary>Whether it is of prepaid service, and so asks for nothing by a date.</summary>
    public bool IsStatement { get; init; }

    public decimal PreviousBalance { get; init; }

    /// <summary>Received since the last bill, as a positive amount.</summary>
    public decimal Payments { get; init; }

    /// <summary>
    /// What else moved the balance since the last bill: late fees, credits, a deposit applied. A credit is negative.
    /// </summary>
    public IReadOnlyList<PrintedLine> Adjustments { get; init; } = [];

    /// <summary>One for each period billed or reversed.</summary>
    public IReadOnlyList<PrintedPeriod> Periods { get; init; } = [];

    /// <summary>New charges and taxes that belong to no period, such as a termination fee.</summary>
    public IReadOnlyList<PrintedLine> OtherLines { get; init; } = [];

    /// <summary>The parts of the balance that this bill does not ask for, each below zero.</summary>
    public IReadOnlyList<PrintedLine> NotAsked { get; init; } = [];

    /// <summary>What was written off and is still owed.</summary>
    public decimal WithAgency { get; init; }

    public PrintedPlan? Plan { get; init; }

    /// <summary>Previous balance − payments + all of the above. A bill that does not add up is not drawn.</summary>
    public required decimal AmountDue { get; init; }

    public PrintedLevel? Level { get; init; }

    public bool Autopay { get; init; }

    /// <summary>The chart shows the 13 months up to the latest one here. Entries in one month are added.</summary>
    public IReadOnlyList<PrintedUsage> History { get; init; } = [];

    public PrintedSavings? Savings { get; init; }

    /// <summary>Notices of new products, price changes and the like, in the bill's language.</summary>
    public IReadOnlyList<string> Messages { get; init; } = [];

    /// <summary>
    /// The layout that the bill was first sent in.
    /// A change of layout takes a new number, and the old one stays drawable.
    /// </summary>
    public int Template { get; init; } = 1;

    public IEnumerable<PrintedLine> NewLines() => Periods.SelectMany(period => period.Lines).Concat(OtherLines);

    public string Caption() => Wording.For(Language).Say("Bill {0}", Number);

    public void Draw(List<Sheet> document)
    {
        if (Template is not (1 or Summary))
            throw new InvalidOperationException(
                $"Bill {Number} is in template {Template}, which this release cannot draw."
            );
        var sum =
            PreviousBalance
            - Payments
            + Adjustments.Concat(NewLines()).Concat(NotAsked).Sum(line => line.Amount)
            + WithAgency;
        if (sum != AmountDue)
            throw new InvalidOperationException(
                $"Bill {Number} says {Wording.Dollars(AmountDue)} is due, but adds up to {Wording.Dollars(sum)}."
            );

        var words = Wording.For(Language);
        using var flow = new Flow(document, words, Retailer.Name, $"{words.Say("Account")} {Account}  ·  {Caption()}");
        new BillFront(this, flow).Draw();
        flow.NewPage();
        if (Template == Summary)
            MeterTable.Draw(this, flow);
        new BillCharges(this, flow).Draw();
        BillNotices.Draw(this, flow);
    }
}

/// <summary>One service point's period, from one read date to the next.</summary>
public sealed record PrintedPeriod
{
    public required string EsiId { get; init; }
    public required string ServiceAddress { get; init; }
    public required LocalDate Start { get; init; }
    public required LocalDate End { get; init; }
    public required decimal Quantity { get; init; }

    /// <summary><c>kWh</c> or <c>therms</c>.</summary>
    public string Unit { get; init; } = "kWh";

    /// <summary>What the meters count, where that is not <see cref="Unit"/>.</summary>
    public string? MeterUnit { get; init; }

    public decimal? ThermFactor { get; init; }

    /// <summary>It corrects earlier periods, and is not a period of its own.</summary>
    public bool Adjustment { get; init; }

    public bool Estimated { get; init; }

    /// <summary>Whether the read was shared among the hours by the shape of intervals that did not match it.</summary>
    public bool Spread { get; init; }

    public decimal? DemandKw { get; init; }

    public string DemandUnit { get; init; } = "kW";
    public decimal? ExportedKwh { get; init; }

    public IReadOnlyList<LocalDate> FreeDays { get; init; } = [];

    public PrintedBank? Bank { get; init; }
    public IReadOnlyList<PrintedMeter> Meters { get; init; } = [];
    public required IReadOnlyList<PrintedLine> Lines { get; init; }

    /// <summary>Recurring charges ÷ kWh, in cents. Null when there was no usage to divide by.</summary>
    public decimal? AverageCents { get; init; }

    public string? Plan { get; init; }

    /// <summary>The end of a fixed-rate contract.</summary>
    public LocalDate? ContractEnds { get; init; }

    /// <summary>Adds how to learn the next price.</summary>
    public bool VariablePrice { get; init; }

    /// <summary>The wires company's name.</summary>
    public string? Utility { get; init; }

    /// <summary>Its 24-hour number. Without one the bill gives the retailer's.</summary>
    public string? OutagePhone { get; init; }

    public bool IsGasEmergency { get; init; }

    public string OutageLabel(Wording words) =>
        IsGasEmergency ? words.Say("Gas emergencies") : words.Say("Outages, 24 hours");

    /// <summary>The number of the earlier bill that this period undoes. Its lines carry their reversed signs.</summary>
    public string? Reverses { get; init; }
}

/// <summary>A meter's reads. Its dates are the period's unless it was exchanged.</summary>
public sealed record PrintedMeter(
    string Number,
    decimal? PreviousRead,
    decimal? CurrentRead,
    decimal Multiplier,
    decimal Quantity
)
{
    public LocalDate? From { get; init; }
    public LocalDate? To { get; init; }
    public bool Estimated { get; init; }
}

/// <summary>
/// A charge, credit or tax. A standard name such as "Energy Charge" is put into Spanish on a Spanish bill.
/// </summary>
public sealed record PrintedLine(
    LineGroup Group,
    string Label,
    decimal Amount,
    decimal? Quantity = null,
    decimal? Price = null,
    string? Unit = null
)
{
    /// <summary>How it was worked out, where a clerk could not tell from its figures.</summary>
    public string? Working { get; init; }
}

/// <summary>
/// The headings under which lines are printed, in order.
/// A tax's quantity is its base, and its price is its rate as a fraction.
/// </summary>
public enum LineGroup
{
    Energy,
    Delivery,
    Other,
    Tax,
}

/// <summary>Usage in the month of <paramref name="Month"/>, whichever day that names.</summary>
public sealed record PrintedUsage(LocalDate Month, decimal Quantity);

/// <summary>The difference before tax from another plan. Negative when that plan would have cost less.</summary>
public sealed record PrintedSavings(string ComparedWith, decimal ThisBill, decimal Total);

/// <param name="Deferred">What has been used and not asked for, beyond the amount due.</param>
public sealed record PrintedLevel(decimal Amount, decimal Deferred);

/// <param name="Installment">What this bill asks for under the plan.</param>
/// <param name="Left">How many installments come after that.</param>
public sealed record PrintedPlan(LocalDate Start, decimal Installment, int Left);

/// <summary>A solar bank, with every amount above zero.</summary>
public sealed record PrintedBank(
    decimal BroughtForward,
    decimal Earned,
    decimal Used,
    decimal Lapsed,
    decimal PaidOut,
    decimal Left
);
