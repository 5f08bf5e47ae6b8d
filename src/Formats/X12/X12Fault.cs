using System.Globalization;

namespace Rep.Formats.X12;

/// <summary>Why a transaction is refused. ST is position 1; element 0 means the whole segment.</summary>
public sealed record X12Fault(
    FaultKind Kind,
    int Position,
    string Segment,
    int Element,
    string Cause,
    string Value = ""
)
{
    public override string ToString() =>
        $"segment {Position} ({Segment}{(Element > 0 ? Element.ToString("00", CultureInfo.InvariantCulture) : "")}): {Cause}";
}

/// <summary>The kinds of fault that a 997 tells apart.</summary>
public enum FaultKind
{
    NoTrailer,
    ControlNumbersDiffer,
    WrongCount,
    TooLarge,
    UnsupportedSet,
    UnknownSegment,
    UnexpectedSegment,
    MissingSegment,
    MissingElement,
    TooLong,
    BadCharacter,
    BadCode,
    BadDate,
    BadTime,
}

/// <summary>Thrown by a typed reader at the first thing that it cannot read.</summary>
public sealed class X12Exception(X12Fault fault) : Exception(fault.ToString())
{
    public X12Fault Fault { get; } = fault;
}
