using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Tables;

namespace Sccp.Files.Parts;

/// <summary>The files that a problem file names.</summary>
internal sealed class LinkedFiles(string problemPath, ValueReader values)
{
    /// <summary>The keys that say where a table is and how it is written.</summary>
    public static string[] TableKeys => ["file", "sheet", "encoding", "decimal"];

    /// <summary>The full path of each file, the problem file first.</summary>
    public List<string> Paths { get; } = [Path.GetFullPath(problemPath)];

    /// <summary>The path under the key <c>file</c>, taken from the problem file's folder.</summary>
    public string? Resolve(Fields fields)
    {
        if (fields.RequiredText("file") is not { } name)
            return null;
        if (name.Any(char.IsControl))
        {
            values.Findings.Error(fields.Place, "The path holds a control character. Part its folders by /, not by a backslash.");
            return null;
        }
        string folder = Path.GetDirectoryName(problemPath) ?? "", path = Path.Combine(folder, name);
        // A file written on Windows may part its folders by backslashes.
        if (!File.Exists(path))
            path = Respell(Path.Combine(folder, name.Replace('\\', '/')));
        if (!Paths.Contains(Path.GetFullPath(path)))
            Paths.Add(Path.GetFullPath(path));
        return path;
    }

    public TableFile? Table(Fields fields)
    {
        int errors = values.Findings.ErrorCount;
        var file = new TableFile(Resolve(fields) ?? "", fields["file"]?.Place ?? fields.Place)
        {
            Sheet = fields.Text("sheet"),
            Encoding = fields.Text("encoding") is { } name ? TextDecoding.Named(name) : null,
            DecimalMark = values.Keyword(fields["decimal"], "'decimal'", ".", ",")?[0],
        };
        if (fields["encoding"] is Scalar encoding && file.Encoding is null)
            values.Mismatch(encoding, "'encoding'", "a code page such as windows-1251 or shift_jis");
        return values.Findings.ErrorCount == errors && file.Path.Length > 0 ? file : null;
    }

    /// <summary>The file whose name differs only in case or in how its accents are stored, as Windows and macOS would find it.</summary>
    private static string Respell(string path)
    {
        string name = Path.GetFileName(path);
        bool IsAlike(string other) => TextDecoding.Clean(other).Equals(name, StringComparison.OrdinalIgnoreCase);
        string[] alike = [.. InputStream.Neighbours(path).Where(IsAlike)];
        return !File.Exists(path) && alike is [var only] ? Path.Combine(Path.GetDirectoryName(path)!, only) : path;
    }
}
