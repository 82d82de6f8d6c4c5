using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>A stretch of time within one piece of all data, in the direction of travel; or one side of an instant.</summary>
internal readonly record struct Window(double From, double To, ImpulseSide Side = ImpulseSide.After)
{
    public bool IsInstant => From == To;

    public double Length => Math.Abs(To - From);

    /// <summary>Writes a datum as a series in the powers of s, which runs from 0 to 1 over the window, and returns it.</summary>
    public Span<double> Read(PiecewisePolynomial datum, Span<double> buffer)
    {
        if (datum.IsConstant || IsInstant)
        {
            buffer[0] = datum.IsConstant ? datum.Coefficients[0] : Side == ImpulseSide.After ? datum.At(From) : datum.Before(From);
            return buffer[..1];
        }
        Span<double> series = datum.Between(From, To, buffer);
        Bernstein.ToPowers(series);
        return series;
    }
}
