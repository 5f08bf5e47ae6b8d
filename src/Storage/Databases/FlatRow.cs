using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Rep.Storage;

/// <summary>
/// A row, ready for the database. Its cells lie as in PostgreSQL's binary COPY: each is a length, or -1 for null, and
/// then its bytes, with text in UTF-8 and numbers big-endian. A month has millions, and bytes give the garbage
/// collector nothing to follow.
/// </summary>
public readonly record struct FlatRow(Shape Shape, ReadOnlyMemory<byte> Bytes)
{
    /// <summary>
    /// Leaves out each row that a later one replaces, as when usage arrives and is passed on in one turn.
    /// </summary>
    public static FlatRow[] Of(params IReadOnlyList<Row> rows)
    {
        var kept = new Stack<(Shape Shape, int Start, int End)>(rows.Count);
        var seen = new HashSet<(Shape, object?)>();
        using var cells = new CellWriter();
        for (var i = rows.Count - 1; i >= 0; i--)
        {
            var shape = Shape.Of(rows[i].GetType());
            var start = cells.Length;
            if (shape.Replaces && !seen.Add((shape, shape.KeyOf(rows[i]))))
                continue;
            shape.WriteCells(rows[i], cells);
            kept.Push((shape, start, cells.Length));
        }

        var bytes = cells.ToArray();
        var flat = new FlatRow[kept.Count];
        for (var i = 0; kept.TryPop(out var row); i++)
            flat[i] = new(row.Shape, bytes.AsMemory(row.Start..row.End));
        return flat;
    }

    public static long NumberIn(ReadOnlySpan<byte> cell) =>
        cell.Length switch
        {
            1 => cell[0],
            sizeof(int) => BinaryPrimitives.ReadInt32BigEndian(cell),
            _ => BinaryPrimitives.ReadInt64BigEndian(cell),
        };

    /// <summary>The cell that starts at a place, which moves on to the next.</summary>
    public ReadOnlyMemory<byte>? Next(ref int place)
    {
        var length = BinaryPrimitives.ReadInt32BigEndian(Bytes.Span[place..]);
        place += sizeof(int) + Math.Max(length, 0);
        return length < 0 ? default(ReadOnlyMemory<byte>?) : Bytes.Slice(place - length, length);
    }
}

/// <summary>Lays out the cells of <see cref="FlatRow"/>s.</summary>
public sealed class CellWriter : IDisposable
{
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 14);

    public int Length { get; private set; }

    public void AddNull() => BinaryPrimitives.WriteInt32BigEndian(Room(sizeof(int)), -1);

    public void Add(bool truth) => Cell(1)[0] = truth ? (byte)1 : (byte)0;

    public void Add(int number) => BinaryPrimitives.WriteInt32BigEndian(Cell(sizeof(int)), number);

    public void Add(long number) => BinaryPrimitives.WriteInt64BigEndian(Cell(sizeof(long)), number);

    public void Add(string text) => Encoding.UTF8.GetBytes(text, Cell(Encoding.UTF8.GetByteCount(text)));

    public void Add(byte[] bytes) => bytes.CopyTo(Cell(bytes.Length));

    public byte[] ToArray() => buffer.AsSpan(0, Length).ToArray();

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    private Span<byte> Cell(int length)
    {
        var room = Room(sizeof(int) + length);
        BinaryPrimitives.WriteInt32BigEndian(room, length);
        return room[sizeof(int)..];
    }

    private Span<byte> Room(int length)
    {
        if (buffer.Length - Length < length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(checked(Length + length));
            buffer.AsSpan(0, Length).CopyTo(larger);
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = larger;
        }

        Length += length;
        return buffer.AsSpan(Length - length, length);
    }
}
