using Rep.Formats.Tables;
using Rep.Tests.Billing;

namespace Rep.Tests.Commercial;

/// <summary>Files for businesses, their brokers and their prices.</summary>
internal static class Trade
{
    public const string Brokers =
        "agent,name,kind,registration\nBR1,First Advisers,broker,BR000001\nBR2,Second Advisers,broker,BR000002\nAG1,A Seller,,\n";

    /// <summary>A MWh at the meter is 1.25 at the grid, so it costs $50, $12.50 in losses and $0.7625 in ERCOT's fee.</summary>
    public const string Losses = $"lossCode,tdsp,from,rate\nA,{Wires.Tdsp},2020-01-01,0.2\n";

    public static string Point(int number) => $"1044372{number:0000000000}";

    public static string Account(int point, params string[] pairs) =>
        Wires.Account([
            $"esiid={Point(point)}",
            "class=commercial",
            "start=2026-01-01",
            "oneBill=yes",
            "loadZone=LZ_NORTH",
            "lossCode=A",
            "loadProfile=BUSMEDLF_NCENT",
            $"street={point} Elm St",
            "zip=75201",
            .. pairs,
        ]);

    public static string Contracts(string columns, params string[] rows) =>
        string.Join(
            '\n',
            rows.Select((row, place) => $"A,{Point(place + 1)},PLAN,{row}").Prepend($"account,esiid,product,{columns}")
        );

    public static string Read(int point, string start, string end, decimal kwh, bool final = false) =>
        Wires.Read($"U{point}{end.Replace("-", "")}", start, end, kwh, Point(point), final);

    public static string Paid(string date, decimal amount) =>
        $"account,date,amount,reference\nA,{date},{amount},C{date}\n";

    /// <summary>For three years.</summary>
    public static string Curve(string date, params (string Block, decimal Price)[] blocks) =>
        "date,zone,block,month,price\n"
        + string.Concat(
            from month in Enumerable.Range(0, 40).Select(TestBook.Date(date).PlusMonths)
            from block in blocks
            select $"{date},LZ_NORTH,{block.Block},{month:uuuu-MM},{block.Price}\n"
        );

    /// <summary>One kWh in each quarter hour of 2025, for each kind of business.</summary>
    public static string FlatProfiles() =>
        $"PType_WZ,Date,{string.Join(',', Enumerable.Range(1, 100).Select(n => $"int_kWh{n}"))}\n"
        + string.Concat(
            from day in new DateInterval(new(2025, 1, 1), new(2025, 12, 31))
            from type in new[] { "BUSLOLF", "BUSMEDLF", "BUSHILF" }
            select $"{type}_NCENT,{day.Iso()},{string.Join(',', Enumerable.Range(0, 100).Select(quarter => quarter < Domain.Wholesale.QuarterHours.In(day) ? "1" : ""))}\n"
        );

    /// <summary>Real-time prices for whole days.</summary>
    public static string Spot(string first, string last, decimal price) =>
        "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointPrice,DSTFlag\n"
        + string.Concat(
            from day in new DateInterval(TestBook.Date(first), TestBook.Date(last))
            from slot in Domain.Wholesale.QuarterHours.OnTheClock(day).Index()
            select $"{day.Iso()},{(slot.Item / 4) + 1},{(slot.Item % 4) + 1},LZ_NORTH,{price},{(slot.Index >= 8 && slot.Item < 8 ? "Y" : "N")}\n"
        );

    public static InputFile File(string text) => InputFile.Of("list.csv", System.Text.Encoding.UTF8.GetBytes(text));

    public static async Task<string> TextOf(TestBook book, byte[] pdf)
    {
        var path = Path.Combine(book.Place.Data, "paper.pdf");
        await System.IO.File.WriteAllBytesAsync(path, pdf);
        return System.Text.RegularExpressions.Regex.Replace(
            (await book.Place.Run(Needs.Program("pdftotext"), "-layout", path, "-")).Output,
            "[ \n]+",
            " "
        );
    }
}
