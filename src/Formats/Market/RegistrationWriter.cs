using Rep.Formats.X12;

namespace Rep.Formats.Market;

public static class RegistrationWriter
{
    public static Body ToBody(this Registration message, Route route)
    {
        var header = message.Header;
        var kind = RegistrationKind.Of(header.Kind);
        var body = new BodyBuilder("814").Add(
            "BGN",
            kind.Purpose,
            header.Reference,
            header.Date,
            "",
            "",
            message.OriginalReference,
            message.Transition,
            kind.Number
        );
        message.Customer?.AddTo(body, "8R");
        route.AddTo(body);
        message.Mailing?.AddTo(body, header.Kind == "814_01" ? "N1" : "BT");

        // A switch that names a date must ask for it in the LIN too.
        var services =
            header.Kind == "814_01" && message.Date is not null ? message.Services.Union(["SW"]) : message.Services;
        body.Add("LIN", [1, "SH", "EL", .. services.SelectMany(service => new Element[] { "SH", service })])
            .Add("ASI", Registration.ActionCodes[(int)message.Action], message.Maintenance);
        AddReferences(body, message);

        if (kind.Dates.Length > 0)
            body.AddIfAny(
                "DTM",
                kind.Dates.Contains("376") && message.Services.Contains("MVO") ? "376" : kind.Dates[0],
                message.Date
            );
        else if (message.Date is not null)
            throw new ArgumentException($"An {header.Kind} carries no date.", nameof(message));
        body.AddIfAny("DTM", "151", message.Until);

        foreach (var meter in message.Meters)
            AddMeter(body, meter);
        return body.Build();
    }

    private static void AddReferences(BodyBuilder body, Registration message)
    {
        Reason.AddAll(
            body,
            message.Action is RegistrationAction.Unexecutable or RegistrationAction.PermitNeeded ? "G7" : "7G",
            message.Reasons
        );
        Reason.AddAll(body, "1P", message.Statuses);
        Reason.AddAll(body, "TD", message.Changes.Select(change => new Reason(change)));
        body.AddIfAny("REF", "1W", message.Membership)
            .AddIfAny("REF", "AQ", message.LossCode)
            .AddIfAny("REF", "BLT", message.BilledBy)
            .AddIfAny("REF", "PC", message.BilledBy is null ? null : "DUAL")
            .AddIfAny("REF", "PH", message.Priority)
            .AddIfAny("REF", "PTC", message.PremiseType)
            .Add("REF", "Q5", "", message.Header.EsiId)
            .AddIfAny("REF", "SPL", "", message.Substation)
            .AddFlag("SH", message.HasSwitchHold)
            .AddFlag("SU", message.IsLifeSupport);
    }

    private static void AddMeter(BodyBuilder body, PremiseMeter meter)
    {
        body.Add("NM1", meter.Change, "3", "", "", "", "", "", "32", meter.Number);
        if (meter.Multiplier is { } multiplier)
            body.Add("REF", "4P", multiplier, meter.MeterType, Element.Composite("TU", "51"));
        if (meter.Dials is { } dials)
            body.Add("REF", "IX", $"{dials}.0", meter.MeterType, Element.Composite("TU", "51"));
        body.AddIfAny("REF", "LO", meter.LoadProfile)
            .AddIfAny("REF", "MT", meter.MeterType)
            .AddIfAny("REF", "NH", meter.RateClass)
            .AddIfAny("REF", "TZ", meter.ReadCycle);
    }
}
