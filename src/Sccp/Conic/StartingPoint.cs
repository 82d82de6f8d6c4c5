using Sccp.Conic.Cones;
using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic;

/// <summary>Interior points to start from.</summary>
internal static class StartingPoint
{
    /// <summary>The cones' centre, at each block's natural scale.</summary>
    public static void Centre(ConicProgram program, Iterate point)
    {
        point.Clear();
        ConeProduct.AddCentre(program, new(1), point);
    }

    /// <summary>A guess, with enough of the cones' centre added to make it interior.</summary>
    public static void Near(ConicProgram program, Iterate guess, Iterate point, ConeProduct cones, LongVectors vectors)
    {
        Centre(program, point);
        cones.Scale();
        MoveInside(guess, point, cones, Starting.LeastShiftOfGuess);
        point.CopyFrom(guess, vectors);
    }

    /// <summary>
    /// Moves a point that is too near the boundary toward the cones' centre, until x'z has grown by about a given amount.
    /// </summary>
    public static void Loosen(ConicProgram program, Iterate point, double growth)
    {
        var centre = new Iterate(program.Rows, program.Columns);
        Centre(program, centre);
        double linear = (Vectors.Dot(point.X, centre.Z) + Vectors.Dot(centre.X, point.Z)) / 2;
        double square = Vectors.Dot(centre.X, centre.Z);
        if (square > 0)
            point.Add(new(growth / (linear + Math.Sqrt(linear * linear + square * growth))), centre);
    }

    /// <summary>Mehrotra's point: the least x and z that meet the equations, moved well inside the cones.</summary>
    public static void LeastSquares(ConicProgram program, Iterate point, ConeProduct cones, NewtonSystem newton)
    {
        Centre(program, point);
        cones.Scale();
        newton.Factor(point, 0);
        Direction primal = newton.NewDirection(), least = newton.NewDirection();
        newton.Solve(program.B, null, null, primal);
        newton.Solve(null, program.C, null, least);
        newton.Vectors.Assign(1, primal.X, least.X);

        MoveInside(least, point, cones, Starting.LeastShift);
        double half = Vectors.Dot(least.X, least.Z) / 2;
        if (cones.Degree > 0)
            least.Add(new PrimalDual(half / Vectors.Dot(point.X, least.Z), half / Vectors.Dot(least.X, point.Z)), point);
        point.CopyFrom(least, newton.Vectors);
    }

    /// <summary>Adds somewhat more of the centre, at which the cones are scaled, than a point needs to be interior.</summary>
    private static void MoveInside(Iterate point, Iterate centre, ConeProduct cones, double leastShift)
    {
        PrimalDual longest = cones.MaxStep(point, 1 / leastShift);
        point.Add(new PrimalDual(Starting.ShiftFactor / longest.Primal, Starting.ShiftFactor / longest.Dual), centre);
    }
}
