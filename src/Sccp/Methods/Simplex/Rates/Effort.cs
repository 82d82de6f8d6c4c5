namespace Sccp.Methods.Simplex.Rates;

/// <summary>Why the simplex method stopped short of the horizon.</summary>
internal enum Setback
{
    None,

    /// <summary>A rates program has no feasible rates: the prices need an impulse, or the problem is infeasible.</summary>
    NoRates,

    /// <summary>A rates program has no feasible prices: the plan needs an impulse, or the problem is unbounded.</summary>
    NoPrices,

    /// <summary>Rounding hid the order of collisions that are all but tied.</summary>
    Rounding,

    /// <summary>The work or the memory that was allowed is spent.</summary>
    Budget,
}

/// <summary>Counts the work of a solve, so that where it gives up does not depend on the clock.</summary>
/// <param name="budget">The most work, in entries of vectors.</param>
/// <param name="memory">The most bytes.</param>
/// <param name="cancellation">Stops the solve.</param>
internal sealed class Effort(double budget, double memory, CancellationToken cancellation)
{
    public long Work { get; private set; }

    public int Pivots { get; set; }

    public int Collisions { get; set; }

    /// <summary>Collisions of this attempt that led nowhere, or back to an earlier sequence.</summary>
    public int WrongTurns { get; set; }

    /// <summary>Why the last step that failed did so.</summary>
    public Setback Setback { get; private set; }

    public void Spend(long work) => Work += work;

    /// <summary>Notes why a step fails, and returns false for it to pass on.</summary>
    public bool Fail(Setback setback)
    {
        Setback = setback;
        return false;
    }

    public override string ToString() =>
        FormattableString.Invariant($"{Collisions} collisions, {Pivots} pivots and work {Work:0.0e0} so far, {WrongTurns} wrong turns");

    /// <summary>Whether a solve that holds so many numbers may take another step.</summary>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public bool MayGoOn(double numbers = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        return (Work <= budget && numbers * sizeof(double) <= memory) || Fail(Setback.Budget);
    }
}
