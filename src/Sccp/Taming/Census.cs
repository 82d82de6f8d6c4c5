namespace Sccp.Taming;

/// <summary>The sizes that occur among a problem's amounts, or among its costs, and which of them stand apart from the rest.</summary>
internal sealed class Census
{
    /// <summary>A number this large, as it was typed, may well stand for "endless" or "never".</summary>
    public const double TypedBig = 1e5;

    /// <summary>A number is big only at this multiple of the ordinary ones. Below it, the solver is not disturbed.</summary>
    public const double Apart = 1e3;

    /// <summary>In units in which nothing looks big, or everything does, it takes a gap this wide between the sizes.</summary>
    private const double WideGap = 1e5;

    /// <summary>Big numbers within this factor of each other are given back to the solver together.</summary>
    private const double Tier = 32;

    /// <summary>The binary exponents that occur. A number that is typed a hundred times counts once.</summary>
    private readonly SortedSet<int> exponents = [];
    private int latest = int.MinValue;
    private double largestOrdinary, largestNeeded;

    /// <summary>The size from which numbers are big, or +∞ if none is.</summary>
    public double Threshold
    {
        get
        {
            double ordinary = Math.Max(largestOrdinary, largestNeeded);
            return FirstFrom(Math.Min(ordinary > 0 ? Apart * ordinary : double.PositiveInfinity, AboveWideGap()));
        }
    }

    /// <summary>
    /// Counts a number. One that is needed, such as a demand or a reward, shapes the plan whatever its size, and cannot be big.
    /// </summary>
    public void Add(double typed, double scale, bool isNeeded)
    {
        double size = Math.Abs(typed) * scale;
        if (typed == 0 || typed >= Problem.NoLimit)
            return;
        int exponent = Math.ILogB(size);
        if (exponent != latest)
            exponents.Add(latest = exponent);
        if (isNeeded)
            largestNeeded = Math.Max(largestNeeded, size);
        else if (Math.Abs(typed) < TypedBig)
            largestOrdinary = Math.Max(largestOrdinary, size);
    }

    /// <summary>The threshold once the least of the big numbers have proved to matter.</summary>
    public double Raised(double threshold) => FirstFrom(Tier * threshold);

    /// <summary>About the largest size below a threshold.</summary>
    public double LargestBelow(double threshold) =>
        Math.ScaleB(2, exponents.LastOrDefault(exponent => Math.ScaleB(1, exponent) < threshold));

    /// <summary>The largest size of all, or a little more.</summary>
    public double Largest => LargestBelow(double.PositiveInfinity);

    /// <summary>The least power of two from which some numbers reach a size, or +∞.</summary>
    private double FirstFrom(double size) =>
        exponents.Select(exponent => Math.ScaleB(1, exponent)).FirstOrDefault(power => 2 * power > size, double.PositiveInfinity);

    /// <summary>The first size past a wide gap in the upper half of the sizes. One in the lower half sets tiny numbers apart.</summary>
    private double AboveWideGap()
    {
        double[] sizes = [.. exponents.Select(exponent => Math.ScaleB(1, exponent))];
        for (int k = (sizes.Length + 1) / 2; k < sizes.Length; k++)
        {
            if (sizes[k] >= WideGap * sizes[k - 1] && sizes[k] > largestNeeded)
                return sizes[k];
        }
        return double.PositiveInfinity;
    }
}
