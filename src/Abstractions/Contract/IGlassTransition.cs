namespace PolySorb;

/// <summary>Where a polymer softens under one gas composition, or dry. Units are K and MPa.</summary>
/// <remarks>
/// It always uses the equilibrium phase, whatever the model's sorption. A mass fraction is of one gas in the whole sample, at 1 atm.
/// </remarks>
public interface IGlassTransition
{
    /// <summary>The gas.</summary>
    GasMixture Gas { get; }

    /// <summary>Whether there is no gas.</summary>
    bool IsDry { get; }

    /// <summary>The transitions within some temperatures, at a pressure, an activity or a fugacity.</summary>
    TransitionSearch Find(double level, PressureScale scale, Interval temperatures);

    /// <summary>The transitions within some temperatures, at a given content of gas.</summary>
    TransitionSearch FindAtMassFraction(double massFraction, Interval temperatures);

    /// <summary>The lowest pressure at which the polymer changes its state, up to the highest (200 MPa unless given, 500 if dry).</summary>
    double TransitionPressure(double temperature, double? highestPressure = null);

    /// <summary>The equilibrium phase under the gas.</summary>
    EntropyPoint At(double temperature, double pressure);

    /// <summary>The phase with a given content of gas.</summary>
    EntropyPoint AtMassFraction(double temperature, double massFraction);

    /// <summary>Whether that phase is stable, and would not split in two.</summary>
    bool CanHold(double temperature, double massFraction);

    /// <summary>Of one gas below its critical temperature; else null.</summary>
    double? SaturationPressure(double temperature);
}

/// <summary>The equilibrium phase at one state.</summary>
/// <param name="Entropy">Its configurational entropy in any positive scale; negative in a glass.</param>
/// <param name="Uptakes">Of each gas, in g/g.</param>
public readonly record struct EntropyPoint(double Entropy, IReadOnlyList<double> Uptakes);

/// <summary>A glass transition along a line of states.</summary>
/// <param name="At">Its place on that line.</param>
/// <param name="Softens">Whether the polymer is a rubber beyond it; false on a retrograde branch.</param>
public readonly record struct Transition(double At, bool Softens);

/// <summary>What a search along a line of states found.</summary>
/// <param name="Transitions">In rising order.</param>
/// <param name="HasGlass">Whether the polymer is a glass somewhere on the line.</param>
/// <param name="HasRubber">Whether it is a rubber somewhere.</param>
/// <param name="HasGaps">Whether part of the line has no equilibrium phase.</param>
public sealed record TransitionSearch(IReadOnlyList<Transition> Transitions, bool HasGlass, bool HasRubber, bool HasGaps)
{
    /// <summary>What the polymer is along the line, in words; null where it has no equilibrium phase at all.</summary>
    public string? State =>
        (HasGlass, HasRubber) switch
        {
            (true, true) => "glass or a rubber",
            (true, false) => "glass",
            (false, true) => "rubber",
            _ => null,
        };

    /// <summary>Why there is no transition, for a range that is given in words.</summary>
    public string Explain(string range)
    {
        var gaps = HasGaps ? ", wherever the model has a solution for it" : "";
        return State is null
            ? $"the model finds no equilibrium state of the polymer {range}"
            : $"there is no transition: the polymer stays a {State} {range}{gaps}";
    }
}
