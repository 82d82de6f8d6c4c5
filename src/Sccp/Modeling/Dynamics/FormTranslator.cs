using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>
/// Writes a builder's forms in the unknowns of a <see cref="DynamicProblem"/>. In a re-plan, the user's choices and the samples from the
/// past are settled, and become numbers.
/// </summary>
internal sealed class FormTranslator(SymbolTable symbols, Unknowns unknowns, Window window, ReplanOrigin? origin)
{
    /// <summary>A copy, since rows that must also hold at one time add samples to it.</summary>
    private readonly Scalars scalars = symbols.Scalars.Copy();

    /// <summary>Choices that hold a sample for use at other times, each with the equality that ties it.</summary>
    public List<PointForm> Ties { get; } = [];

    /// <summary>
    /// The samples so far of states that have no equation. Each is a choice of its own, which the state's rows must bind at that time.
    /// </summary>
    public Queue<Scalar> LooseSamples { get; } = [];

    public Affine At(Affine form, double time) => scalars.At(form, time);

    /// <summary>The last time that a steady form reads. A choice that is still open counts as read at the end.</summary>
    public double LastTime(Affine form) => form.Terms.Where(term => !IsSettled(term))
        .Select(term => scalars[term.Index].Choice is null ? scalars[term.Index].Time : window.End)
        .DefaultIfEmpty(window.Start).Max();

    public bool IsSettled(Term term) => origin is not null && term.Quantity == Quantity.Scalar && origin.Settles(scalars[term.Index]);

    public PathForm Path(Affine form)
    {
        List<PathTerm> terms = [];
        Steps offset = form.Slope.IsZero ? form.Offset : form.Offset + form.Slope.Integral(window.End);
        foreach (Term term in form.Terms)
        {
            if (IsSettled(term))
            {
                offset += origin!.Scalars[term.Index] * term.Coefficient;
                continue;
            }
            if (term.Quantity == Quantity.State)
                offset -= term.Coefficient * unknowns.Shift(term.Index);
            Unknown unknown = term.Quantity == Quantity.Scalar ? ChoiceFor(term.Index) : unknowns.Of(term.Quantity, term.Index);
            terms.Add(new(unknown, window.Of(term.Coefficient)));
        }
        return new([.. terms], window.Of(offset));
    }

    public PointForm Point(Affine form)
    {
        List<PointTerm> terms = [];
        double offset = form.Offset.At(0);
        foreach (Term term in form.Terms)
        {
            double coefficient = term.Coefficient.At(0);
            Scalar scalar = scalars[term.Index];
            if (IsSettled(term))
            {
                offset += coefficient * origin!.Scalars[term.Index];
            }
            else if (IsOfState(scalar))
            {
                terms.Add(new(unknowns.Of(scalar.Quantity, scalar.Index), coefficient, scalar.Time - window.Start));
                offset -= scalar.Quantity == Quantity.State ? coefficient * unknowns.Shift(scalar.Index).At(scalar.Time) : 0;
            }
            else
            {
                terms.Add(new(ChoiceFor(term.Index), coefficient));
            }
        }
        return new([.. terms], offset);
    }

    private bool IsOfState(Scalar scalar) =>
        scalar.Choice is null && (scalar.Quantity == Quantity.Total || unknowns.EvolutionOf(scalar.Index) is not null);

    private Unknown ChoiceFor(int index)
    {
        if (unknowns.Find(Quantity.Scalar, index) is { } known)
            return known;
        Scalar scalar = scalars[index];
        Unknown choice = unknowns.Choose(index, scalar.Choice ?? new("a sample", Role.Auxiliary));
        if (IsOfState(scalar))
        {
            PointForm sample = Point(Affine.Variable(Quantity.Scalar, index));
            Ties.Add(sample with { Terms = [.. sample.Terms, new(choice, -1)] });
        }
        else if (scalar.Choice is null)
        {
            LooseSamples.Enqueue(scalar);
        }
        return choice;
    }
}
