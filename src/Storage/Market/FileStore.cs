using System.Buffers;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Rep.Storage;

/// <summary>Files, kept whole in the database as compressed chunks under the SHA-256 of their bytes.</summary>
public static class FileStore
{
    private const int ChunkSize = 1 << 20;

    public static async Task<string> HashOf(Stream file)
    {
        file.Position = 0;
        return Convert.ToHexStringLower(await SHA256.HashDataAsync(file));
    }

    /// <summary>Stores a stream that can seek, unless the same bytes are there, and gives its hash.</summary>
    public static async Task<string> Store(this Transaction transaction, Stream file)
    {
        var hash = await HashOf(file);
        if (await transaction.First<bool>($"SELECT EXISTS (SELECT 1 FROM file_chunks WHERE hash = {hash})"))
            return hash;

        file.Position = 0;
        using var rented = MemoryPool<byte>.Shared.Rent(ChunkSize);
        var buffer = rented.Memory[..ChunkSize];
        for (
            var number = 0;
            await file.ReadAtLeastAsync(buffer, ChunkSize, throwOnEndOfStream: false) is > 0 and var length;
            number++
        )
        {
            using var packed = new MemoryStream();
            using (var zip = new ZLibStream(packed, CompressionLevel.Fastest))
                zip.Write(buffer.Span[..length]);
            await transaction.Write(new Chunk(hash, number, packed.ToArray()));
        }

        return hash;
    }

    /// <summary>Copies a stored file, or a part of it, to a stream.</summary>
    public static async Task CopyFile(
        this Reader reader,
        string hash,
        Stream to,
        long position = 0,
        long length = long.MaxValue / 2
    )
    {
        using var rented = MemoryPool<byte>.Shared.Rent(ChunkSize);
        var buffer = rented.Memory[..ChunkSize];
        for (var number = (int)(position / ChunkSize); (long)number * ChunkSize < position + length; number++)
        {
            if (
                await reader.First<byte[]>($"SELECT data FROM file_chunks WHERE hash = {hash} AND number = {number}")
                is not { } packed
            )
                return;
            using var zip = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
            var size = zip.ReadAtLeast(buffer.Span, ChunkSize, throwOnEndOfStream: false);
            var start = (long)number * ChunkSize;
            await to.WriteAsync(
                buffer[(int)Math.Max(0, position - start)..(int)Math.Min(size, position + length - start)]
            );
        }
    }

    [Table("file_chunks", Write.InsertIfNew, Keys = 2)]
    private sealed record Chunk(string Hash, int Number, byte[] Data) : Row;
}
