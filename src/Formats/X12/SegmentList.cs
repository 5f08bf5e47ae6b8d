using System.Collections;

namespace Rep.Formats.X12;

/// <summary>A transaction's segments, packed end to end. Index 0 is the ST, whose position is 1.</summary>
public sealed class SegmentList(byte[] bytes, int[] ends, byte separator) : IReadOnlyList<Segment>
{
    public int Count => ends.Length;

    public int ByteCount => bytes.Length;

    public byte Separator => separator;

    public Segment this[int index]
    {
        get
        {
            var start = index == 0 ? 0 : ends[index - 1];
            return new Segment(bytes, start, ends[index] - start, separator, index + 1);
        }
    }

    public IEnumerator<Segment> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
