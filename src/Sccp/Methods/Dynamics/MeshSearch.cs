using Sccp.Certificates;
using Sccp.Conic;
using Sccp.Preparation;
using Sccp.Problems;
using Sccp.Transcription.Dynamics;
using static Sccp.Methods.Dynamics.PolynomialSettings;

namespace Sccp.Methods.Dynamics;

/// <summary>The mesh, the degree and the units of the <see cref="PolynomialMethod"/>, and the moves that change them.</summary>
internal sealed class MeshSearch
{
    private readonly DynamicIncumbent best;
    private readonly SolveContext context;
    private readonly Localization local;
    private readonly double[] breaks;
    private readonly bool keepsDegree, isExact, hasCurvedCones, hasSquaredControls;
    private readonly int openingIntervals;
    private Restrictions restrictions;
    private double[] mesh, earlierMesh;
    private int degree, rescalings, stalls;
    private bool completes = true;
    private double lastGap = double.PositiveInfinity;

    public MeshSearch(DynamicIncumbent best, SolveContext context, int? degree, int? intervals, double[] nodes)
    {
        this.best = best;
        this.context = context;
        DynamicProblem problem = best.Problem;
        local = new(problem);
        breaks = problem.Breaks();
        keepsDegree = degree is not null;
        isExact = intervals is not null;
        hasCurvedCones = Array.Exists(problem.Constraints, constraint => !constraint.Cone.IsLinear);
        hasSquaredControls = problem.RunningSquares.SelectMany(square => square.Terms).Any(term => term.IsOfControl);

        // A given mesh is not refined, so it gets no chance to show that steps do not serve.
        bool isCurved = hasSquaredControls || Array.Exists(best.Reading.Data, datum => datum.Degree > 0)
            || (isExact && (hasCurvedCones || problem.RunningSquares.Length > 0));
        this.degree = degree ?? (isCurved ? Curved : 0);
        restrictions = new(best, local, NaturalSizes.Guess(local.Problem), context);
        IEnumerable<double> even = Enumerable.Range(0, intervals ?? 0).Select(k => problem.Horizon * k / intervals!.Value);
        mesh = TimeAxis.Union([.. breaks, .. nodes, .. even], problem.Horizon);
        if (!isExact)
            mesh = Cutting.Cut(mesh, OpeningPieces);
        earlierMesh = mesh;
        openingIntervals = Intervals;
    }

    /// <summary>Whether the dynamics magnify rounding errors so much that these, and not the mesh, hold the gap open.</summary>
    public bool IsLostToRounding => restrictions.Departure >= Math.Max(best.Allowed, best.Gap / 4);

    private int Intervals => mesh.Length - 1;

    private bool IsLong => breaks.Length > LongMesh;

    private int Curved => IsLong ? 1 : CurvedDegree;

    /// <summary>The degree of what is never shown as steps, and so is curved wherever that is cheap.</summary>
    private int HiddenDegree => IsLong || best.Reading.Rows.Length > ManyRows ? degree : Math.Max(degree, CurvedDegree - 1);

    private Degrees PlanDegrees => new(degree, keepsDegree ? degree : HiddenDegree + 1);

    private Degrees PriceDegrees => new(HiddenDegree, HiddenDegree + 1);

    /// <summary>The gap to which a round's programs are solved: well within the one asked for, or else within the one at hand.</summary>
    private Target Accuracy => isExact ? new(ExactAccuracy, 0) : new(
        Math.Min(ProgramShare * best.Target.Relative, LoosestAccuracy),
        Math.Max(ProgramShare * best.Target.Absolute, double.IsFinite(best.Gap) && degree > 0 ? RoundShare * best.Gap : 0));

    /// <summary>Offers the best plan and the best prices on the mesh.</summary>
    public void SolveRound()
    {
        context.Log?.Write($"mesh: {Intervals} intervals, degree {degree}");
        Audited<DynamicPlan>? plan = OfferPlan();
        if (best.Plan is null && Intervals > openingIntervals && best.Reading.Amounts.Largest >= DataScale.Big)
            plan = OfferPlanInBigUnits();
        completes = completes && plan is not null && stalls == 0 && Complete(plan.Trajectory);
        if (!completes && !best.MeetsTarget && restrictions.FindPrices(mesh, PriceDegrees, Accuracy) is { } prices)
            best.Offer(prices);
        context.Log?.Write($"bounds: cost {best.Cost:G12}, at least {best.Bound:G12}, gap {best.Gap:0.0e0}");
        best.Report(Intervals);
    }

