using System.Buffers.Binary;
using System.IO.Compression;

namespace Sccp.Files.Input;

/// <summary>The bytes of a file, unpacked if it is gzipped and held to a limit. Every failure is an <see cref="InputException"/>.</summary>
internal sealed class InputStream : Stream
{
    private readonly Stream inner;
    private readonly Place place;
    private readonly long limit;
    private readonly uint? unpackedSize;
    private long total;
    private byte last;

    private InputStream(FileStream file, Place place, long limit)
    {
        inner = file;
        this.place = place;
        this.limit = limit;
        if (!file.CanSeek)
            return;
        if (RandomAccess.Read(file.SafeFileHandle, Start, 0) == Start.Length && Start is [0x1f, 0x8b, ..])
        {
            byte[] word = new byte[4];
            RandomAccess.Read(file.SafeFileHandle, word, file.Length - word.Length);
            inner = Unpack(file);
            unpackedSize = BinaryPrimitives.ReadUInt32LittleEndian(word);
        }
        ExpectedLength = file.Length;
    }

    /// <summary>The size of the file on disk, or 0 for a pipe.</summary>
    public long ExpectedLength { get; }

    /// <summary>The first bytes of the file on disk, or zeros for a pipe.</summary>
    public byte[] Start { get; } = new byte[4];

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => total; set => throw new NotSupportedException(); }

    /// <summary>Opens a file. If it is not there, the blame goes to the place that names it.</summary>
    public static InputStream Open(string path, long limit, Place? namedAt = null)
    {
        FileStream? file = null;
        try
        {
            // Excel keeps its files open for writing.
            file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var stream = new InputStream(file, Place.Of(path), limit);
            if (stream.ExpectedLength > limit)
                throw stream.TooLarge();
            // A packed file ends with its unpacked size, unless it is cut off. No byte of it can stand for more than 1032.
            if (stream.unpackedSize > limit)
                throw stream.unpackedSize > 1032 * stream.ExpectedLength ? stream.CutOff() : stream.TooLarge();
            file = null;
            return stream;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(namedAt ?? Place.Of(path), Explain(path, fault));
        }
        finally
        {
            file?.Dispose();
        }
    }

    public static ArraySegment<byte> ReadAll(string path, Place? namedAt = null)
    {
        using InputStream stream = Open(path, Limits.FileBytes, namedAt);
        using var memory = new MemoryStream((int)stream.ExpectedLength);
        stream.CopyTo(memory);
        return new(memory.GetBuffer(), 0, (int)memory.Length);
    }

    /// <summary>The names of the files in the folder where a file is looked for.</summary>
    public static IEnumerable<string> Neighbours(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(10_000).Select(file => Path.GetFileName(file))
            : [];

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = inner.Read(buffer);
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw new InputException(place, $"The file is damaged or cannot be read: {fault.Message} Copy or pack it again.");
        }
        if ((total += count) > limit)
            throw TooLarge();
        if (count > 0)
            last = buffer[count - 1];
        // GZipStream ends quietly at a cut. The size at the end falls short of the total in a file that was packed in parts.
        else if (!buffer.IsEmpty && unpackedSize is { } size && size != (uint)total && (size > total || last != '\n'))
            throw CutOff();
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    private static GZipStream Unpack(FileStream file) => new(file, CompressionMode.Decompress);

    private static string Explain(string path, Exception fault)
    {
        if (Directory.Exists(path))
            return $"'{path}' is a folder. Name a file in it.";
        if (fault is not (FileNotFoundException or DirectoryNotFoundException))
            return $"The file '{path}' cannot be opened: {fault.Message}";
        string name = Path.GetFileName(path), nearest = Spelling.Nearest(name, Neighbours(path));
        bool near = Spelling.Distance(Spelling.Fold(name), Spelling.Fold(nearest)) <= Math.Min(3, nearest.Length / 4);
        return $"The file '{path}' does not exist. " + (near ? $"Did you mean '{nearest}'?" : "Check its name and folder.");
    }

    private InputException CutOff() => new(place, "The packed file is cut off. Copy or pack it again.");

    private InputException TooLarge() => new(place, unpackedSize is null
        ? $"The file is over the limit of {Limits.Describe(limit)} for its kind."
        : $"The file unpacks to over the limit of {Limits.Describe(limit)} for its kind, or it is cut off.");
}
