using System.Globalization;
using System.Net;
using System.Text;

namespace Sccp.Reports;

/// <summary>Writes markup in which whatever is interpolated stays text, so that no caller can forget to escape a name.</summary>
internal sealed class HtmlWriter(Stream stream)
{
    public void Write(FormattableString markup)
    {
        object?[] texts = [.. markup.GetArguments().Select(AsText)];
        stream.Write(Encoding.UTF8.GetBytes(string.Format(CultureInfo.InvariantCulture, markup.Format, texts) + "\n"));
    }

    public void WriteAssets(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            using Stream asset = typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!;
            asset.CopyTo(stream);
        }
    }

    private static string? AsText(object? value) => WebUtility.HtmlEncode(Convert.ToString(value, CultureInfo.InvariantCulture));
}
