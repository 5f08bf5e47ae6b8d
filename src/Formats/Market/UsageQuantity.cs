using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>One QTY of an 867, with the measurements and dates that follow it.</summary>
public sealed class UsageQuantity(Segment qty)
{
    private const string TotalRegister = "51";

    private readonly decimal? stated = qty.OptionalNumber(2);
    private decimal? measured;

    public int Position => qty.Position;

    public decimal Value => stated ?? measured ?? throw qty.Missing(2, "the quantity");

    public string? Unit { get; private set; } = qty[3] is { Length: >= 2 } unit ? unit[..2] : null;

    public bool IsEstimated { get; private set; } = qty[1] is "KA" or "9H";

    /// <summary>QTY01 87 and 9H are energy received from the customer, actual and estimated.</summary>
    public bool IsGeneration => qty[1] is "87" or "9H";

    /// <summary>MEA07: empty or 51 for a total, otherwise a time-of-use part of one.</summary>
    public string Register { get; private set; } = "";

    public bool IsTotal => Register is "" or TotalRegister;

    public decimal? StartRead { get; private set; }

    public decimal? EndRead { get; private set; }

    public decimal Multiplier { get; private set; } = 1;

    public decimal? LossFactor { get; private set; }

    public LocalDate? Start { get; set; }

    public LocalDate? End { get; set; }

    /// <summary>The DTM 194 that says when an interval ends.</summary>
    public Segment? Stamp { get; set; }

    public void Measure(Segment mea)
    {
        switch (mea[2])
        {
            case "MU":
                Multiplier = mea.Number(3, "the multiplier");
                break;
            case "CO":
                LossFactor = mea.OptionalNumber(3);
                break;
            case "PRQ" or "":
                Read(mea);
                break;
        }
    }

    private void Read(Segment mea)
    {
        var quantity = mea.OptionalNumber(3);
        var startRead = mea.OptionalNumber(5);
        var endRead = mea.OptionalNumber(6);
        IsEstimated |= mea[1] is "AE" or "EE";
        Unit ??= mea.Optional(4);
        if (Register == TotalRegister)
            return;

        // Several parts under one QTY, with no total among them: the QTY is their total, and has no reads of its own.
        if (measured is not null && mea[7] != TotalRegister)
            (Register, StartRead, EndRead) = ("", null, null);
        else
            (measured, Register, StartRead, EndRead) = (quantity, mea[7], startRead, endRead);
    }
}
