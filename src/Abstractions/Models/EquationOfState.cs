namespace PolySorb;

/// <summary>A part for a model's <c>eos</c> and <c>gasPhase</c> slots.</summary>
public abstract class EquationOfStatePart : Part
{
    /// <summary>The family of mixing rules that it accepts; null where it mixes in one way only.</summary>
    public virtual string? MixingFamily => null;

    /// <summary>The id of the rule to use where the study names none.</summary>
    public virtual string? DefaultMixingRule => null;

    /// <summary>Whether it is a lattice model whose hole fraction is 1 minus its packing.</summary>
    public virtual bool HasHoles => false;

    /// <summary>Builds the equation of state for the context's components. Called often during a fit.</summary>
    public abstract IEquationOfState Bind(ModelContext context);

    /// <summary>Builds a variant for PVT work on the context's pure polymer; null where the plain equation serves.</summary>
    public virtual IDilatometry? BindDilatometry(ModelContext context) => null;

    /// <summary>Builds the entropy that places the glass transition, for gases and a polymer; null where the model has none.</summary>
    public virtual IConfigurationalEntropy? BindEntropy(ModelContext context) => null;

    /// <summary>Builds the contact energy of the context's one gas with its polymer; null where the model has none.</summary>
    public virtual IContactEnergy? BindContactEnergy(ModelContext context) => null;

    /// <summary>Checks of its own inner quantities at a temperature in K, which <c>check</c> adds to the general ones.</summary>
    public virtual IEnumerable<ConsistencyCheck> Check(ModelContext context, double temperature) => [];
}

/// <summary>
/// An equation of state, as one function of temperature (K) and mass concentrations (g/cm3). It is called from several
/// threads at once and should not allocate.
/// </summary>
public interface IEquationOfState
{
    /// <summary>
    /// Whether its isotherms swing up and down between the vapour and the liquid, as those of reference equations do. Its
    /// roots are then approached in short steps, from the ideal gas and from a packing of 0.7, which must be a liquid's.
    /// </summary>
    bool HasFalseRoots => false;

    /// <summary>a(T, c): the residual Helmholtz energy over V R T, in mol/cm3. Some concentrations may be zero, never all.</summary>
    T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
        where T : unmanaged, IScalar<T>;

    /// <summary>The density over the highest that the model allows at this composition: it holds below 1.</summary>
    double Packing(double temperature, ReadOnlySpan<double> concentrations);
}
