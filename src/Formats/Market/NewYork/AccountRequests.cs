using Rep.Formats.X12;

namespace Rep.Formats.Market.NewYork;

/// <summary>One LIN loop of an 814.</summary>
/// <param name="Kind">One of <see cref="NewYorkCodes.Requests"/>.</param>
public sealed record AccountRequest(string Kind, RegistrationAction Action, string Commodity, string Account)
{
    public string? FormerAccount { get; init; }

    public string? BillModel { get; init; }

    public string? RateCode { get; init; }

    public decimal? Price { get; init; }

    public decimal? TaxRate { get; init; }

    /// <summary>The end in a drop, and otherwise the start.</summary>
    public LocalDate? Date { get; init; }

    /// <summary>Why it is rejected.</summary>
    public IReadOnlyList<Reason> Reasons { get; init; } = [];

    public Reason? DropReason { get; init; }

    /// <summary>REF TD: the fields that a change changes.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];
}

/// <summary>An 814: requests about one customer, or the answers to them.</summary>
/// <param name="OriginalReference">In an answer, the request's reference.</param>
public sealed record AccountRequests(
    MarketHeader Header,
    string? OriginalReference,
    Contact? Customer,
    IReadOnlyList<AccountRequest> Items
) : MarketMessage(Header)
{
    private const int MostItems = 20;

    public static AccountRequests Read(Transaction transaction, MarketHeader header)
    {
        var bgn = header.RequireBeginning(transaction);
        var starts = transaction.Segments.Where(segment => segment.Id == "LIN").ToList();
        if (starts.Count is 0 or > MostItems)
            throw transaction.Lacks("LIN", $"a list of 1 to {MostItems} services");
        var items = starts.ConvertAll(lin =>
            ItemOf(
                transaction,
                header,
                lin,
                [.. transaction.Segments.Skip(lin.Position).TakeWhile(segment => segment.Id != "LIN")]
            )
        );
        var answers = items.Exists(item => item.Action != RegistrationAction.Request);
        return new(
            header,
            answers ? bgn.Required(6, "the reference of the request") : bgn.Optional(6),
            Contact.In(transaction, "8R"),
            items
        );
    }

    public static AccountRequests New(
        string reference,
        LocalDate today,
        Contact? customer,
        AccountRequest item,
        string? answers = null
    ) =>
        new(
            MarketHeader.New(item.Kind, reference, item.Account, today, answers is null ? "13" : "11"),
            answers,
            customer,
            [item]
        );

    public Body ToBody(Party retailer, Party utility)
    {
        var body = new BodyBuilder("814").Add(
            "BGN",
            Header.Purpose,
            Header.Reference,
            Header.Date,
            "",
            "",
            OriginalReference
        );
        retailer.AddTo(body, "SJ");
        utility.AddTo(body, "8S");
        Customer?.AddTo(body, "8R");
        foreach (var (index, item) in Items.Index())
        {
            body.Add(
                    "LIN",
                    index + 1,
                    "SH",
                    item.Commodity,
                    "SH",
                    item.Kind == NewYorkCodes.HistoryRequest ? "HU" : "CE"
                )
                .Add(
                    "ASI",
                    Registration.ActionCodes[(int)item.Action],
                    NewYorkCodes.Requests.First(each => each.Value == item.Kind).Key
                );
            Reason.AddAll(body, "7G", item.Reasons);
            Reason.AddAll(body, "1P", item.DropReason is { } why ? [why] : []);
            Reason.AddAll(body, "TD", item.Changes.Select(field => new Reason(field)));
            body.Add("REF", "12", item.Account)
                .AddIfAny("REF", "45", item.FormerAccount)
                .AddBillModel(item.BillModel)
                .AddIfAny("REF", "RB", item.RateCode)
                .AddIfAny("DTM", item.Kind == NewYorkCodes.Drop ? "151" : "150", item.Date)
                .AddIfAny("AMT", "RJ", item.Price)
                .AddIfAny("AMT", "9M", item.TaxRate);
        }

        return body.Build();
    }

    public override IEnumerable<string> Points() =>
        Items.SelectMany(item => new[] { item.Account, item.FormerAccount ?? "" });

    public override IEnumerable<string> InWords() =>
        Items.Select(item =>
            string.Join(
                ", ",
                new object?[]
                {
                    $"{item.Action}: {NewYorkCodes.Names[item.Kind]} of {(item.Commodity == NewYorkCodes.Gas ? "gas" : "electricity")}",
                    item.Date is { } date ? $"for {date:uuuu-MM-dd}" : null,
                    item.BillModel,
                    item.DropReason,
                }
                    .OfType<object>()
                    .Concat(item.Reasons)
            )
        );

    private static AccountRequest ItemOf(Transaction transaction, MarketHeader header, Segment lin, List<Segment> loop)
    {
        IEnumerable<Segment> All(string id, string? qualifier) =>
            loop.Where(segment => segment.Id == id && (qualifier is null || segment[1] == qualifier));
        Segment? One(string id, string? qualifier = null) => All(id, qualifier).Cast<Segment?>().FirstOrDefault();

        var asi = One("ASI") ?? throw transaction.Lacks("ASI", "the action", lin.Position);
        var kind = NewYorkCodes.Requests.GetValueOrDefault(asi[2])
            ?? throw asi.Bad(FaultKind.BadCode, 2, $"is none of {string.Join(", ", NewYorkCodes.Requests.Keys)}");
        var action = asi[1] is "7" or "WQ" or "U"
            ? Registration.ActionOf(asi[1])
            : throw asi.Bad(FaultKind.BadCode, 1, "is none of 7, WQ and U");
        var commodity = lin[3] is NewYorkCodes.Electric or NewYorkCodes.Gas
            ? lin[3]
            : throw lin.Bad(FaultKind.BadCode, 3, "is not a commodity: EL or GAS");
        var date = One("DTM", kind == NewYorkCodes.Drop ? "151" : "150")?.Date(2, "the date");
        if (date is null && (kind, action) is (NewYorkCodes.Enrolment, RegistrationAction.Accept))
            throw transaction.Lacks("DTM", "the day on which the service starts (DTM 150)", lin.Position);
        return new(kind, action, commodity, One("REF", "12")?.Optional(2) ?? header.EsiId)
        {
            FormerAccount = One("REF", "45")?.Optional(2) ?? (One("REF", "12") is null ? header.FormerId : null),
            BillModel = NewYorkCodes.BillModel(One("REF", "BLT")?[2], One("REF", "PC")?[2]),
            RateCode = One("REF", "RB")?.Optional(2) is { } code ? Segment.Shorten(code) : null,
            Price = One("AMT", "RJ")?.OptionalNumber(2),
            TaxRate = One("AMT", "9M")?.OptionalNumber(2),
            Date = date,
            Reasons = [.. All("REF", "7G").Select(reason => NewYorkCodes.Explained(new(reason[2], reason[3])))],
            DropReason = One("REF", "1P") is { } why ? new(why[2], why[3]) : null,
            Changes = [.. All("REF", "TD").Select(change => change[2])],
        };
    }
}
