namespace Sccp.Modeling;

/// <summary>Writes the expressions of one constraint or term as rows of K1 or K2, to hold at all times or at the end alone.</summary>
internal sealed class Lowering(ProblemBuilder builder, ConstraintGroup group, Label label, bool atEnd = false)
{
    private readonly Dictionary<Atom, Affine> bounds = [];

    /// <summary>Whether the expressions are steady, so that their bounds are chosen once.</summary>
    public bool IsOnce { get; init; }

    /// <summary>A form that is at least a convex expression, or at most a concave one, and that can equal it.</summary>
    public Affine Lower(Expression expression) =>
        Affine.Sum([expression.Linear, .. expression.Atoms.Select(term => term.Weight * Lower(term.Atom))]);

    public Affine Lower(Atom atom)
    {
        if (!bounds.TryGetValue(atom, out Affine? bound))
            Bound(atom, bounds[atom] = bound = Variable(atom.IsNonnegative));
        return bound;
    }

    /// <summary>Requires a form to be at least a convex atom, or at most a concave one.</summary>
    public void Bound(Atom atom, Affine bound) => atom.Bound(this, [.. atom.Arguments.Select(Lower)], bound);

    public Affine Variable(bool nonnegative) => IsOnce
        ? builder.AddChoice(label with { Role = Role.Auxiliary }, nonnegative)
        : builder.AddAuxiliary(group, label.Name, nonnegative);

    /// <summary>A nonnegative form that is at least the given one, for a cone that bounds only the size of its last entry.</summary>
    public Affine Above(Affine form)
    {
        if (builder.IsNonnegative(form))
            return form;
        Affine above = Variable(nonnegative: true);
        Require(above - form);
        return above;
    }

    /// <summary>The typical norm of some forms.</summary>
    public double Size(params Affine[] forms) => builder.Magnitudes.Of(forms);

    /// <summary>Requires form ≥ 0, and returns its row.</summary>
    public int Require(Affine form) => atEnd ? builder.RequireAtEnd(label, form) : builder.Require(group, label, form);

    /// <summary>Requires form = 0, and returns its row if it has just one.</summary>
    public int? Equate(Affine form)
    {
        if (!atEnd)
            return builder.Constrain(group, label, Cone.Zero(1), form);
        Require(form);
        Require(-form);
        return null;
    }

    /// <summary>Puts forms in a block that is not linear.</summary>
    public void Constrain(Cone cone, params Affine[] forms)
    {
        if (atEnd)
        {
            // A cone holds at all times. So the forms may move toward its centre by a slack, which only at the end must not be positive.
            Affine slack = Variable(nonnegative: false);
            Require(-slack);
            double end = builder.Horizon;
            forms = [.. forms.Zip(Centre(cone), (form, e) => Affine.Of(form.Terms, form.Offset.At(end), form.Slope) + e * slack)];
        }
        builder.Constrain(group, label, cone, forms);
    }

    /// <summary>Requires x^e y^(1−e) ≥ |z|. The even mean is a second-order cone, which is symmetric and so quicker to solve.</summary>
    public void Mean(double exponent, Affine x, Affine y, Affine z)
    {
        if (exponent == 0.5)
            Constrain(Cone.RotatedSecondOrder(3), x, y, Math.Sqrt(2) * z);
        else
            Constrain(Cone.Power(exponent), x, y, z);
    }

    private static IEnumerable<double> Centre(Cone cone) => cone.Kind switch
    {
        ConeKind.Exponential or ConeKind.DualExponential => [-1, 1, 1],
        ConeKind.Semidefinite => ConeLayout.Pack(cone.Order, (row, column) => row == column ? 1 : 0).Select(entry => entry.Offset.At(0)),
        _ => Enumerable.Range(0, cone.Size).Select(row => row < (cone.Kind == ConeKind.SecondOrder ? 1 : 2) ? 1.0 : 0),
    };
}
