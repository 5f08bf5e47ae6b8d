using Rep.Operations.Access;
using Rep.Operations.Market;

namespace Rep.Tests.NewYork;

/// <summary>
/// Writes what a New York utility sends, as plain text and without the product's own writer, and reads what it is sent.
/// </summary>
internal static class Utility
{
    public const string Duns = "222222222";
    public const string Jan = "2026-01-05";
    public const string Feb = "2026-02-03";
    public const string Mar = "2026-03-04";
    public const string Apr = "2026-04-02";

    private static int control;

    public static string Setup(string more = "") =>
        $$"""
            {
              "company": {"name": "Example Power", "duns": "1234567890000", "licence": "10999", "phone": "800-555-0100", "email": "care@example.com", "address": "100 Example St, Dallas, TX"},
              "taxes": [{"area": "monroe", "code": "SALES", "label": "Sales Tax", "rate": 0.08, "on": ["charges"]},
                {"area": "untaxed", "code": "NONE", "label": "No tax", "rate": 0, "on": ["charges"]}],
              "products": [
                {"code": "POWER", "name": "Power", "components": [{"type": "energy", "price": 0.10}]},
                {"code": "BASE", "name": "With a base charge", "interimCharge": 40, "components": [{"type": "energy", "price": 0.10}, {"type": "monthly", "amount": 5}]},
                {"code": "GAS", "name": "Gas", "commodity": "gas", "components": [{"type": "energy", "price": 0.72}]}],
              "settings": {"holidays": []}, {{more}}
            }
            """;

    /// <summary>
    /// Each row is a number, and then any of a bill model, a commodity, a product and a tax area.
    /// The account is A and the number.
    /// </summary>
    public static string Accounts(string start, params string[] rows) =>
        "account,name,esiid,tdsp,start,market,street,city,state,zip,county,billModel,commodity,product,taxArea\n"
        + string.Concat(
            rows.Select(row => row.Split(' '))
                .Select(cells =>
                    $"A{cells[0]},Pat Sample,00{cells[0]},{Duns},{start},new-york,1 Example St,Rochester,NY,14604,Monroe,{cells.ElementAtOrDefault(1)},{cells.ElementAtOrDefault(2)},"
                    + $"{cells.ElementAtOrDefault(3) ?? (cells.Contains("gas") ? "GAS" : "POWER")},{cells.ElementAtOrDefault(4) ?? "untaxed"}\n"
                )
        );

    public static async Task<TestBook> Open(
        string accounts,
        string today = "2026-03-06",
        Engine engine = Engine.Sqlite,
        string more = ""
    )
    {
        var book = await TestBook.Start(today, engine);
        await book.Import(Setup(more), accounts);
        return book;
    }

    public static string Loop(
        string start,
        string end,
        string measures,
        string kind = "BO",
        string commodity = "EL",
        string refs = ""
    ) => $"PTD*{kind}***OZ*{commodity}~{refs}QTY*FL*1~{measures}DTM*150*{Day(start)}~DTM*151*{Day(end)}~";

    public static string Usage(
        int account,
        string reference,
        string start,
        string end,
        decimal kwh,
        string purpose = "00",
        string tail = "",
        string refs = ""
    ) => Usage(account, reference, Loop(start, end, $"MEA*AN*PRQ*{kwh}*KH~"), purpose, tail, refs);

    /// <param name="tail">What follows BPT04.</param>
    public static string Usage(
        int account,
        string reference,
        string loops,
        string purpose = "00",
        string tail = "",
        string refs = "",
        string sent = "2026-03-06"
    ) =>
        Envelope(
            "PT",
            "867",
            $"BPT*{purpose}*{reference}*{Day(sent)}*DD{tail}~{Parties}REF*12*00{account}~{refs}{loops}"
        );

    public static string Invoice(
        int account,
        string number,
        string usage,
        string start,
        string end,
        decimal dollars,
        string refs = "",
        string commodity = "EL"
    ) =>
        Envelope(
            "IN",
            "810",
            $"BIG*20260306*{number}***{usage}**ME*00~REF*12*00{account}~{refs}{Parties}IT1*1*****SV*{commodity}*C3*ACCOUNT~DTM*150*{Day(start)}~DTM*151*{Day(end)}~"
                + $"SLN*1**A~SAC*C**EU*DIS001*{dollars * 100:0}~TDS*{dollars * 100:0}~CTT*1~"
        );

