namespace Sccp.Certificates;

/// <summary>Measures the data that a ray touches.</summary>
internal static class Used
{
    /// <summary>The largest size, each over its unit if it has one, among the columns of a table that are not zero throughout.</summary>
    public static double Largest(Series table, double[] sizes, double[]? units = null) => Largest(table.Data, sizes, units);

    /// <summary>As for a table, given its rows one after another.</summary>
    public static double Largest(ReadOnlySpan<double> rows, double[] sizes, double[]? units = null)
    {
        double largest = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            if (rows[k] != 0)
                largest = Math.Max(largest, sizes[k % sizes.Length] / (units?[k % sizes.Length] ?? 1));
        }
        return largest;
    }
}
