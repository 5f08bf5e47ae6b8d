using System.Globalization;

namespace Rep.Tests.Billing;

/// <summary>Writes what a wires company sends, as plain text and without the product's own writer.</summary>
internal static class Wires
{
    public const string Point = "10443720000000001";
    public const string OtherPoint = "10443720000000002";
    public const string Tdsp = "1039940674000";

    private static int control;

    public static string Setup(
        string components = """{"type": "energy", "price": 0.10}""",
        string product = "",
        string more = ""
    ) =>
        $$"""
            {
              "company": {"name": "Example Power", "duns": "1234567890000", "licence": "10999", "phone": "800-555-0100", "email": "care@example.com", "address": "100 Example St, Dallas, TX"},
              "taxes": [{"area": "city", "code": "SALES", "label": "Sales Tax", "rate": 0.0825, "on": ["charges"]},
                {"area": "untaxed", "code": "NONE", "label": "No tax", "rate": 0, "on": ["charges"]}],
              "products": [{"code": "PLAN", "name": "The plan", "components": [{{components}}], {{product}} }],
              {{more}}
            }
            """;

    /// <summary>An accounts file with one row. Each pair sets a column.</summary>
    public static string Account(params string[] pairs)
    {
        var cells = new Dictionary<string, string>
        {
            ["account"] = "A",
            ["name"] = "Pat Sample",
            ["esiid"] = Point,
            ["tdsp"] = Tdsp,
            ["start"] = "2025-01-01",
            ["product"] = "PLAN",
            ["taxArea"] = "untaxed",
        };
        foreach (var pair in pairs.Select(p => p.Split('=', 2)))
            cells[pair[0]] = pair[1];
        if (cells.ContainsKey("email"))
            cells.TryAdd("paperless", "yes");
        return $"{string.Join(',', cells.Keys)}\n{string.Join(',', cells.Values)}\n";
    }

    public static string Usage(
        string reference,
        string start,
        string end,
        decimal kwh,
        string point = Point,
        bool final = false,
        string cancels = null,
        string loops = ""
    ) =>
        Interchange(
            "PT",
            "867",
            $"BPT*{(cancels is null ? "00" : "01")}*{reference}*{Day(end)}*DD***{(final ? "F" : "")}**{cancels}~REF*Q5**{point}~{Parties}"
                + $"PTD*SU~REF*MT*KHMON~QTY*QD*{kwh}~MEA**PRQ*{kwh}****51~DTM*150*{Day(start)}~DTM*151*{Day(end)}~{loops}"
        );

    public static string History(params (string Start, string End, decimal Kwh)[] periods) =>
        Interchange(
            "PT",
            "867",
            $"BPT*52*H1*20260101*DD~REF*Q5**{Point}~{Parties}PTD*PL***MG*M1~REF*MT*KHMON~"
                + string.Concat(
                    periods.Select(p =>
                        $"QTY*QD*{p.Kwh}~MEA**PRQ*{p.Kwh}*KH***51~DTM*150*{Day(p.Start)}~DTM*151*{Day(p.End)}~"
                    )
                )
        );

    /// <summary>An invoice of one charge, which is by the kWh if a quantity is given.</summary>
    public static string Invoice(
        string number,
        string usage,
        string start,
        string end,
        decimal dollars = 40,
        decimal? kwh = null,
        string code = "DIS001",
        string type = "PR",
        string point = Point,
        string cancels = null,
        string section = "RATE"
    ) =>
        Interchange(
            "IN",
            "810",
            $"BIG*{Day(end)}*{number}***{usage}**{type}*{(cancels is null ? "00" : "01")}~{(cancels is null ? "" : $"REF*OI*{cancels}~")}REF*Q5**{point}~{Parties}"
                + $"IT1*1*****SV*EL*C3*{section}~DTM*150*{Day(start)}~DTM*151*{Day(end)}~SLN*1**A~"
                + $"SAC*C**EU*{code}*{dollars * 100:0}***{(kwh is null ? $"{dollars}*EA*1" : $"{Math.Round(dollars / kwh.Value, 6)}*KH*{kwh}")}~TDS*{dollars * 100:0}~CTT*1~"
        );

    /// <summary>Usage with its invoice of $40.</summary>
    public static string Read(
        string reference,
        string start,
        string end,
        decimal kwh,
        string point = Point,
        bool final = false
    ) =>
        Usage(reference, start, end, kwh, point, final) + Invoice($"I{reference}", reference, start, end, point: point);

    /// <summary>The 650_02 which says that a disconnect or a reconnect was done.</summary>
    public static string FieldWorkDone(string order, string point, string day, bool disconnect) =>
        Interchange(
            "MO",
            "650",
            $"BGN*11*T{order}*{Day(day)}***{order}*{(disconnect ? 72 : 79)}*51~{Parties}HL*1**EV*0~REF*8X*{(disconnect ? "DC" : "RC")}001~REF*OW*W{order}~REF*Q5**{point}~DTM*MRR*{Day(day)}*1030~"
        );

    public static string MoveOutScheduled(string order, string point, string day, string scheduled) =>
        Interchange(
            "GE",
            "814",
            $"BGN*11*E{order}*{Day(day)}***{order}**25~{Parties}LIN*1*SH*EL*SH*CE*SH*MVO~ASI*WQ*002~REF*Q5**{point}~DTM*151*{Day(scheduled)}~"
        );

    /// <summary>Smart Meter Texas rows for whole days on which the clocks do not change.</summary>
    public static string Intervals(
        string start,
        int days,
        Func<LocalDateTime, decimal> kwh,
        string kind = "Consumption"
    ) =>
        "ESIID,USAGE_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,CONSUMPTION_SURPLUSGENERATION\n"
        + string.Concat(
            Enumerable
                .Range(0, days * 96)
                .Select(i => TestBook.Date(start).AtMidnight().PlusMinutes(15 * i))
                .Select(at =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{Point},{at:MM/dd/yyyy},{at:HH:mm},{at.PlusMinutes(15):HH:mm},{kwh(at)},{kind}\n"
                    )
                )
        );

    /// <summary>LSE records for whole days on which the clocks do not change.</summary>
    public static string Lse(
        string start,
        int days,
        Func<LocalDateTime, decimal> kwh,
        string revised = "2026-02-05",
        string point = Point,
        int channel = 4
    )
    {
        var lines = new List<string>();
        foreach (var day in Enumerable.Range(0, days).Select(TestBook.Date(start).PlusDays))
        {
            lines.Add($"00000001,{point},{channel},{day:uuuuMMdd}000000,{day:uuuuMMdd}235959,Y,N");
            lines.Add($"00000004,{Day(revised)}061500,M");
            var values = Enumerable.Range(0, 96).Select(quarter => kwh(day.AtMidnight().PlusMinutes(15 * quarter)));
            lines.Add("10000000" + string.Concat(values.Select(value => FormattableString.Invariant($",{value},A,"))));
        }

        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string Parties => $"N1*8S*ONCOR*9*{Tdsp}**41~N1*SJ*EXAMPLE POWER*9*1234567890000**40~";

    private static string Day(string date) => date.Replace("-", "");

    public static string Interchange(string group, string set, string body)
    {
        var n = Interlocked.Increment(ref control);
        return $"ISA*00*          *00*          *14*{Tdsp}  *14*1234567890000  *260305*1200*U*00401*{n:000000000}*0*P*>~GS*{group}*{Tdsp}*1234567890000*20260305*1200*{n}*X*004010~"
            + $"ST*{set}*0001~{body}SE*{body.Count(c => c == '~') + 2}*0001~GE*1*{n}~IEA*1*{n:000000000}~\n";
    }
}
