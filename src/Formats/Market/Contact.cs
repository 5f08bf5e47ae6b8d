using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>An N1 loop that names a customer or an address. What is absent is empty.</summary>
public sealed record Contact(
    string Name,
    string Street = "",
    string City = "",
    string State = "",
    string Zip = "",
    string Phone = "",
    string Email = ""
)
{
    // The standard allows an N1 loop eight of these.
    private const int MostSegments = 20;

    public string County { get; init; } = "";

    public static Contact? In(Transaction transaction, string role)
    {
        if (transaction.Find("N1", role) is not { } n1)
            return null;

        var contact = new Contact(n1[2]);
        foreach (
            var segment in transaction
                .Segments.Skip(n1.Position)
                .Take(MostSegments)
                .TakeWhile(segment => segment.Id is "N2" or "N3" or "N4" or "PER")
        )
        {
            contact = segment.Id switch
            {
                "N3" => contact with { Street = $"{contact.Street} {segment[1]} {segment[2]}".Trim() },
                "N4" => contact with
                {
                    City = segment[1],
                    State = segment[2],
                    Zip = segment[3],
                    County = segment[5] == "CO" ? segment[6] : "",
                },
                "PER" => contact with
                {
                    Phone = Number(segment, "TE") ?? contact.Phone,
                    Email = Number(segment, "EM") ?? contact.Email,
                },
                _ => contact,
            };
        }

        return contact;
    }

    public void AddTo(BodyBuilder body, string role)
    {
        body.Add("N1", role, Element.Truncated(Name, 60));
        if (Element.Truncated(Street, 110).Text is { Length: > 0 } street)
        {
            var split =
                street.Length <= 55 ? street.Length
                : street.LastIndexOf(' ', 55) is > 0 and var space ? space
                : 55;
            body.Add("N3", street[..split], Element.Truncated(street[split..], 55));
        }

        if (City.Length + State.Length + Zip.Length > 0)
            body.Add(
                "N4",
                Element.Truncated(City, 30),
                State,
                Zip.Replace("-", "").Replace(" ", ""),
                "",
                County == "" ? "" : "CO",
                Element.Truncated(County, 30)
            );

        var phone = string.Concat(Phone.Where(char.IsAsciiDigit));
        Element[] numbers =
        [
            .. phone.Length > 0 ? ["TE", phone] : Array.Empty<Element>(),
            .. Email.Length > 0 ? ["EM", Element.Truncated(Email, 80)] : Array.Empty<Element>(),
        ];
        if (numbers.Length > 0)
            body.Add("PER", ["IC", Element.Truncated(Name, 60), .. numbers]);
    }

    private static string? Number(Segment per, string kind) =>
        per[3] == kind ? per[4]
        : per[5] == kind ? per[6]
        : per[7] == kind ? per[8]
        : null;
}
