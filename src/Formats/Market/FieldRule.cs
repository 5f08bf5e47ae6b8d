using System.Globalization;
using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>A broken field rule, with the market's reject code and its form of words.</summary>
public sealed record Violation(string Code, string Text)
{
    /// <summary>Set where the market refuses the message in the 997, and not in an answer.</summary>
    public X12Fault? SyntaxFault { get; init; }

    public Reason Reason => new(Code, Text);
}

/// <summary>One row of a validation table. The field is required unless the row says otherwise.</summary>
/// <param name="Loop">The loop's first segment, or empty in the heading.</param>
/// <param name="Field">A segment's id and an element's place, such as N104.</param>
/// <param name="Number">The element's number in the X12 dictionary, which error texts quote.</param>
/// <param name="Qualifier">Limits the rule to segments whose first element is this.</param>
internal sealed record FieldRule(string Loop, string Field, int Number, string Qualifier = "")
{
    private readonly string id = Field[..^2];
    private readonly int element = int.Parse(Field[^2..], CultureInfo.InvariantCulture);

    public string RejectCode { get; init; } = "A13";

    public bool RefusedBy997 { get; init; }

    /// <summary>The segment may be absent, but if it comes the field must too.</summary>
    public bool SegmentOptional { get; init; }

    /// <summary>The field may be empty.</summary>
    public bool Optional { get; init; }

    public bool Once { get; init; }

    public IReadOnlyList<string>? Codes { get; init; }

    public IReadOnlyList<int>? Lengths { get; init; }

    public int MostLength { get; init; } = int.MaxValue;

    /// <summary>The characters allowed, and the market's name for them.</summary>
    public (Func<char, bool> Allows, string Name)? Type { get; init; }

    /// <summary>The rule applies only to such messages.</summary>
    public Func<Transaction, bool>? When { get; init; }

    /// <summary>The rule applies only to such segments.</summary>
    public Func<Segment, bool>? Where { get; init; }

    /// <summary>A last test of the value against the rest of the message.</summary>
    public Func<Transaction, Segment, bool>? Holds { get; init; }

    /// <summary>The first violation only, so that a message of a million bad segments gives one.</summary>
    public Violation? Check(Transaction transaction)
    {
        if (When?.Invoke(transaction) == false)
            return null;

        var seen = 0;
        foreach (var segment in transaction.Segments)
        {
            if (segment.Id != id || (Qualifier.Length > 0 && segment[1] != Qualifier))
                continue;
            if (++seen > 1 && Once)
                return Broken(
                    FaultKind.UnexpectedSegment,
                    segment.Position,
                    $"Invalid data = {Segment.Shorten(segment[element])}"
                );
            if (Where?.Invoke(segment) != false && Check(transaction, segment) is { } violation)
                return violation;
        }

        return seen == 0 && !SegmentOptional && !Optional
            ? Missing(FaultKind.MissingSegment, transaction.Segments.Count)
            : null;
    }

    private Violation? Check(Transaction transaction, Segment segment)
    {
        var value = segment[element];
        if (value.Length == 0)
            return Optional ? null : Missing(FaultKind.MissingElement, segment.Position);
        if (value.Length > MostLength || Lengths?.Contains(value.Length) == false)
            return Broken(FaultKind.TooLong, segment.Position, $"Invalid data length = {value.Length}");
        if (Type is var (allows, name) && !value.All(allows))
            return Broken(FaultKind.BadCharacter, segment.Position, $"Invalid data type = {name}");
        if (Codes?.Contains(value) == false || Holds?.Invoke(transaction, segment) == false)
            return Broken(FaultKind.BadCode, segment.Position, $"Invalid data = {Segment.Shorten(value)}");
        return null;
    }

    private Violation Missing(FaultKind kind, int position) =>
        Broken(kind, position, "Data missing from field") with
        {
            Code = "API",
        };

    private Violation Broken(FaultKind kind, int position, string complaint)
    {
        var text = string.Join(
            ' ',
            new[] { "Error at", Loop, $"{Field}[{Number}]", Qualifier, complaint }.Where(part => part.Length > 0)
        );
        return new(RejectCode, text)
        {
            SyntaxFault = RefusedBy997
                ? new(kind, position, id, kind == FaultKind.MissingSegment ? 0 : element, text)
                : null,
        };
    }
}
