using System.Globalization;
using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>What a 997 says of one transaction, named by its ST02. Errors are in plain words.</summary>
public sealed record Verdict(string Set, string Control, bool IsAccepted, IReadOnlyList<string> Errors);

/// <summary>A 997 for a group that we sent.</summary>
/// <param name="GroupControl">The group's GS06, without leading zeros.</param>
/// <param name="Status">AK901: A accepted, E accepted with errors, P partly, R rejected.</param>
public sealed record Acknowledgement(
    MarketHeader Header,
    string GroupCode,
    string GroupControl,
    string Status,
    IReadOnlyList<Verdict> Verdicts
) : MarketMessage(Header)
{
    private static readonly string[] SegmentErrors =
    [
        "is unknown",
        "is unexpected",
        "is missing",
        "starts too many loops",
        "comes too often",
        "is not in this set",
        "is out of order",
    ];

    private static readonly string[] ElementErrors =
    [
        "is missing",
        "is missing",
        "is one too many",
        "is too short",
        "is too long",
        "has a bad character",
        "is a bad code",
        "is a bad date",
        "is a bad time",
    ];

    private static readonly string[] SetErrors =
    [
        "the set is not supported",
        "it has no SE",
        "its control numbers differ",
        "its segment count is wrong",
    ];

    public bool IsAccepted => Status is "A" or "E";

    public static Acknowledgement Read(Transaction transaction, MarketHeader header)
    {
        var ak1 = transaction.Require("AK1", "the group that it answers");
        var ak9 = transaction.Require("AK9", "the verdict on the group");
        var verdicts = new List<Verdict>();
        var set = "";
        var control = "";
        var place = "";
        var errors = new List<string>();
        foreach (var segment in transaction.Segments)
        {
            switch (segment.Id)
            {
                case "AK2":
                    (set, control, errors) = (segment[1], segment[2], []);
                    break;
                case "AK3":
                    place = $"segment {segment[2]} ({segment[1]})";
                    if (segment[4] is not ("8" or ""))
                        errors.Add($"{place} {Words(SegmentErrors, segment[4])}");
                    break;
                case "AK4":
                    errors.Add(
                        $"{place}, element {segment[1]} {Words(ElementErrors, segment[3])}{(segment[4].Length > 0 ? $": {segment[4]}" : "")}"
                    );
                    break;
                case "AK5":
                    errors.AddRange(
                        segment
                            .Elements()
                            .Skip(2)
                            .Where(code => code != "5" || errors.Count == 0)
                            .Select(code => Words(SetErrors, code))
                            .ToList()
                    );
                    verdicts.Add(new(set, control, segment[1] is "A" or "E", errors));
                    errors = [];
                    break;
            }
        }

        return new(
            header,
            ak1[1],
            ak1.Required(2, "the group's control number").TrimStart('0'),
            StatusOf(ak9),
            verdicts
        );
    }

    // M, W and X reject a group for its authentication or encryption.
    private static string StatusOf(Segment ak9) =>
        ak9.Required(1, "the verdict") switch
        {
            "R" or "M" or "W" or "X" => "R",
            "A" or "E" or "P" => ak9[1],
            _ => throw ak9.Bad(FaultKind.BadCode, 1, "is not a verdict: A, E, P, R, M, W or X"),
        };

    private static string Words(string[] meanings, string code) =>
        int.TryParse(code, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= meanings.Length
            ? meanings[number - 1]
            : $"has error {code}";
}
