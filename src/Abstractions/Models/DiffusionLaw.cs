namespace PolySorb;

/// <summary>A part for a model's <c>diffusion</c> slot. It works with any sorption model.</summary>
public abstract class DiffusionPart : Part
{
    /// <summary>Whether it reads mass fractions or uptakes, which an isotherm per volume cannot give without a density.</summary>
    public virtual bool NeedsPolymerDensity => true;

    /// <summary>Builds the law for the context's gases and polymer.</summary>
    public abstract IDiffusionLaw Bind(ModelContext context);
}

/// <summary>Gives each gas's mobility L, for which the flux is -L c d(ln f)/dx. It is called from several threads at once.</summary>
public interface IDiffusionLaw
{
    /// <summary>Fills the mobilities, in cm2/s.</summary>
    void Mobilities(in LocalState state, Span<double> mobilities);
}

/// <summary>The amorphous phase at one place in a membrane.</summary>
public readonly ref struct LocalState
{
    /// <summary>In K.</summary>
    public required double Temperature { get; init; }

    /// <summary>Of each gas, in MPa.</summary>
    public required ReadOnlySpan<double> Fugacities { get; init; }

    /// <summary>Of each gas, in g/cm3.</summary>
    public required ReadOnlySpan<double> Concentrations { get; init; }

    /// <summary>What the sorption model says of the polymer.</summary>
    public required PolymerPhase Phase { get; init; }

    /// <summary>Of polymer and gases together, in g/cm3.</summary>
    public double Density
    {
        get
        {
            var density = Phase.PolymerConcentration;
            foreach (var concentration in Concentrations)
                density += concentration;
            return density;
        }
    }

    /// <summary>A gas's mass per mass of the mixture.</summary>
    public double MassFraction(int gas) => Concentrations[gas] / Density;

    /// <summary>A gas's mass per mass of amorphous polymer.</summary>
    public double Uptake(int gas) => Concentrations[gas] / Phase.PolymerConcentration;
}
