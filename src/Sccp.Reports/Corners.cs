namespace Sccp.Reports;

/// <summary>
/// Reduces a curve to the points at which it turns. In a large plan most curves do nothing at most steps, so this is
/// what keeps the page small. No value moves by more than the page's digits can show.
/// </summary>
internal static class Corners
{
    private const int KeptDigits = 7;
    private const double Tolerance = 1e-7;

    /// <summary>The corners in order, each as an index into the curve's times and a value. Both ends are among them.</summary>
    public static IEnumerable<(int At, double Value)> Of(Curve curve) =>
        (curve.IsStepwise ? OfSteps(curve) : OfLines(curve)).Select(corner => (corner.At, Digits.Round(corner.Value, KeptDigits)));

    private static IEnumerable<(int At, double Value)> OfSteps(Curve curve)
    {
        double held = double.NaN;
        for (int i = 0; i < curve.Values.Length; i++)
        {
            double value = curve.Values[i];
            if (curve.Times[i + 1] > curve.Times[i] && !(Math.Abs(value - held) <= Tolerance * Math.Abs(value)))
                yield return (i, held = value);
        }
        yield return (curve.Values.Length, held);
    }

    /// <summary>Runs a line on from the last corner for as long as one slope passes close to every point on the way.</summary>
    private static IEnumerable<(int At, double Value)> OfLines(Curve curve)
    {
        var (times, values) = (curve.Times, curve.Values);
        var (corner, least, most) = (0, double.NegativeInfinity, double.PositiveInfinity);
        yield return (0, values[0]);
        for (int i = 1; i + 1 < times.Length; i++)
        {
            if (times[i - 1] < times[i] && times[i] < times[i + 1])
            {
                double slack = Tolerance * Math.Abs(values[i]) / (times[i] - times[corner]);
                least = Math.Max(least, SlopeTo(i) - slack);
                most = Math.Min(most, SlopeTo(i) + slack);
                if (least <= SlopeTo(i + 1) && SlopeTo(i + 1) <= most)
                    continue;
            }
            corner = i;
            least = double.NegativeInfinity;
            most = double.PositiveInfinity;
            yield return (i, values[i]);
        }
        yield return (times.Length - 1, values[^1]);

        double SlopeTo(int i) => (values[i] - values[corner]) / (times[i] - times[corner]);
    }
}
