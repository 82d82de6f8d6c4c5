using Sccp.Files;

namespace Sccp.Cli;

/// <summary>Saves the report, under its problem's title or else its file's name.</summary>
internal static class ReportPage
{
    public static void Write(string path, Result result, string problemPath, double? shift) => OutputFile.Write(path, stream =>
        HtmlReport.Write(result, stream, result.Formulation.Captions.Title ?? Path.GetFileName(problemPath), shift));
}
