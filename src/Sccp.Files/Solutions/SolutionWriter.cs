using System.Collections.Immutable;
using Sccp.Files.Output;

namespace Sccp.Files.Solutions;

/// <summary>Writes a solution as JSON.</summary>
internal sealed class SolutionWriter(TreeWriter json, Result result)
{
    private readonly Solution solution = result.Solution;

    public void Write(bool withTrajectories) => json.Map(() =>
    {
        Outcome();
        if (result.Formulation.Calendar is { } calendar)
            Calendar(calendar);
        Work();
        if (!withTrajectories)
        {
            Choices();
            return;
        }
        if (result.Formulation.Origin is { } origin)
            Origin(origin);
        if (result.HasPlan && (result.Formulation.Kind != FormulationKind.Canonical || solution.Dynamic is not null))
            Plan();
        if (solution.Dynamic is { } dynamic)
            new DynamicWriter(json.Key("dynamic")).Write(dynamic);
        if (solution.Primal is { } primal)
            Primal("primal", primal);
        if (solution.Dual is { } dual)
            Dual("dual", dual);
        if (solution.Infeasibility is { } ray)
            Dual("dual_ray", ray);
        if (solution.Unboundedness is { } proof)
        {
            Primal("feasible_plan", proof.Plan);
            Primal("primal_ray", proof.Ray);
        }
    });

    private void Outcome()
    {
        json.Key("format").Number(solution.Dynamic is null ? 1 : SolutionFile.Format);
        json.Key("status").Text(SolutionReader.Statuses[(int)solution.Status]);
        json.Key("objective").Number(solution.Objective);
        json.Key("lower_bound").Number(solution.LowerBound);
        json.Key("upper_bound").Number(solution.UpperBound);
        json.Key("gap").Number(solution.Gap);
        json.Key("intervals").Number(solution.Intervals);
        json.Key("seconds").Number(solution.Elapsed.TotalSeconds);
        json.Key("requested_gap").Number(solution.RequestedGap);
        json.Key("requested_abs_gap").Number(solution.RequestedAbsoluteGap);
        json.Key("rigorous").Flag(solution.Rigorous);
        if (result.Formulation.Origin is { } origin)
            json.Key("start").Number(origin.Time);
        if (solution.Status == SolveStatus.Infeasible)
        {
            json.Key("infeasible_from").Number(result.InfeasibleFrom);
            Constraints("conflict", result.Conflict, solution.Conflict);
        }
        if (solution.Status == SolveStatus.Unbounded)
            Constraints("runaway", result.Runaway, solution.Runaway);
        if (result.Explanation is { } explanation)
            json.Key("explanation").Text(explanation);
        json.Key("notes").Texts(solution.Notes);
    }

    private void Calendar(PlanCalendar calendar) => json.Key("calendar").Map(() =>
    {
        json.Key("start").Text(calendar.Stamp(0));
        if (calendar.Zone is { } zone)
            json.Key("time_zone").Text(zone);
        json.Key("unit_seconds").Number(calendar.Unit.TotalSeconds);
    });

    private void Work()
    {
        SolveStatistics work = solution.Statistics;
        json.Key("statistics").Line(
            ("iterations", work.Iterations), ("largest_partition", work.LargestPartition),
            ("analysis", work.Analysis.TotalSeconds), ("factorization", work.Factorization.TotalSeconds),
            ("substitution", work.Substitution.TotalSeconds), ("certification", work.Certification.TotalSeconds));
        json.Key("history").List(() =>
        {
            foreach (var (elapsed, lower, upper, intervals) in solution.History)
            {
                json.Item().Line(
                    ("seconds", elapsed.TotalSeconds), ("lower_bound", lower), ("upper_bound", upper), ("intervals", intervals));
            }
        });
    }

    private void Constraints(string key, ImmutableArray<string> names, ImmutableArray<ConstraintId> rows)
    {
        json.Key(key).Texts(names);
        json.Key($"{key}_rows").Texts(rows.Select(row => row.ToString()));
    }

    private void Origin(Modeling.ReplanOrigin origin) => json.Key("origin").Map(() =>
    {
        json.Key("observed").Map(() =>
        {
            foreach (var (name, level) in origin.Observed)
                json.Key(name).Number(level);
        });
        json.Key("states").Numbers(origin.States);
        json.Key("totals").Numbers(origin.Totals);
        if (origin.Scalars.Length > 0)
            json.Key("scalars").Numbers(origin.Scalars);
    });

    private void Plan() => json.Key("plan").Map(() =>
    {
        json.Key("times").Numbers(result.Times.AsSpan());
        if (result.Formulation.Calendar is { } calendar)
            json.Key("dates").Texts(result.Times.Select(calendar.Stamp));
        Curves("rates", result.Rates);
        Curves("levels", result.Levels);
        if (result.Rates.Where(rate => !rate.Shapes.IsEmpty).ToList() is [_, ..] shaped)
            json.Key("rate_shapes").Map(() => shaped.ForEach(rate => json.Key(rate.Name).Rows(SavedPlan.Shapes(rate))));
        Choices();
    });

    private void Choices()
    {
        if (result.Choices.Count == 0)
            return;
        json.Key("choices").Map(() =>
        {
            foreach (var (name, value) in result.Choices)
                json.Key(name).Number(value);
        });
    }

    private void Curves(string key, CurveSet curves) => json.Key(key).Map(() =>
    {
        foreach (Curve curve in curves)
            json.Key(curve.Name).Numbers(curve.Values.AsSpan());
    });

    private void Primal(string key, PrimalTrajectory primal) => json.Key(key).Map(() =>
    {
        json.Key("times").Numbers(primal.Times.AsSpan());
        json.Key("u").Rows(primal.U);
        json.Key("x").Rows(primal.X);
    });

    private void Dual(string key, DualTrajectory dual) => json.Key(key).Map(() =>
    {
        json.Key("times").Numbers(dual.Times.AsSpan());
        json.Key("p").Rows(dual.P);
        json.Key("q").Rows(dual.Q);
        json.Key("impulses").List(() =>
        {
            foreach (Impulse impulse in dual.Impulses)
                Impulse(impulse);
        });
    });

    private void Impulse(Impulse impulse) => json.Item().Map(() =>
    {
        json.Key("time").Number(impulse.Time);
        json.Key("side").Text(impulse.Side == ImpulseSide.Before ? "before" : "after");
        json.Key("mass").Numbers(impulse.Mass.AsSpan());
    });
}
