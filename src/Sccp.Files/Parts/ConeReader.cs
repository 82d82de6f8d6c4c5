using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Parts;

/// <summary>Reads a cone as a list of blocks.</summary>
internal sealed class ConeReader(ValueReader values)
{
    /// <summary>The largest semidefinite block whose rows are within <see cref="Limits.Dimension"/>.</summary>
    private const int LargestOrder = 1413;

    /// <summary>The word for each <see cref="ConeKind"/>, in the order of that enumeration.</summary>
    public static string[] Words => ["zero", "free", "nonnegative", "soc", "rsoc", "psd", "exp", "dual_exp", "power", "dual_power"];

    /// <summary>The blocks, or null if the cone is left out or wrong.</summary>
    public List<Cone>? Read(Node? node, string name, Extent extent)
    {
        int errors = values.Findings.ErrorCount;
        if (values.List(node, name) is not { } items)
            return null;
        string[] keys = [.. Words, "repeat"];
        var blocks = new List<Cone>();
        long rows = 0;
        foreach (Node item in items)
        {
            if (values.Map(item, $"a block of {name}", keys) is not { } fields)
                continue;
            int repeat = values.Whole(fields["repeat"], "'repeat'", 0, Limits.Dimension) ?? 1;
            if (Block(fields) is not { Size: > 0 } block)
                continue;
            if ((rows += (long)repeat * block.Size) > Limits.Dimension)
            {
                values.Findings.Error(item.Place, $"The blocks of {name} pass the limit of {Limits.Dimension} rows. Check their sizes.");
                return null;
            }
            for (int i = 0; i < repeat; i++)
                blocks.Add(block);
        }
        return values.Findings.ErrorCount == errors && extent.Agree((int)rows, name, "row", "rows", node!) ? blocks : null;
    }

    private Cone? Block(Fields fields)
    {
        Member[] kinds = Array.FindAll(fields.Map.Members, member => member.Key != "repeat");
        if (kinds is not [var (word, _, node)])
        {
            values.Findings.Error(fields.Place, "A block names exactly one cone, as in {soc: 3}. Give each cone a block of its own.");
            return null;
        }
        string what = $"'{word}'";
        return (ConeKind)Array.IndexOf(Words, word) switch
        {
            ConeKind.Zero => Sized(0, Limits.Dimension, Cone.Zero),
            ConeKind.Free => Sized(0, Limits.Dimension, Cone.Free),
            ConeKind.Nonnegative => Sized(0, Limits.Dimension, Cone.Nonnegative),
            ConeKind.SecondOrder => Sized(1, Limits.Dimension, Cone.SecondOrder),
            ConeKind.RotatedSecondOrder => Sized(2, Limits.Dimension, Cone.RotatedSecondOrder),
            ConeKind.Semidefinite => Sized(1, LargestOrder, Cone.Semidefinite),
            ConeKind.Exponential => values.Whole(node, what, 3, 3) is null ? null : Cone.Exponential,
            ConeKind.DualExponential => values.Whole(node, what, 3, 3) is null ? null : Cone.DualExponential,
            ConeKind.Power => Exponent(node, what) is { } exponent ? Cone.Power(exponent) : null,
            ConeKind.DualPower => Exponent(node, what) is { } exponent ? Cone.DualPower(exponent) : null,
            _ => null,
        };

        Cone? Sized(int least, int most, Func<int, Cone> make) => values.Whole(node, what, least, most) is { } size ? make(size) : null;
    }

    private double? Exponent(Node node, string what)
    {
        double? exponent = values.Number(node, what);
        if (exponent is null or (> 0 and < 1))
            return exponent;
        values.Mismatch(node, what, "an exponent between 0 and 1");
        return null;
    }
}
