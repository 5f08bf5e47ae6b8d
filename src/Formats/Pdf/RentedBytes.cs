using System.Buffers;

namespace Rep.Formats.Pdf;

/// <summary>
/// A growing run of bytes in an array from the shared pool. A new array for each page and file was most of the garbage
/// of a month's bills.
/// </summary>
internal sealed class RentedBytes : IDisposable
{
    private byte[] array = ArrayPool<byte>.Shared.Rent(16 << 10);

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => array.AsSpan(0, Length);

    public void Write(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        Length += bytes.Length;
    }

    /// <summary>Space for at least so many more. <see cref="Advance"/> says how many were used.</summary>
    public Span<byte> Room(int count)
    {
        if (array.Length - Length < count)
            Grow(checked(Length + count));
        return array.AsSpan(Length);
    }

    public void Advance(int count) => Length += count;

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(array);
        (array, Length) = ([], 0);
    }

    private void Grow(int size)
    {
        var larger = ArrayPool<byte>.Shared.Rent(size);
        Written.CopyTo(larger);
        ArrayPool<byte>.Shared.Return(array);
        array = larger;
    }
}
