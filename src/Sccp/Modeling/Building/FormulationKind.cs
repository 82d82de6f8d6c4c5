namespace Sccp;

/// <summary>The kind of model that a formulation came from.</summary>
public enum FormulationKind
{
    /// <summary>A <see cref="Sccp.Problem"/>, with or without uncertainty.</summary>
    Canonical,

    /// <summary>A <see cref="Sccp.Network"/>.</summary>
    Network,

    /// <summary>A <see cref="Sccp.LinearQuadratic"/> problem.</summary>
    LinearQuadratic,

    /// <summary>A <see cref="Sccp.Model"/> written in expressions.</summary>
    Model,
}