    /// <summary>Cuts the intervals that hold the gap, or raises the degree. Returns false if the mesh can be made no finer.</summary>
    public bool Refine()
    {
        var density = new GapDensity(best.Reading, best.Plan!, best.Prices!, mesh, breaks);
        stalls = best.Gap > Stall * lastGap ? stalls + 1 : 0;
        lastGap = best.Gap;
        if (degree == 0 && !keepsDegree && StepsAreTooMany(density.Shares))
        {
            degree = Curved;
            mesh = Intervals > FewSteps ? earlierMesh : mesh;
            lastGap = double.PositiveInfinity;
            return true;
        }
        double aim = Math.Max(AimShare * best.Allowed, BoldestAim * best.Gap);
        int[] pieces = Cutting.Pieces(density.Shares, aim, order: degree == 0 || hasCurvedCones ? 2 : 3);

        // The cause of a gap need not lie where it shows, and the gap of a condition shows nowhere. Then every interval is halved.
        bool isBlind = stalls > 1 || density.Shares.Sum() < best.Gap / 2;
        double[] finer = Cutting.Cut(mesh, i => Math.Clamp(pieces[i], isBlind ? 2 : 1, stalls > 0 ? 2 : int.MaxValue));
        return Take(TimeAxis.Union([.. finer, .. TowardSwitches(density, aim), .. TowardBreaks()], mesh[^1]));
    }

    /// <summary>Gives a side that has no solution yet more freedom everywhere. Returns false if there is no more to give.</summary>
    public bool Widen()
    {
        if (Intervals > Math.Max(MostWidened, 2 * openingIntervals))
            return false;
        if (degree == 0 && !keepsDegree && Intervals > FewSteps)
        {
            degree = Curved;
            return true;
        }
        return Take(Cutting.Cut(mesh, _ => Intervals < FewestIntervals ? 2 * FewestIntervals : 2));
    }

    /// <summary>
    /// Solves for a plan in steps again without the nodes at which it does not change, and keeps that if it serves as well.
    /// </summary>
    public void Shorten()
    {
        HashSet<double> needed = [.. breaks];
        for (int pass = 0; degree == 0 && pass < MostShortenings; pass++)
        {
            // The first pass also clears a small plan of the noise that an interior point leaves.
            DynamicPlan plan = best.Plan!;
            double[] fewer = Array.FindAll(plan.Times, time =>
                needed.Contains(time) || plan.Controls.Any(control => Varies(control, time)));
            if (fewer.Length == plan.Times.Length && (IsLong || pass > 0))
                return;
            context.Log?.Write($"mesh: shortened to {fewer.Length - 1} intervals");
            if (!best.Exchange(restrictions.FindPlan(fewer, PlanDegrees, IsLong ? Accuracy : new(ExactAccuracy, 0))) || IsLong)
                return;
        }
    }

    /// <summary>Offers the best plan on the mesh, again in better units if it shows the present ones to be far out.</summary>
    private Audited<DynamicPlan>? OfferPlan()
    {
        while (true)
        {
            Audited<DynamicPlan>? plan = restrictions.FindPlan(mesh, PlanDegrees, Accuracy);
            best.Offer(plan);
            if (plan is null || !Rescale(plan))
                return plan;
        }
    }

    /// <summary>Tries the units in which big numbers are taken at their word, and keeps them if they give a plan.</summary>
    private Audited<DynamicPlan>? OfferPlanInBigUnits()
    {
        context.Log?.Write($"units: big numbers are taken at their word");
        Restrictions modest = restrictions;
        int rescaled = rescalings;
        restrictions = new(best, local, NaturalSizes.Guess(local.Problem, trustsBigNumbers: true), context);
        Audited<DynamicPlan>? plan = OfferPlan();
        if (best.Plan is not null)
            return plan;
        restrictions = modest;
        rescalings = rescaled;
        return null;
    }

    /// <summary>Offers the prices that follow from a plan alone, and returns whether they are good enough to go on with.</summary>
    private bool Complete(DynamicPlan plan) => restrictions.Completion is { } completion
        && best.Offer(completion.Of(plan, context.Cancellation)) && best.Gap <= Math.Max(best.Allowed, RoughCompletion * best.Terms);

