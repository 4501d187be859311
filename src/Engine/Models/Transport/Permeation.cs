using PolySorb.Engine.Numerics;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Models;

/// <summary>A membrane in steady permeation.</summary>
internal sealed class Permeation : IPermeation
{
    private readonly Model model;
    private readonly string polymer;
    private readonly Membrane membrane;
    private readonly GasMixture feed;
    private readonly Downstream downstream;
    private readonly SteadyProfile profile;
    private readonly double[] downstreamPressures,
        downstreamFugacities;

    public Permeation(Model model, string polymer, GasMixture gas, double temperature, double pressure, Downstream downstream)
    {
        this.model = model;
        this.polymer = polymer;
        this.downstream = downstream;
        feed = gas;
        membrane = new Membrane(model, polymer, gas, temperature, pressure, downstream.GasesPresent);
        var isOwnPermeate = downstream is { Pressure: > 0, Gas: null };
        if (isOwnPermeate && downstream.Pressure >= pressure)
            throw new NoSolutionException("nothing permeates: the downstream pressure is not below the upstream one");

        var far = downstream.Gas ?? gas;
        double[] fractions = [.. membrane.Names.Select(far.IndexOf).Select(i => i < 0 ? 0 : far.Fractions[i])];
        for (var iteration = 0; ; iteration++)
        {
            downstreamPressures = Array.ConvertAll(fractions, fraction => fraction * downstream.Pressure);
            downstreamFugacities = Fugacities(downstreamPressures, temperature);
            profile = new SteadyProfile(membrane, downstreamFugacities);
            if (!isOwnPermeate || fractions.Length == 1)
                return;
            var permeate = PermeateFractions(fractions);
            if (permeate.Zip(fractions).All(pair => Math.Abs(pair.First / pair.Second - 1) < 1e-9))
                return;
            fractions = iteration < 100 ? permeate : throw new NoSolutionException("the permeate's composition did not converge");
        }
    }

    public IMembrane Membrane => membrane;

    public IReadOnlyList<double> Positions => [.. Enumerable.Reverse(profile.Positions)];

    public IReadOnlyList<double> Concentrations(string gas)
    {
        var i = IndexOf(gas);
        return [.. profile.Places.Reverse().Select(place => i < 0 ? 0 : Concentration(place, i))];
    }

    public double FluxTimesThickness(string gas)
    {
        var i = IndexOf(gas);
        var hasNoGas = membrane.Face.Pressure == 0 && downstream.Pressure == 0;
        return i < 0 || hasNoGas ? 0 : MolarFlow(i) * StpCm3PerMole;
    }

    public double Permeability(string gas)
    {
        var i = IndexOf(gas);
        return i < 0 ? 0 : MolarFlow(i) / PressureDrop(i) / Barrer;
    }

    public double Solubility(string gas)
    {
        var i = IndexOf(gas);
        if (i < 0)
            return 0;
        var atFarFace = downstreamPressures[i] > 0 ? Concentration(profile.Places[0], i) : 0;
        return (Concentration(profile.Places[^1], i) - atFarFace) / PressureDrop(i);
    }

    public double MeanDiffusivity(string gas) => IndexOf(gas) < 0 ? 0 : Permeability(gas) * Barrer * StpCm3PerMole / Solubility(gas);

    public double DownstreamPressure(string gas) => ValueOf(gas, downstreamPressures);

    public double DownstreamFugacity(string gas) => ValueOf(gas, downstreamFugacities);

    public double Conductance(string gas) => ValueOf(gas, profile.MeanConductances);

    private double ValueOf(string gas, double[] perGas)
    {
        var i = IndexOf(gas);
        return i < 0 ? 0 : perGas[i];
    }

    /// <summary>A gas's place in the membrane's lists, or -1 where it is named but absent.</summary>
    private int IndexOf(string gas)
    {
        if (downstream.Gas?.Names.Contains(gas) != true)
            Guard.IndexOf(gas, feed);
        return membrane.IndexOf(gas);
    }

    private double Concentration(LocalTransport place, int i) =>
        place.Uptakes[i] * place.Phase.FilmDensity / membrane.Gases[i].MolarMass * StpCm3PerMole;

    private double MolarFlow(int i) => profile.MeanConductances[i] * (membrane.UpstreamFugacities[i] - downstreamFugacities[i]);

    private double PressureDrop(int i)
    {
        var drop = membrane.UpstreamPressures[i] - downstreamPressures[i];
        return Math.Abs(drop) > 1e-9 * downstreamPressures[i]
            ? drop
            : throw new NoSolutionException($"{membrane.Names[i]} has the same partial pressure on both sides, so it has no permeability");
    }

    private double[] Fugacities(double[] partialPressures, double temperature)
    {
        if (partialPressures.Sum() == 0)
            return new double[partialPressures.Length];
        var gas = GasMixture.FromPartialPressures(membrane.Names, partialPressures);
        var present = gas.WithoutZeros();
        var lnCoefficients = new double[present.Count];
        model.Mixture(present.Names, polymer).GasPhase.Solve(temperature, partialPressures.Sum(), present.Values, lnCoefficients);
        var fugacities = new double[gas.Count];
        foreach (var (k, i) in gas.Present.Index())
            fugacities[i] = partialPressures[i] * Math.Exp(lnCoefficients[k]);
        return fugacities;
    }

    /// <summary>The composition for which y_i = J_i / sum J, if conductances and fugacity coefficients stay as they are.</summary>
    private double[] PermeateFractions(double[] current)
    {
        var q = profile.MeanConductances;
        var upstream = membrane.UpstreamFugacities;
        double[] At(double totalFlow) =>
            [.. current.Select((y, i) => q[i] * upstream[i] / (totalFlow + q[i] * downstreamFugacities[i] / y))];
        var largest = q.Zip(upstream, (conductance, f) => conductance * f).Sum();
        return At(Roots.Between(totalFlow => At(totalFlow).Sum() - 1, 0, largest, 1e-14 * largest));
    }
}
