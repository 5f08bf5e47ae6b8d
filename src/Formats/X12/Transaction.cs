using System.Buffers;
using System.Security.Cryptography;

namespace Rep.Formats.X12;

/// <summary>One transaction set, ST to SE. It owns its bytes, so it may be kept or handed to another thread.</summary>
public sealed record Transaction(
    Group Group,
    SegmentList Segments,
    long Offset,
    long Length,
    IReadOnlyList<X12Fault> Faults
) : X12Part
{
    /// <summary>ST01, such as 867.</summary>
    public string Set => Segments[0][1];

    /// <summary>ST02.</summary>
    public string Control => Segments[0][2];

    /// <summary>The first segment with this id and, if given, this first element.</summary>
    public Segment? Find(string id, string? qualifier = null)
    {
        foreach (var segment in Segments)
        {
            if (segment.Id == id && (qualifier is null || segment[1] == qualifier))
                return segment;
        }

        return null;
    }

    public Segment Require(string id, string what) => Find(id) ?? throw Lacks(id, what);

    public X12Exception Lacks(string id, string what, int? position = null) =>
        new(new X12Fault(FaultKind.MissingSegment, position ?? Segments.Count, id, 0, $"{what} is missing"));

    /// <summary>
    /// 32 hex digits that stay the same in another envelope, with other separators, line breaks or empty last elements.
    /// </summary>
    public string ContentHash()
    {
        var content = ArrayPool<byte>.Shared.Rent(Segments.ByteCount + Segments.Count);
        var used = 0;
        foreach (var segment in Segments)
        {
            var id = segment.Id;
            if (id == "SE")
                continue;

            var bytes = segment.Bytes;
            if (segment.Position == 1)
                bytes = bytes[..Math.Min(bytes.Length, "ST*867".Length)];
            bytes = bytes.TrimEnd(Segments.Separator);

            var copy = content.AsSpan(used, bytes.Length);
            bytes.Replace(copy, Segments.Separator, (byte)0x1D);
            used += bytes.Length;
            content[used++] = (byte)'\n';
        }

        var all = content.AsSpan(0, used);
        if (char.IsAscii(Group.Interchange.ComponentSeparator))
            all.Replace((byte)Group.Interchange.ComponentSeparator, (byte)'>');
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(all, hash);
        ArrayPool<byte>.Shared.Return(content);
        return Convert.ToHexStringLower(hash[..16]);
    }
}
