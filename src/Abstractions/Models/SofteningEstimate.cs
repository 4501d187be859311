using static System.FormattableString;

namespace PolySorb;

/// <summary>A polymer's glass transition under gas, from its measured dry one by Chow's relation. It is good to about 10 K.</summary>
public sealed class SofteningEstimate
{
    /// <summary>Chow's M_p / z in g/mol: that of PMMA and polystyrene with z = 2.</summary>
    private const double GramsPerMoleOfSites = 50;

    /// <summary>The step in heat capacity times Tg, in J/g, which is nearly the same for all polymers (Simha and Boyer).</summary>
    private const double HeatStep = 115;

    /// <summary>Chow's curve turns back at one half, so from here on its tangent is followed.</summary>
    private const double LastTheta = 0.4;

    private readonly string polymer;
    private readonly double[] molarMasses;

    private SofteningEstimate(ModelContext context)
    {
        polymer = context.Polymer.Name;
        molarMasses = [.. context.Gases.Select(gas => gas.MolarMass)];
        Dry = context.Value(CommonParameters.Tg, context.Polymer);
    }

    /// <summary>Without gas, in K.</summary>
    public double Dry { get; }

    /// <summary>Null where the context's polymer has no <see cref="CommonParameters.Tg"/>, which the part should list.</summary>
    public static SofteningEstimate? Read(ModelContext context) =>
        context.IsGiven(CommonParameters.Tg, context.Polymer.Name) ? new(context) : null;

    /// <summary>ln(Tg / Tg0) = beta ((1 - theta) ln(1 - theta) + theta ln theta), for the g/cm3 of the gases and of the polymer.</summary>
    public double With(ReadOnlySpan<double> concentrations, double polymerConcentration)
    {
        var theta = 0.0;
        for (var i = 0; i < molarMasses.Length; i++)
            theta += GramsPerMoleOfSites * concentrations[i] / molarMasses[i] / polymerConcentration;
        if (theta == 0)
            return Dry;
        var x = Math.Min(theta, LastTheta);
        var mixing = (1 - x) * Math.Log(1 - x) + x * Math.Log(x) + (theta - x) * Math.Log(x / (1 - x));
        var beta = PhysicalConstants.R * Dry / (GramsPerMoleOfSites * HeatStep);
        return Dry * Math.Exp(beta * mixing);
    }

    /// <summary>A warning where a model takes the polymer for a state that it clearly is not in, at a temperature and a Tg in K.</summary>
    public IReadOnlyList<Notice> Review(PolymerState takenFor, double temperature, double tg)
    {
        var isTakenForGlass = takenFor == PolymerState.Glass;
        var beyond = isTakenForGlass ? temperature - tg : tg - temperature;
        if (beyond <= 3 + 0.1 * (Dry - tg))
            return [];
        var finding = isTakenForGlass ? "a glass, but it is a rubber" : "a rubber, but it is a glass";
        var advice = isTakenForGlass
            ? "Set \"sorption\" to 'equilibrium' or 'auto'."
            : "A glass takes up much more gas; set \"sorption\" to 'netgp' or 'auto'.";
        var now = tg < Dry / 2 ? "far lower" : Invariant($"about {tg:F0} K");
        var text = Invariant($"{polymer} is treated as {finding}: at {temperature:0.#} K its Tg is {now} ({Dry:F0} K when dry). {advice}");
        return [Notice.Warning(NoticeCodes.WrongState, text).About($"{polymer} as {takenFor}", beyond)];
    }
}
