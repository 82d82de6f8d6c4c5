namespace Sccp.Certificates;

/// <summary>The largest datum that a ray touches, at the times when it does. A big number elsewhere has no part in its proof.</summary>
internal sealed class Used
{
    public double Largest { get; private set; }

    /// <summary>Notes a multiple of the data, each over its unit if it has one, where the ray's entries are not zero.</summary>
    public void Note(double factor, ReadOnlySpan<double> data, ReadOnlySpan<double> entries, double[]? units = null)
    {
        for (int i = 0; i < entries.Length; i++)
        {
            if (entries[i] != 0)
                Largest = Math.Max(Largest, factor * Math.Abs(data[i]) / (units?[i] ?? 1));
        }
    }
}