    public static string Advice(int account, string invoice, string code = null) =>
        Envelope(
            "AG",
            "824",
            $"BGN*11*ADV{Interlocked.Increment(ref control)}*20260306*****{(code is null ? "CF" : "EV")}~{Parties}REF*12*00{account}~OTI*{(code is null ? "TA" : "TR")}*TN*{invoice}*******810~{(code is null ? "" : $"TED*848*{code}~")}"
        );

    public static string Remittance(string trace, decimal total, params string[] lines) =>
        Envelope(
            "RA",
            "820",
            $"BPR*I*{total}*C*ACH************20260306~TRN*3*{trace}~N1*PR*EXAMPLE UTILITY*1*{Duns}~N1*PE*EXAMPLE POWER*9*1234567890000~ENT*1~{string.Concat(lines.Select(line => $"RMR*12*{line}~"))}"
        );

    /// <param name="action">ASI01 and ASI02.</param>
    public static string Request(
        int account,
        string action,
        string more = "",
        string answers = null,
        string commodity = "EL"
    ) =>
        Envelope(
            "GE",
            "814",
            $"BGN*{(answers is null ? 13 : 11)}*U{Interlocked.Increment(ref control)}*20260306{(answers is null ? "" : $"***{answers}")}~{Parties}LIN*1*SH*{commodity}*SH*CE~ASI*{action}~REF*12*00{account}~{more}"
        );

    /// <summary>
    /// The transactions of one set that have been written for the utility, in order, each on one line.
    /// </summary>
    public static string[] Sent(this TestBook book, string set) =>
        new DirectoryInfo(Path.Combine(book.Place.Data, "outbound", Duns)) is { Exists: true } folder
            ?
            [
                .. folder
                    .GetFiles()
                    .OrderBy(file => file.Name, StringComparer.Ordinal)
                    .SelectMany(file => File.ReadAllText(file.FullName).Replace("\n", "").Split("~ST*"))
                    .Where(text => text.StartsWith(set, StringComparison.Ordinal)),
            ]
            : [];

    public static async Task<string> Order(
        this TestBook book,
        Domain.Market.OrderKind kind,
        int account,
        string date = null,
        params string[] details
    )
    {
        var form = new OrderForm(kind, $"A{account}", $"00{account}", date is null ? null : TestBook.Date(date))
        {
            Details = details.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]),
        };
        var reference = await book.Book.Get<Ordering>().Place(Actor.Operator, form);
        await book.Book.Get<Sending>().Finish();
        return reference;
    }

    /// <summary>The open work items, but for the 997s and answers that this utility does not trouble to send.</summary>
    public static async Task<string[]> Items(this TestBook book) =>
        [
            .. (await book.Rows("work-items", "code", "account"))
                .Where(item => !item.StartsWith("no-a", StringComparison.Ordinal))
                .Select(item => item.Trim())
                .Order(StringComparer.Ordinal),
        ];

    public static Task<string[]> Bills(this TestBook book) => book.Rows("bills", "account", "status", "total");

    private static string Parties =>
        $"N1*SJ*EXAMPLE POWER*9*1234567890000~N1*8S*EXAMPLE UTILITY*1*{Duns}~N1*8R*PAT SAMPLE~";

    private static string Day(string date) => date.Replace("-", "");

    private static string Envelope(string group, string set, string body)
    {
        var n = Interlocked.Increment(ref control);
        return $"ISA*00*          *00*          *01*{Duns}      *14*1234567890000  *260306*0600*U*00401*{n:000000000}*0*P*>~GS*{group}*{Duns}*1234567890000*20260306*0600*{n}*X*004010~"
            + $"ST*{set}*0001~{body}SE*{body.Count(c => c == '~') + 2}*0001~GE*1*{n}~IEA*1*{n:000000000}~\n";
    }
}
