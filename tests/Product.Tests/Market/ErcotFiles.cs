using Rep.Domain.Market;
using Rep.Operations.Access;
using Rep.Operations.Market;
using Rep.Tests.Billing;

namespace Rep.Tests.Market;

/// <summary>
/// Writes what the market sends, as plain text and without the product's own writer, and reads what it was sent.
/// Point 7 is account A7's.
/// </summary>
internal static class ErcotFiles
{
    public const string Duns = "183529049";

    private const string Us = "N1*SJ*EXAMPLE POWER*9*1234567890000**40~";

    private static int serial;

    public static string Point(int number) => $"104437200000{number:00000}";

    public static string Setup(string settings = "", string more = "", string product = "") =>
        Wires.Setup(
            product: product,
            more: $$"""
            "settings": { {{settings}} }, "chargeCodes": [{"code": "DIS001", "label": "Distribution"}], {{more}}
            """
        );

    public static string Accounts(int count, string deposit = "0") =>
        "account,name,esiid,tdsp,start,product,street,city,state,zip,phone,deposit,taxArea\n"
        + string.Concat(
            Enumerable
                .Range(1, count)
                .Select(n =>
                    $"A{n},Pat Sample,{Point(n)},{Wires.Tdsp},2026-02-03,PLAN,{n} Main St,Dallas,TX,75201,214-555-0100,{deposit},untaxed\n"
                )
        );

    /// <param name="action">ASI01 and ASI02. An answer's is WQ or U.</param>
    public static string Registration(
        string kind,
        int point,
        string action,
        string original = "",
        string more = "",
        string services = "CE",
        string mark = "",
        string customer = ""
    )
    {
        var parties = kind is "PC" or "PD"
            ? $"N1*8S*ONCOR*9*{Wires.Tdsp}**41~"
            : $"N1*8S*ONCOR*9*{Wires.Tdsp}~N1*AY*ERCOT*1*{Duns}**41~";
        return Envelope(
            kind is "PC" or "PD" ? Wires.Tdsp : Duns,
            "GE",
            "814",
            $"BGN*{(action[0] is 'W' or 'U' ? 11 : 13)}*E{Next()}*20260306***{original}*{mark}*{kind.TrimStart('0')}~{customer}{parties}{Us}"
                + $"LIN*1*SH*EL*SH*{services}~ASI*{action}~REF*Q5**{Point(point)}~{more}"
        );
    }

    /// <param name="action">BGN07 and BGN08.</param>
    public static string ServiceOrder(int point, string original, string action, string more = "") =>
        Envelope(
            Wires.Tdsp,
            "MO",
            "650",
            $"BGN*{(original == "" ? 13 : 11)}*T{Next()}*20260306***{original}*{action}~N1*8S*ONCOR*9*{Wires.Tdsp}**41~{Us}HL*1**EV*0~REF*Q5**{Point(point)}~{more}"
        );

    public static string InitialRead(int point, string order, string date) =>
        Envelope(
            Duns,
            "PT",
            "867",
            $"BPT*SU*R{Next()}*20260306~REF*Q5**{Point(point)}~REF*TN*{order}~N1*8S*ONCOR*9*{Wires.Tdsp}~{Us}PTD*BJ***MG*M1~DTM*140*{date}~QTY*QD***NV~MEA****KH**41000*51~"
        );

    public static string Envelope(string sender, string group, string set, string body)
    {
        var n = Next();
        return $"ISA*00*          *00*          *01*{sender, -15}*14*1234567890000  *260306*1200*U*00401*{n:000000000}*0*P*>~GS*{group}*{sender}*1234567890000*20260306*1200*{n}*X*004010~"
            + $"ST*{set}*0001~{body}SE*{body.Count(c => c == '~') + 2}*0001~GE*1*{n}~IEA*1*{n:000000000}~\n";
    }

    public static Task<string> Order(
        this TestBook book,
        OrderKind kind,
        int point,
        string date = null,
        string account = null,
        bool priority = false
    ) =>
        book
            .Book.Get<Ordering>()
            .Place(
                Actor.Operator,
                new OrderForm(kind, account ?? $"A{point}", Point(point), date is null ? null : TestBook.Date(date))
                {
                    Details =
                        kind.Starts() || kind == OrderKind.ContinuousService
                            ? new Dictionary<string, string>
                            {
                                ["name"] = "A*B~C Muñoz",
                                ["zip"] = "75201",
                                ["product"] = "PLAN",
                                ["taxArea"] = "untaxed",
                            }
                            : [],
                    Priority = priority,
                }
            );

    public static async Task Send(this TestBook book)
    {
        await book.Book.Settle();
        await book.Book.Get<Sending>().Finish();
    }

    public static string[] Files(this TestBook book, string partner = "") =>
        [
            .. Directory
                .CreateDirectory(Path.Combine(book.Place.Data, "outbound"))
                .GetFiles($"{partner}*.x12", SearchOption.AllDirectories)
                .Select(file => file.FullName)
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>The transactions of a set in the files that have left, each as its text on one line.</summary>
    public static string[] Sent(this TestBook book, string set) =>
        [
            .. book.Files()
                .SelectMany(file => File.ReadAllText(file).Replace("\n", "").Split("~ST*").Skip(1))
                .Where(text => text.StartsWith(set, StringComparison.Ordinal)),
        ];

    /// <summary>An export's rows with each ESI ID as its point's number, in order.</summary>
    public static async Task<string[]> ByPoint(this TestBook book, string table, params string[] columns) =>
        [
            .. (await book.Rows(table, ["esiid", .. columns]))
                .Order(StringComparer.Ordinal)
                .Select(row => row.Replace(Point(0)[..12], "").TrimStart('0').Trim()),
        ];

    private static int Next() => Interlocked.Increment(ref serial);
}
