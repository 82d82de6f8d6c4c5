namespace Sccp.Conic.Cones;

/// <summary>Free variables, whose dual slack is zero. Their scaling would be infinite, so the Newton system supplies a large one.</summary>
internal sealed class FreeSpace : ConeGeometry
{
    public static FreeSpace Instance { get; } = new();

    public override int Degree(int size) => 0;

    public override void AddCentre(double amount, Span<double> v)
    {
    }

    public override bool Scale(in ConeSlice at) => true;

    public override void AddScaled(in ConeSlice at, double factor, ReadOnlySpan<double> v, Span<double> result) =>
        Orthant.Instance.AddScaled(at, factor, v, result);

    public override void SetTarget(
        in ConeSlice at, double mu, double share, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g) =>
        g.Clear();

    public override PrimalDual MaxStep(in ConeSlice at, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, PrimalDual limit) => limit;
}
