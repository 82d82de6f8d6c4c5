using System.Text;
using Sccp.Files.Input;

namespace Sccp.Files;

/// <summary>Writes files so that nothing is lost: a file is replaced whole or not at all, and never if it is an input.</summary>
public static class OutputFile
{
    private const int BufferSize = 1 << 16, MostLinks = 40;

    private static StringComparison PathComparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>Finds out, before any long work, whether a file can be written. It leaves nothing behind.</summary>
    /// <param name="path">The file to be written.</param>
    /// <param name="inputs">Files that must not be replaced, under any spelling of their paths or through any link.</param>
    /// <exception cref="InputException">The file is one of the inputs, or cannot be written.</exception>
    public static void Check(string path, IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        Guard(path, () =>
        {
            string target = Target(path);
            if (inputs.FirstOrDefault(input => RealPath(input).Equals(target, PathComparison)) is { } input)
                throw new InputException(Place.Of(path), $"This would overwrite the input '{input}'. Choose another name for the output.");
            if (!IsDevice(path, target))
                Probe(Path.GetDirectoryName(target)!);
        });
    }

    /// <summary>Finds out whether files can be written in a folder, which need not exist yet. It leaves nothing behind.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="names">The names of the files to be written in it.</param>
    /// <param name="inputs">Files that must not be replaced.</param>
    /// <exception cref="InputException">One of the files is an input, or cannot be written.</exception>
    public static void CheckFolder(string folder, IEnumerable<string> names, IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(names);
        Guard(folder, () =>
        {
            string existing = Path.GetFullPath(folder);
            while (!Path.Exists(existing) && Path.GetDirectoryName(existing) is { } parent)
                existing = parent;
            if (!Directory.Exists(existing))
                throw new InputException(Place.Of(folder), $"'{existing}' is a file, so it cannot hold others. Name a folder.");
            Probe(existing);
        });
        foreach (string name in Directory.Exists(folder) ? names : [])
            Check(Path.Combine(folder, name), inputs);
    }

    /// <summary>Writes beside the file, flushes to the disk and then renames, so that a failure leaves the earlier file whole.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        Guard(path, () =>
        {
            string target = Target(path);
            if ((IsDevice(path, target) ? OpenDevice(path) : OpenPipe(target)) is { } direct)
            {
                using (direct)
                    write(direct);
                return;
            }

            string draft = Draft(Path.GetDirectoryName(target)!);
            try
            {
                using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize))
                {
                    if (!OperatingSystem.IsWindows() && File.Exists(target))
                        File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                    write(stream);
                    stream.Flush(flushToDisk: true);
                }
                File.Move(draft, target, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        });
    }

    /// <summary>Writes UTF-8 text, with \n for a line end, as <see cref="Write"/> writes bytes.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteText(string path, Action<TextWriter> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(), BufferSize, leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });
    }

    internal static void CreateFolder(string folder) => Guard(folder, () => Directory.CreateDirectory(folder));

    private static void Guard(string path, Action action)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new InputException(Place.Of("''"), "The output has no name. Give it one.");
        try
        {
            action();
        }
        // .NET reports a write past the largest file that the system allows as an argument out of range.
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            string cause = fault is UnauthorizedAccessException ? "Permission is denied" : fault.Message.Split(" : '")[0].TrimEnd('.');
            throw new InputException(Place.Of(path), $"{cause}. Nothing is written, and any earlier file is kept. Choose another place.");
        }
    }

    /// <summary>The file that a path leads to, which must be one that can be replaced.</summary>
    private static string Target(string path)
    {
        string target = RealPath(path);
        string? fault = Directory.Exists(target) || Path.EndsInDirectorySeparator(path) ? "This is a folder. Name a file in it."
            : !Directory.Exists(Path.GetDirectoryName(target)) ? "Its folder does not exist. Create that first."
            : Path.GetFileName(target).Length > byte.MaxValue ? "The name is too long. Choose a shorter one."
            : File.Exists(target) && new FileInfo(target).IsReadOnly ? "The file is read-only. Choose another name, or allow writing to it."
            : null;
        return fault is null ? target : throw new InputException(Place.Of(path), fault);
    }

    /// <summary>A device, such as /dev/null or /dev/stdout, is written to and never replaced.</summary>
    private static bool IsDevice(string path, string target) =>
        Path.GetDirectoryName(target) == "/dev" || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    /// <summary>A device may lead to a file that the shell opened, whose text so far must stay.</summary>
    private static Stream OpenDevice(string path)
    {
        // Opened anew, it would have a position of its own, and the process's other output would write over this.
        if (Path.GetFullPath(path) is "/dev/stdout" or "/dev/fd/1")
            return Console.OpenStandardOutput();
        var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, BufferSize);
        if (device.CanSeek)
            device.Seek(0, SeekOrigin.End);
        return device;
    }

    /// <summary>
    /// A named pipe, open for writing once it has a reader; or null for any other file. Only opening it tells a pipe from an empty
    /// file, and closing it would end the reader's input, so it is opened just once.
    /// </summary>
    private static FileStream? OpenPipe(string target)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(target) is not { Exists: true, Length: 0 })
            return null;
        var stream = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, BufferSize);
        if (!stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }

    private static string Draft(string folder) => Path.Combine(folder, $".sccp-{Random.Shared.NextInt64():x}.tmp");

    private static void Probe(string folder) => File.Create(Draft(folder), 1, FileOptions.DeleteOnClose).Dispose();

    /// <summary>The full path with every symbolic link on it followed.</summary>
    private static string RealPath(string path, int links = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        string folder = RealPath(parent, links), real = Path.Combine(folder, Path.GetFileName(full));
        if (new FileInfo(real).LinkTarget is not { } link)
            return real;
        return links < MostLinks ? RealPath(Path.Combine(folder, link), links + 1) : throw new IOException("Its links form a loop.");
    }
}
