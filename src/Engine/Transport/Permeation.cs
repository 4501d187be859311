using PolySorb.Engine.Models;
using PolySorb.Engine.Thermodynamics;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Transport;

/// <summary>A membrane in steady permeation. A gas that is on neither side gives zeros.</summary>
internal sealed class Permeation
{
    private readonly Model model;
    private double[] downstreamPressures,
        downstreamFugacities;

    public Permeation(Model model, string polymer, GasMixture gas, double temperature, double pressure, Downstream downstream)
    {
        (this.model, Membrane) = (model, new Membrane(model, polymer, gas, temperature, pressure, downstream.GasesPresent));
        var isOwnPermeate = downstream is { Pressure: > 0, Gas: null };
        if (isOwnPermeate && downstream.Pressure >= pressure)
            throw new NoSolutionException("nothing permeates: the downstream pressure is not below the upstream one");

        var far = downstream.Gas ?? gas;
        double[] fractions = [.. Membrane.Gases.Select(name => far.IndexOf(name) is >= 0 and var i ? far.Fractions[i] : 0)];
        for (var iteration = 0; ; iteration++)
        {
            downstreamPressures = Array.ConvertAll(fractions, fraction => fraction * downstream.Pressure);
            downstreamFugacities = Fugacities(downstreamPressures, temperature);
            Profile = new SteadyProfile(Membrane, downstreamFugacities);
            if (!isOwnPermeate || fractions.Length == 1)
                return;

            var permeate = PermeateFractions(fractions);
            if (permeate.Zip(fractions).All(pair => Math.Abs(pair.First / pair.Second - 1) < 1e-9))
                return;
            fractions = iteration < 100 ? permeate : throw new NoSolutionException("the permeate's composition did not converge");
        }
    }

    public Membrane Membrane { get; }

    public SteadyProfile Profile { get; }

    /// <summary>Flux times thickness, in cm3(STP)/(cm s).</summary>
    public double FluxTimesThickness(string gas) =>
        Membrane.Face.Pressure == 0 && downstreamPressures.Sum() == 0 ? 0 : Of(gas, i => MolarFlow(i) * StpCm3PerMole);

    /// <summary>In Barrer.</summary>
    public double Permeability(string gas) => Of(gas, i => MolarFlow(i) / PressureDrop(i) / Barrer);

    /// <summary>The drop in concentration over that in partial pressure, in cm3(STP)/(cm3 MPa).</summary>
    public double Solubility(string gas) =>
        Of(gas, i =>
            (Concentration(Profile.Places[^1], i) - (downstreamPressures[i] > 0 ? Concentration(Profile.Places[0], i) : 0))
            / PressureDrop(i)
        );

    /// <summary>Permeability over solubility, in cm2/s.</summary>
    public double MeanDiffusivity(string gas) => Of(gas, _ => Permeability(gas) * Barrer * StpCm3PerMole / Solubility(gas));

    public double DownstreamPressure(string gas) => Of(gas, i => downstreamPressures[i]);

    /// <summary>In cm3(STP) per cm3 of dry polymer.</summary>
    public double Concentration(LocalTransport place, int gas) =>
        place.Uptakes[gas] * place.Phase.DryDensity / Membrane.MolarMasses[gas] * StpCm3PerMole;

    private double Of(string gas, Func<int, double> value) => Membrane.IndexOf(gas) is >= 0 and var i ? value(i) : 0;

    private double MolarFlow(int i) => Profile.MeanConductances[i] * (Membrane.UpstreamFugacities[i] - downstreamFugacities[i]);

    private double PressureDrop(int i) =>
        Membrane.UpstreamPressures[i] - downstreamPressures[i] is var drop && Math.Abs(drop) > 1e-9 * downstreamPressures[i]
            ? drop
            : throw new NoSolutionException($"{Membrane.Gases[i]} has the same partial pressure on both sides, so it has no permeability");

    private double[] Fugacities(double[] partialPressures, double temperature)
    {
        var (fugacities, gas) = (new double[partialPressures.Length], GasMixture.FromPartialPressures(Membrane.Gases, partialPressures));
        if (partialPressures.Sum() == 0)
            return fugacities;
        var (present, lnCoefficients) = (gas.WithoutZeros(), new double[gas.Present.Length]);
        model.Mixture(present.Names, null).GasPhase.Solve(temperature, partialPressures.Sum(), present.Fractions, lnCoefficients);
        foreach (var (slot, i) in gas.Present.Index())
            fugacities[i] = partialPressures[i] * Math.Exp(lnCoefficients[slot]);
        return fugacities;
    }

    /// <summary>The composition for which y_i = J_i / sum J, if conductances and fugacity coefficients stay as they are.</summary>
    private double[] PermeateFractions(double[] current)
    {
        var (q, upstream) = (Profile.MeanConductances, Membrane.UpstreamFugacities);
        double[] At(double totalFlow) =>
            [.. current.Select((y, i) => q[i] * upstream[i] / (totalFlow + q[i] * downstreamFugacities[i] / y))];
        var largest = q.Zip(upstream, (conductance, f) => conductance * f).Sum();
        return At(Roots.Between(totalFlow => At(totalFlow).Sum() - 1, 0, largest, 1e-14 * largest));
    }
}
