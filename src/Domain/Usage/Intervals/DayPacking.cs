using System.Buffers.Binary;
using System.Collections;
using System.Numerics;

namespace Rep.Domain.Usage;

/// <summary>
/// The stored form of <see cref="DayValues"/>: their count, the flags, a bit for each value under each flag that
/// names some, and then the values. The least comes first, as a group of its own. The others are what they have over
/// it, in groups of 16. A group is a width in bits, and then each of its values in that many bits, lowest first.
/// </summary>
public static class DayPacking
{
    private const int GroupSize = 16;
    private const long WattHour = 1000;
    private const int MostBytes = 1024;

    [Flags]
    private enum Flags : byte
    {
        InWattHours = 1,
        SomeEstimated = 2,
        SomeMissing = 4,
        Doubled = 8,
        LeastIsNegative = 16,
    }

    public static byte[] Pack(DayValues day)
    {
        var flags = FlagsOf(day, out var least);
        Span<byte> bytes = stackalloc byte[MostBytes];
        (bytes[0], bytes[1]) = ((byte)day.Values.Length, (byte)flags);
        var length = 2;
        if (flags.HasFlag(Flags.SomeEstimated))
            length += WriteMarks(day.Estimated!, bytes[length..]);
        if (flags.HasFlag(Flags.SomeMissing))
            length += WriteMarks(day.Missing!, bytes[length..]);

        var inWattHours = flags.HasFlag(Flags.InWattHours);
        length += WriteGroup([Math.Abs(inWattHours ? least / WattHour : least)], bytes[length..]);

        Span<long> over = stackalloc long[day.Values.Length];
        for (var i = 0; i < over.Length; i++)
            over[i] = inWattHours ? (day.Values[i] - least) / WattHour : day.Values[i] - least;
        for (var first = 0; first < over.Length; first += GroupSize)
            length += WriteGroup(over[first..Math.Min(first + GroupSize, over.Length)], bytes[length..]);
        return bytes[..length].ToArray();
    }

    public static DayValues Unpack(byte[] packed)
    {
        // Values are read eight bytes at a time, so the last needs room behind it.
        Span<byte> bytes = stackalloc byte[packed.Length + sizeof(ulong)];
        packed.CopyTo(bytes);
        var values = new long[bytes[0]];
        var flags = (Flags)bytes[1];
        var place = 2;
        var estimated = flags.HasFlag(Flags.SomeEstimated) ? ReadMarks(bytes, ref place, values.Length) : null;
        var missing = flags.HasFlag(Flags.SomeMissing) ? ReadMarks(bytes, ref place, values.Length) : null;

        place += ReadGroup(bytes[place..], values.AsSpan(0, 1));
        var least = flags.HasFlag(Flags.LeastIsNegative) ? -values[0] : values[0];
        for (var first = 0; first < values.Length; first += GroupSize)
            place += ReadGroup(bytes[place..], values.AsSpan(first, Math.Min(GroupSize, values.Length - first)));

        var unit = flags.HasFlag(Flags.InWattHours) ? WattHour : 1;
        foreach (ref var value in values.AsSpan())
            value = (value + least) * unit;
        return new(values)
        {
            Estimated = estimated,
            Missing = missing,
            IsDoubled = flags.HasFlag(Flags.Doubled),
        };
    }

    private static Flags FlagsOf(DayValues day, out long least)
    {
        least = day.Values.Min();
        var inWattHours = true;
        foreach (var value in day.Values)
            inWattHours &= value % WattHour == 0;

        return (inWattHours ? Flags.InWattHours : 0)
            | (day.Estimated.AsSpan().Contains(true) ? Flags.SomeEstimated : 0)
            | (day.Missing.AsSpan().Contains(true) ? Flags.SomeMissing : 0)
            | (day.IsDoubled ? Flags.Doubled : 0)
            | (least < 0 ? Flags.LeastIsNegative : 0);
    }

    private static int BytesFor(int bits) => (bits + 7) / 8;

    private static int WriteMarks(bool[] marks, Span<byte> bytes)
    {
        var bits = new byte[BytesFor(marks.Length)];
        new BitArray(marks).CopyTo(bits, 0);
        bits.CopyTo(bytes);
        return bits.Length;
    }

    private static bool[] ReadMarks(ReadOnlySpan<byte> bytes, ref int place, int count)
    {
        var marks = new bool[count];
        for (var i = 0; i < count; i++)
            marks[i] = (bytes[place + (i / 8)] & (1 << (i % 8))) != 0;
        place += BytesFor(count);
        return marks;
    }

    private static int WriteGroup(ReadOnlySpan<long> values, Span<byte> bytes)
    {
        var all = 0L;
        foreach (var value in values)
            all |= value;
        var width = 64 - BitOperations.LeadingZeroCount((ulong)all);
        bytes[0] = (byte)width;

        var length = 1;
        var pending = 0UL;
        var pendingBits = 0;
        foreach (var value in values)
        {
            pending |= (ulong)value << pendingBits;
            pendingBits += width;
            BinaryPrimitives.WriteUInt64LittleEndian(bytes[length..], pending);
            length += pendingBits >> 3;
            pending >>= pendingBits & ~7;
            pendingBits &= 7;
        }

        return length + BytesFor(pendingBits);
    }

    private static int ReadGroup(ReadOnlySpan<byte> bytes, Span<long> values)
    {
        int width = bytes[0];
        var mask = (1UL << width) - 1;
        for (int i = 0, bit = 8; i < values.Length; i++, bit += width)
            values[i] = (long)((BinaryPrimitives.ReadUInt64LittleEndian(bytes[(bit >> 3)..]) >> (bit & 7)) & mask);
        return 1 + BytesFor(values.Length * width);
    }
}
