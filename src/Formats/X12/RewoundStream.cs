namespace Rep.Formats.X12;

/// <summary>Gives back the bytes already taken from a stream that cannot seek, and then the rest of it.</summary>
internal sealed class RewoundStream(ReadOnlyMemory<byte> taken, Stream rest) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (taken.IsEmpty)
            return rest.Read(buffer, offset, count);
        count = Math.Min(count, taken.Length);
        taken.Span[..count].CopyTo(buffer.AsSpan(offset));
        taken = taken[count..];
        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
