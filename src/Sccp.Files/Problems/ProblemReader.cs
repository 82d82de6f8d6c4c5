using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Problems;

/// <summary>Reads a problem file's top level, and hands it to the reader of its kind.</summary>
internal static class ProblemReader
{
    public static ProblemFile? Read(string path, Findings findings)
    {
        var values = new ValueReader(findings);
        var files = new LinkedFiles(path, values);
        Node document = Document.Read(path, findings);
        if (document is not Mapping root)
            throw new InputException(document.Place, "This is not a problem file, which has lines such as 'kind: network' and 'horizon: 10'.");
        Fields top = values.Map(root, "a problem of kind sccp", ["kind", "horizon", .. CanonicalReader.Keys])!;
        values.Keyword(top.Required("kind"), "'kind'", "sccp");
        Problem? problem = new CanonicalReader(new(top, values, files)).Read();
        return problem is null ? null : new(problem, [.. files.Paths], findings.Warnings);
    }
}
