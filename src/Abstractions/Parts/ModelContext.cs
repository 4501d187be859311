namespace PolySorb;

/// <summary>A substance in a mixture.</summary>
/// <param name="Name">The library's short name for it.</param>
/// <param name="MolarMass">In g/mol; infinite for a polymer, so that c / M is zero.</param>
public sealed record Component(string Name, double MolarMass)
{
    /// <summary>Whether it is the polymer.</summary>
    public bool IsPolymer => double.IsPositiveInfinity(MolarMass);
}

/// <summary>What a part is given to build its model from: the substances, their parameters and the model's other parts.</summary>
public abstract class ModelContext
{
    private protected ModelContext() { }

    /// <summary>The gases, then the polymer if there is one. Spans of concentrations have this order.</summary>
    public abstract IReadOnlyList<Component> Components { get; }

    /// <summary>The components that are not the polymer.</summary>
    public IReadOnlyList<Component> Gases => [.. Components.Where(component => !component.IsPolymer)];

    /// <summary>The polymer. A sorption model and a diffusion law always have one.</summary>
    public Component Polymer =>
        Components is [.., { IsPolymer: true } polymer] ? polymer : throw new InvalidOperationException("This phase has no polymer.");

    /// <summary>The rule in the model's <c>mixing</c> slot, or the equation of state's default one.</summary>
    public abstract MixingRulePart? MixingRule { get; }

    /// <summary>The engine's solvers over the model's equation of state, for a sorption model that builds on one.</summary>
    /// <exception cref="InputException">The model has no equation of state that describes mixtures.</exception>
    public abstract PolymerPhaseSolver PhaseSolver { get; }

    /// <summary>The pressure and chemical potentials of these components at any concentrations, by the model's equation of state.</summary>
    /// <exception cref="InputException">The model has no equation of state that describes mixtures.</exception>
    public abstract IPhase Phase { get; }

    /// <summary>The whole model, with the values in use. A part must not ask it for what that part itself supplies.</summary>
    public abstract IModel Model { get; }

    /// <summary>Whether the model's gas has an equation of state; if not, it is ideal.</summary>
    public abstract bool HasGasPhase { get; }

    /// <summary>The fugacity (MPa) of the context's one gas at saturation, by the model's gas phase.</summary>
    /// <exception cref="NoSolutionException">The temperature (K) is above the critical one.</exception>
    public abstract double SaturationFugacity(double temperature);

    /// <summary>Whether the real saturation line of the context's one gas is known.</summary>
    public abstract bool HasReferenceSaturation { get; }

    /// <summary>That line at a temperature in K. Beyond its ends it is extrapolated, and the result says so.</summary>
    /// <exception cref="InvalidOperationException">It is not known.</exception>
    public abstract Saturation ReferenceSaturation(double temperature);

    /// <summary>What the study wrote beside <c>use</c> for a part of this model.</summary>
    public abstract SettingValue SettingsOf(Part part);

    /// <summary>One of the study's data sets, by the name that a setting holds.</summary>
    public abstract DataSet Data(SettingValue name);

    /// <summary>A substance's value, in the parameter's unit.</summary>
    public double Value(Parameter parameter, Component substance) => Value(parameter, substance.Name);

    /// <summary>A pair's value, in the parameter's unit.</summary>
    public double Value(Parameter parameter, Component first, Component second) => Value(parameter, KeyOf(first, second));

    /// <summary>The value under a key of <c>parameters</c>, such as a bond's. A missing one is reported to the user.</summary>
    public abstract double Value(Parameter parameter, string key);

    /// <summary>Whether the study or the library gives a value under this key; a default does not count.</summary>
    public abstract bool IsGiven(Parameter parameter, string key);

    /// <summary>Whether the user gave the value: in the study, its data, its own libraries or a fit, or by choosing a named set.</summary>
    public abstract bool IsStated(Parameter parameter, string key);

    /// <summary>
    /// Of two parameters that are alternatives, whether the first is given and takes precedence: a fit's value beats
    /// the study's, which beats a library's. Giving both in the study is reported to the user.
    /// </summary>
    public abstract bool Prefers(Parameter parameter, Parameter alternative, string key);

    /// <summary>As <see cref="Prefers"/>, for two parameters that may both be given. Between equals, the first does not.</summary>
    public abstract bool Outranks(Parameter parameter, Parameter other, string key);

    /// <summary>The value of a <see cref="ParameterKind.Counts"/> parameter; empty where none is given.</summary>
    public abstract IReadOnlyDictionary<string, double> Counts(Parameter parameter, string key);

    /// <summary>
    /// The value of a <see cref="ParameterKind.Choice"/> or <see cref="ParameterKind.Text"/> parameter; null where none is given.
    /// </summary>
    public abstract string? Choice(Parameter parameter, string key);

    /// <summary>Records a value that the part worked out itself, so that the results show it with its origin.</summary>
    /// <returns>The value.</returns>
    public abstract double Derived(Parameter parameter, string key, double value, string origin);

    /// <summary>Adds a warning with no code of its own to every result that uses this model.</summary>
    public abstract void Warn(string message);

    /// <summary>Adds a notice to every result that uses this model.</summary>
    public abstract void Notify(Notice notice);

    /// <summary>States where the model holds; results outside carry a warning.</summary>
    /// <param name="subject">What is limited, as the warning should name it.</param>
    /// <param name="temperature">In K, or null for any.</param>
    /// <param name="pressure">In MPa, or null for any.</param>
    public abstract void HoldsWithin(string subject, Interval? temperature, Interval? pressure);

    /// <summary>An error that points at where a parameter's value was given.</summary>
    public abstract InputException Error(Parameter parameter, string key, string cause);

    /// <summary>
    /// For an isotherm of the whole film, its density in g/cm3: <see cref="CommonParameters.SampleDensity"/>, or else
    /// <see cref="CommonParameters.DryDensity"/>, or null. The part lists both.
    /// </summary>
    public double? FilmDensity()
    {
        var isDry = Outranks(CommonParameters.DryDensity, CommonParameters.SampleDensity, Polymer.Name);
        var density = isDry ? CommonParameters.DryDensity : CommonParameters.SampleDensity;
        return IsGiven(density, Polymer.Name) ? Value(density, Polymer) : null;
    }

    /// <summary>The key of a pair.</summary>
    public static string KeyOf(Component first, Component second) => $"{first.Name}/{second.Name}";
}