    /// <summary>
    /// Nodes that close in on each end of an interval at which a switch may hide more of the gap than an interval may keep.
    /// </summary>
    private IEnumerable<double> TowardSwitches(GapDensity density, double aim)
    {
        // Squares of controls round off a switch, and only a stall makes it suspect.
        if (stalls == 0 && hasSquaredControls)
            yield break;
        (int Node, int Other, double Hidden)[] ends =
        [
            .. density.HiddenAtStart.Select((hidden, i) => (i, i + 1, HiddenShare * hidden)),
            .. density.HiddenAtEnd.Select((hidden, i) => (i + 1, i, HiddenShare * hidden)),
        ];
        int[] pieces = Cutting.Pieces([.. ends.Select(end => end.Hidden)], aim, order: 2);
        foreach (((int node, int other, _), int count) in ends.Zip(pieces))
        {
            for (int parts = 2; parts <= count; parts *= 2)
                yield return Cutting.Node(mesh, Math.Min(node, other), node < other ? 1 : parts - 1, parts);
        }
    }

    /// <summary>
    /// After a stall, nodes that close in on each break. A price or a control may want to be an impulse there, and its absence shows as a
    /// gap somewhere else.
    /// </summary>
    private IEnumerable<double> TowardBreaks()
    {
        if (stalls == 0 || IsLong)
            yield break;
        foreach (int node in breaks.Select(time => Array.BinarySearch(mesh, time)))
        {
            foreach (int parts in LayerParts)
            {
                if (node > 0 && mesh[node] - mesh[node - 1] > ThinnestLayer * mesh[^1])
                    yield return Cutting.Node(mesh, node - 1, parts - 1, parts);
                if (node < Intervals && mesh[node + 1] - mesh[node] > ThinnestLayer * mesh[^1])
                    yield return Cutting.Node(mesh, node, 1, parts);
            }
        }
    }

    private int OpeningPieces(int interval)
    {
        double length = mesh[interval + 1] - mesh[interval], share = length / best.Problem.Horizon;
        double speed = restrictions.Speed(mesh[interval], mesh[interval + 1]);
        double forSpeed = Math.Min(speed * length / Transcriber.Reach, share * MostOpeningIntervals);
        return (int)Math.Ceiling(Math.Max(forSpeed, degree > 0 ? share * FewestIntervals : 0));
    }

    /// <summary>
    /// Forecasts the steps that the plan's staircases need. Where it should curve, k pieces divide a share by k² at best, and the fewest
    /// pieces in all are then (Σ ∛share)^1.5 / √aim. A switch is no staircase, and needs few steps however fine.
    /// </summary>
    private bool StepsAreTooMany(double[] shares)
    {
        double roots = 0, run = 0;
        for (int i = 1, stairs = 0; i < Intervals; i++)
        {
            bool isBreak = Array.BinarySearch(breaks, mesh[i]) >= 0;
            if (!isBreak && !Jumps(best.Plan!, mesh[i]))
            {
                stairs = 0;
                run = 0;
                continue;
            }
            stairs += isBreak ? 0 : 1;
            run += Math.Cbrt(Math.Max(shares[i], 0));
            if (stairs < FewestStairs)
                continue;
            roots += run;
            run = 0;
        }
        return Math.Pow(roots, 1.5) / Math.Sqrt(best.Allowed) > Math.Max(FewSteps, MostStepGrowth * openingIntervals);
    }

    private static bool Jumps(DynamicPlan plan, double time) =>
        Array.Exists(plan.Controls, control => Math.Abs(control.At(time) - control.Before(time)) > LeastStair * control.Largest);

    /// <summary>Whether a control is other than one constant on the two sides of an inner node.</summary>
    private static bool Varies(PiecewisePolynomial control, double time)
    {
        int piece = control.PieceAt(time);
        double[] both = [.. control[piece - 1], .. control[piece]];
        return both.Max() - both.Min() > SameStep * control.Largest;
    }

    private bool Take(double[] finer)
    {
        bool isFiner = finer.Length > mesh.Length && finer.Length <= TimeAxis.MostIntervals;
        earlierMesh = mesh;
        mesh = finer;
        return isFiner;
    }

    /// <summary>Changes the units if a plan, sound or not, shows them to be far out. Returns whether it did.</summary>
    private bool Rescale(Audited<DynamicPlan> plan)
    {
        if (rescalings == MostRescalings || !double.IsFinite(plan.Audit.Value) || plan.Audit.Doubt > Audit.Tolerance * plan.Audit.Stake)
            return false;
        double[] peaks = local.PeaksOf(plan.Trajectory);
        if (restrictions.Sizes.Corrected(local.Problem, peaks, plan.Audit.Terms) is not { } sizes)
            return false;
        context.Log?.Write($"units: corrected by what the plan does");
        rescalings++;
        restrictions = new(best, local, sizes, context);
        return true;
    }
}
