using Sccp.Files;

namespace Sccp.Cli;

/// <summary>Saves the report, under the name of its problem.</summary>
internal static class ReportPage
{
    public static void Write(string path, Result result, string problemPath) =>
        OutputFile.Write(path, stream => HtmlReport.Write(result, stream, Path.GetFileName(problemPath)));
}
