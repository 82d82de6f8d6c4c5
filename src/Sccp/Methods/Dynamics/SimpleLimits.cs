using Sccp.Preparation;
using Sccp.Problems;

namespace Sccp.Methods.Dynamics;

/// <summary>
/// Puts values that an interior point leaves a hair from their own limits exactly on them, so that what is off is exactly zero.
/// </summary>
/// <param name="problem">The localised problem.</param>
/// <param name="sizes">Its natural sizes.</param>
/// <param name="snaps">Whether values inside their limits are moved too, and not only those outside.</param>
internal sealed class SimpleLimits(DynamicProblem problem, NaturalSizes sizes, bool snaps)
{
    /// <summary>The share of a variable's size within which it counts as at its limit.</summary>
    private double Hair => snaps ? 1e-10 : 0;

    /// <summary>The controls, which share one list of times, tidied by each limit that is constant over an interval.</summary>
    public PiecewisePolynomial[] Tidy(PiecewisePolynomial[] controls)
    {
        ILookup<int, PathForm> limits = problem.Constraints
            .Where(constraint => constraint is { Cone.Kind: ConeKind.Nonnegative, Rows: [{ Terms: [{ IsOfControl: true }] }] })
            .ToLookup(constraint => constraint.Rows[0].Terms[0].Unknown.Index, constraint => constraint.Rows[0]);
        return [.. controls.Select((control, j) => Tidy(control, [.. limits[j]], Hair * sizes.Controls[j]))];
    }

    /// <summary>The starting levels, with the free ones tidied by the conditions on them alone.</summary>
    public double[] Tidy(double[] start)
    {
        double[] tidy = [.. start];
        foreach (PointConstraint condition in problem.Conditions)
        {
            if (condition is { Cone.Kind: ConeKind.Nonnegative, Rows: [{ Terms: [{ Time: 0, Unknown.Index: var i } term] } row] }
                && problem.States[i].Initial is null && !Array.Exists(problem.Lumps, lump => lump.State == i && lump.Time == 0))
            {
                Snap(tidy.AsSpan(i, 1), term.Coefficient, row.Offset, Hair * sizes.States[i]);
            }
        }
        return tidy;
    }

    private static PiecewisePolynomial Tidy(PiecewisePolynomial control, PathForm[] limits, double hair)
    {
        var pieces = new PiecewisePolynomial.Builder();
        Span<double> buffer = stackalloc double[control.Degree + 1];
        for (int piece = 0; piece < control.Count; piece++)
        {
            Span<double> own = buffer[..control[piece].Length];
            control[piece].CopyTo(own);
            double time = control.Times[piece];
            foreach (PathForm limit in limits)
            {
                if (limit.Offset[limit.Offset.PieceAt(time)] is [double offset])
                    Snap(own, limit.Terms[0].Coefficient.At(time), offset, hair);
            }
            pieces.Add(own.ContainsAnyExcept(own[0]) ? own : own[..1]);
        }
        return pieces.Build(control.Times);
    }

    /// <summary>Makes coefficient × value + offset exactly zero wherever it is negative, or nearly so.</summary>
    private static void Snap(Span<double> values, double coefficient, double offset, double hair)
    {
        foreach (ref double value in values)
        {
            if (coefficient != 0 && coefficient * value + offset < hair * Math.Abs(coefficient))
                value = 0 - offset / coefficient;
        }
    }
}
