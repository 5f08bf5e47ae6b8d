using System.Globalization;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Imports;
using Rep.Operations.Market;

namespace Rep.Operations.Commercial;

/// <summary>A list of meters to be quoted, from a file or as it was pasted. A bad row holds only itself.</summary>
public static class MeterList
{
    public const string YearlyKwh = "yearlyKwh";
    public const string MoveIn = "moveIn";

    private static readonly string[] Texts =
    [
        "street",
        "city",
        "county",
        "taxArea",
        "loadZone",
        "loadProfile",
        "lossCode",
    ];

    private static readonly TableKind Kind = new(
        "meters",
        ["esiid"],
        [
            "zip|zip code|postal code",
            "street|address|service address",
            "state",
            "tdsp|tdsp duns",
            "class",
            $"{YearlyKwh}|annual kwh|expectedKwh",
            MoveIn,
            .. Texts.Skip(1),
        ]
    );

    /// <summary>One ESI ID to a line, with its ZIP code after it. Lines that begin with a header are a table.</summary>
    public static InputFile Pasted(string text)
    {
        var lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var hasHeader = lines is [var first, ..] && Words.Letters(first).Contains("ESIID", StringComparison.Ordinal);
        var rows = hasHeader
            ? lines
            : lines
                .Select(line =>
                    string.Join(',', line.Split([',', ';', '\t', ' '], StringSplitOptions.RemoveEmptyEntries))
                )
                .Prepend("esiid,zip");
        return InputFile.Of("the list", System.Text.Encoding.UTF8.GetBytes(string.Join('\n', rows)));
    }

    internal static List<OfferMeter> Read(string offer, InputFile file)
    {
        var rows = Table.Open(file, Kind).Rows().Take(Offer.MostMeters + 1).ToList();
        if (rows.Count is 0 or > Offer.MostMeters)
            throw new InputFault(file.Name, $"An offer has 1 to {Offer.MostMeters:N0} meters.");

        var places = new Dictionary<string, int>();
        var meters = new List<OfferMeter>();
        foreach (var row in rows)
        {
            var meter = Read(new OfferMeter(offer, meters.Count + 1, "", [], MeterStage.Ready), row);
            meters.Add(
                meter.Stage == MeterStage.Held || places.TryAdd(meter.Esiid, meter.Line)
                    ? meter
                    : meter.Held($"It is already in the list, as meter {places[meter.Esiid]}.")
            );
        }

        return meters;
    }

    private static OfferMeter Read(OfferMeter meter, TableRow row)
    {
        try
        {
            meter = meter with
            {
                Esiid = string.Concat(
                    row.Cells.ElementAtOrDefault(row.Header.Place("esiid"))?.Take(EsiId.MaxLength) ?? ""
                ),
            };
            var esiid = row.Point("esiid");
            var tdsp = row.IsEmpty("tdsp") ? Ordering.UtilityOf(esiid) : row.Value("tdsp", AccountRow.Duns);
            if (Formats.Market.Tdsp.Find(tdsp ?? "") is { } known && esiid.Text.Length != known.EsiIdLength)
                throw row.Fault(
                    "esiid",
                    $"An ESI ID of {known.Name} has {known.EsiIdLength} digits, and this has {esiid.Text.Length}."
                );

            var cells = Texts.ToDictionary(column => column, row.Given);
            cells["tdsp"] = tdsp
                ?? throw row.Fault(
                    "esiid",
                    "It does not begin as any wires company's ESI IDs do. If it is right, give its tdsp."
                );
            cells["zip"] = row.Given("zip") is { } zip ? PostalAddress.Zip(zip) : null;
            cells["class"] = row.OptionalWord<CustomerClass>("class")?.Word();
            cells[MoveIn] = row.OptionalYesNo(MoveIn) == true ? "yes" : null;
            cells[YearlyKwh] = row.OptionalNumber(YearlyKwh) switch
            {
                <= 0 => throw row.Fault(YearlyKwh, "A year's kWh are above zero."),
                var kwh => kwh?.ToString(CultureInfo.InvariantCulture),
            };
            return meter with
            {
                Esiid = esiid.Text,
                Cells = cells.Where(cell => cell.Value is not null).ToDictionary(cell => cell.Key, cell => cell.Value!),
            };
        }
        catch (Exception fault) when (fault is InputFault or Refusal)
        {
            return meter.Held((fault as InputFault)?.Cause ?? fault.Message);
        }
    }
}
