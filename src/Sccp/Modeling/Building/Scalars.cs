namespace Sccp.Modeling;

/// <summary>A number that has one value over the whole plan: a choice, or a sample of a state or a running total at one time.</summary>
/// <param name="Choice">What the choice is called, or null for a sample.</param>
/// <param name="Quantity">The kind of variable that is sampled.</param>
/// <param name="Index">The variable that is sampled.</param>
/// <param name="Time">When it is sampled, after any jump there.</param>
internal readonly record struct Scalar(Label? Choice, Quantity Quantity = Quantity.Scalar, int Index = 0, double Time = 0);

/// <summary>The numbers that terms of <see cref="Quantity.Scalar"/> count. Each sample is listed once, so that equal ones cancel.</summary>
internal sealed class Scalars
{
    private readonly List<Scalar> all = [];
    private readonly Dictionary<Scalar, int> samples = [];

    public int Count => all.Count;

    public Scalar this[int index] => all[index];

    public Affine Choose(Label label)
    {
        all.Add(new(label));
        return Affine.Variable(Quantity.Scalar, all.Count - 1);
    }

    /// <summary>A form that holds no rate, at one time.</summary>
    public Affine At(Affine form, double time) => Affine.Of(
        form.Terms.Select(term => new Term(Quantity.Scalar, Sample(term, time), term.Coefficient.At(time))),
        form.Offset.At(time) + form.Slope.Integrals([time])[0]);

    public Scalars Copy()
    {
        var copy = new Scalars();
        copy.all.AddRange(all);
        foreach (var (sample, index) in samples)
            copy.samples.Add(sample, index);
        return copy;
    }

    private int Sample(Term term, double time)
    {
        if (term.Quantity == Quantity.Scalar)
            return term.Index;
        var sample = new Scalar(null, term.Quantity, term.Index, time);
        if (samples.TryAdd(sample, all.Count))
            all.Add(sample);
        return samples[sample];
    }
}
