using System.Text;

namespace Sccp.Cli.Screen;

/// <summary>Writes each message at once, and drops it if it cannot: a full log or a lost terminal must not cost the result.</summary>
internal sealed class MessageWriter(Stream stream, Encoding encoding) : TextWriter
{
    public override Encoding Encoding => encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            stream.Write(encoding.GetBytes(value ?? ""));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so.
        }
    }
}
