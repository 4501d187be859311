namespace PolySorb;

/// <summary>A model with one set of values: what steps, observables, parts and C# programs all compute with.</summary>
/// <remarks>
/// It never changes, and may be used from several threads. Units are K, MPa, cm3, g, mol, J and s. A question that the
/// model's parts or values cannot answer throws <see cref="InputException"/>; one that has no solution throws
/// <see cref="NoSolutionException"/>. Only PolySorb implements this interface and those that it returns, so they may gain members.
/// </remarks>
public interface IModel
{
    /// <summary>Its name in the study.</summary>
    string Name { get; }

    /// <summary>Whether it has a sorption model.</summary>
    bool HasSorption { get; }

    /// <summary>Whether it has a diffusion law.</summary>
    bool HasDiffusion { get; }

    /// <summary>The addresses, of those read so far, for which a default stands in for an unknown value.</summary>
    IReadOnlyList<string> Guessed { get; }

    /// <summary>A gas with its molar mass.</summary>
    Component Component(string gas);

    /// <summary>The value of a parameter under a key such as <c>CO2</c> or <c>CO2/PMMA</c>, in the parameter's unit.</summary>
    /// <param name="parameter">Its declaration.</param>
    /// <param name="key">A substance, a pair or a bond.</param>
    /// <param name="temperature">In K, for a value that is a table over temperature.</param>
    double Value(Parameter parameter, string key, double temperature);

    /// <summary>Reads whatever a part can read when it is bound to these substances.</summary>
    T Read<T>(IReadOnlyList<string> gases, string? polymer, double temperature, Func<ModelContext, T> read);

    /// <summary>A gas or liquid of one composition, by the model's gas phase; an ideal gas where it has none.</summary>
    IFluid Fluid(GasMixture gas);

    /// <summary>
    /// The same as an instrument meets it: by the model's <c>gasPhase</c> if it names one, and else by the reference equation.
    /// Without either it is <see cref="Fluid"/>. Use it wherever a reading is reduced, as for buoyancy.
    /// </summary>
    IFluid MeasuredFluid(GasMixture gas);

    /// <summary>A polymer, dry or under any gas.</summary>
    IPolymer Polymer(string name);

    /// <summary>Some gases, and then the polymer if there is one, at any concentrations.</summary>
    IPhase Phase(IReadOnlyList<string> gases, string? polymer);

    /// <summary>The total pressure of an exposure, which for an activity or a fugacity depends on the model.</summary>
    /// <param name="exposure">The gas and its level.</param>
    /// <param name="polymer">Lets an isotherm that has no gas phase supply the vapour pressure.</param>
    double PressureOf(Exposure exposure, string? polymer = null);

    /// <summary>
    /// The same model with another value, in the unit that its parameter declares, at an address such as <c>CO2/PMMA.kij</c>.
    /// </summary>
    IModel With(string address, double value);

    /// <summary>The same model with a record of its own: the values that it reads and its notices stay out of the results.</summary>
    IModel Apart();

    /// <summary>
    /// What a user should know about the values read so far, when they are used at this state. A study adds these itself.
    /// </summary>
    IReadOnlyList<Notice> NoticesAt(double temperature, double pressure);

    /// <summary>An error that points at the model in the study.</summary>
    InputException Error(string cause);
}
