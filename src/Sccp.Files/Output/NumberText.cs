using System.Globalization;

namespace Sccp.Files.Output;

/// <summary>Writes numbers in the fewest digits that read back as the same double, in any locale.</summary>
internal static class NumberText
{
    public static void WriteNumber(this TextWriter writer, double value)
    {
        if (value == 0)
        {
            writer.Write('0');
            return;
        }
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        int exponent = text[..length].IndexOf('E');
        if (exponent < 0)
        {
            writer.Write(text[..length]);
            return;
        }
        // A YAML 1.1 reader takes 1e+20 for text, and only 1.0e+20 for a number.
        writer.Write(text[..exponent]);
        writer.Write(text[..exponent].Contains('.') ? "e" : ".0e");
        writer.Write(text[(exponent + 1)..length]);
    }

    /// <summary>The nearest number of 15 digits, so that three steps of 0.1 end at 0.3.</summary>
    public static double Tidy(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Writes a line of some fields and then a number.</summary>
    public static void WriteRecord(this TextWriter writer, string fields, double value)
    {
        writer.Write(fields);
        writer.Write(' ');
        writer.WriteNumber(value);
        writer.WriteLine();
    }

    /// <summary>Writes <c>[1, 2, 3]</c>, which is both JSON and YAML.</summary>
    public static void WriteList(this TextWriter writer, ReadOnlySpan<double> values)
    {
        writer.Write('[');
        for (int i = 0; i < values.Length; i++)
        {
            if (i > 0)
                writer.Write(", ");
            writer.WriteNumber(values[i]);
        }
        writer.Write(']');
    }
}
