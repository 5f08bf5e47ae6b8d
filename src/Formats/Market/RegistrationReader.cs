using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>Reads an 814, passing over segments and codes that it does not know.</summary>
internal static class RegistrationReader
{
    public static Registration Read(Transaction transaction, MarketHeader header)
    {
        var bgn = header.RequireBeginning(transaction);
        bgn.Required(8, "the kind of 814");
        var kind = RegistrationKind.Find(header.Kind)
            ?? throw bgn.Bad(FaultKind.BadCode, 8, "is not a kind of 814: 1 to 29, PC or PD");
        var lin = transaction.Require("LIN", "the service asked for");
        var asi = transaction.Require("ASI", "the action");
        return new(header, Registration.ActionOf(asi[1]), asi[2], Services(lin))
        {
            OriginalReference = bgn.Optional(6),
            Transition = bgn.Optional(7),
            Date = kind.Dates.Select(Date).FirstOrDefault(date => date is not null),
            Until = header.Kind is "814_18" or "814_19" ? Date("151") : null,
            Reasons = Reason.AllIn(transaction, "7G", "G7"),
            Statuses = Reason.AllIn(transaction, "1P"),
            Customer = Contact.In(transaction, "8R"),
            Mailing = Contact.In(transaction, "BT") ?? Contact.In(transaction, "N1"),
            IsLifeSupport = Flag.In(transaction, "SU"),
            HasSwitchHold = Flag.In(transaction, "SH"),
            Priority = Reference("PH"),
            BilledBy = Reference("BLT"),
            PremiseType = Reference("PTC"),
            Membership = Reference("1W"),
            LossCode = Reference("AQ"),
            Substation = transaction.Find("REF", "SPL") is { } station
                ? station.Optional(3) ?? station.Optional(2)
                : null,
            Changes = [.. Reason.AllIn(transaction, "TD").Select(change => change.Code)],
            Meters = Meters(transaction),
        };

        LocalDate? Date(string qualifier) => transaction.Find("DTM", qualifier)?.Date(2, "the date");
        string? Reference(string qualifier) => transaction.Find("REF", qualifier)?.Optional(2);
    }

    // After SH*EL, each code follows an SH of its own.
    private static List<string> Services(Segment lin) =>
        [.. lin.Elements().Where((code, element) => element >= 5 && element % 2 == 1 && code.Length > 0)];

    private static List<PremiseMeter> Meters(Transaction transaction)
    {
        var meters = new List<PremiseMeter>();
        foreach (var segment in transaction.Segments)
        {
            if (segment.Id == "NM1")
                meters.Add(new(segment[9], segment[1]));
            else if (segment.Id == "REF" && meters.Count > 0)
                meters[^1] = With(meters[^1], segment);
        }

        return meters;
    }

    // A meter with a demand register repeats these; its kWh register comes first.
    private static PremiseMeter With(PremiseMeter meter, Segment reference) =>
        reference[1] switch
        {
            "4P" => meter with { Multiplier = meter.Multiplier ?? reference.OptionalNumber(2) },
            "IX" => meter with
            {
                Dials = meter.Dials ?? (reference.OptionalNumber(2) is >= 1 and < 16 and var dials ? (int)dials : null),
            },
            "MT" => meter with { MeterType = meter.MeterType ?? reference.Optional(2) },
            "LO" => meter with { LoadProfile = reference.Optional(2) },
            "NH" => meter with { RateClass = reference.Optional(2) },
            "TZ" => meter with { ReadCycle = reference.Optional(2) },
            _ => meter,
        };
}
