using MathNet.Numerics.LinearAlgebra;

namespace PolySorb.Engine.Models;

/// <summary>A polymer whose mechanical state is set by its upstream face, and whose fugacities vary from place to place.</summary>
internal sealed class Membrane : IMembrane
{
    private readonly Mixture mixture;
    private readonly SorptionModel sorption;
    private readonly IDiffusionLaw law;
    private readonly double[] partialPressures;
    private readonly SorbedState face;
    private readonly List<string> names;

    /// <summary>Further gases are those that only the other side has.</summary>
    public Membrane(Model model, string polymer, GasMixture gas, double temperature, double pressure, IEnumerable<string> furtherGases)
    {
        face = new SorbedState(model, polymer, gas, temperature, pressure);
        names = [.. gas.WithoutZeros().Names.Union(furtherGases)];
        mixture = model.Mixture(names, polymer);
        sorption = mixture.Sorption.At(temperature);
        law = mixture.Diffusion.At(temperature);
        Gases = [.. mixture.Components.Take(names.Count)];
        var none = new double[names.Count - face.Fugacities.Length];
        partialPressures = [.. face.PartialPressures, .. none];
        UpstreamFugacities = [.. face.Fugacities, .. none];
    }

    public IReadOnlyList<Component> Gases { get; }

    public IReadOnlyList<string> Names => names;

    public double[] UpstreamFugacities { get; }

    IReadOnlyList<double> IMembrane.UpstreamFugacities => UpstreamFugacities;

    public SorbedState Face => face;

    ISorbedState IMembrane.Face => face;

    /// <summary>At zero pressure these are traces, so that a permeability there is its limit.</summary>
    public IReadOnlyList<double> UpstreamPressures => face.Pressure > 0 ? partialPressures : UpstreamFugacities;

    public int IndexOf(string gas) => names.IndexOf(gas);

    public LocalTransport At(ReadOnlySpan<double> fugacities)
    {
        var local = new LocalTransport(Gases.Count);
        Update(local, fugacities);
        return local;
    }

    public void Update(LocalTransport place, ReadOnlySpan<double> fugacities)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(fugacities.Length, names.Count);
        Span<double> f = stackalloc double[fugacities.Length];
        for (var i = 0; i < f.Length; i++)
            f[i] = Math.Max(fugacities[i], 1e-6 * SorbedState.TraceMPa);
        var contact = face.Contact with { PartialPressures = partialPressures, Fugacities = f, HeldState = face.Phase.State };
        var phase = SorbedState.Solve(mixture, sorption, contact, place.Concentrations);
        var state = new LocalState
        {
            Temperature = face.Temperature,
            Fugacities = f,
            Concentrations = place.Concentrations,
            Phase = phase,
        };
        law.Mobilities(state, place.Mobilities);
        place.Phase = phase;

        // A rubber swells locally, and x measures its dry thickness.
        var unswollen = phase.State == PolymerState.Rubber ? phase.PolymerConcentration / phase.DryDensity : 1;
        var amorphous = 1 - phase.Crystallinity;
        for (var i = 0; i < f.Length; i++)
        {
            var moles = amorphous * place.Concentrations[i] / mixture.MolarMasses[i];
            place.Contents[i] = moles / unswollen;
            place.Uptakes[i] = amorphous * place.Concentrations[i] / phase.PolymerConcentration;
            place.Conductances[i] = place.Mobilities[i] * moles * unswollen / f[i];
            if (!IsPositive(place.Mobilities[i]))
                throw new NoSolutionException(
                    $"the {mixture.OriginOf("diffusion")} gives {names[i]} a mobility that is not a positive number"
                );
            if (!IsPositive(place.Conductances[i]))
                throw new NoSolutionException($"the solubility of {names[i]} is not a positive number here");
        }
    }

    /// <summary>
    /// D = L d(ln f)/d(ln uptake), with the other gases' uptakes held. In a glass that is L c d(ln f)/dc at constant c_p;
    /// in a rubber at constant P it equals that derivative times the polymer's volume fraction.
    /// </summary>
    public IReadOnlyList<double> MutualDiffusivities(IReadOnlyList<double> fugacities)
    {
        const double Step = 1e-4;
        var slopes = Matrix<double>.Build.Dense(names.Count, names.Count);
        for (var gas = 0; gas < names.Count; gas++)
        {
            var above = UptakesWith(fugacities, gas, Math.Exp(Step));
            var below = UptakesWith(fugacities, gas, Math.Exp(-Step));
            for (var i = 0; i < names.Count; i++)
                slopes[i, gas] = (Math.Log(above[i]) - Math.Log(below[i])) / (2 * Step);
        }

        var inverse = slopes.Inverse();
        double[] diffusivities = [.. At([.. fugacities]).Mobilities.Select((mobility, i) => mobility * inverse[i, i])];
        return diffusivities.All(IsPositive)
            ? diffusivities
            : throw new NoSolutionException("the uptake does not rise with the fugacity here, so there is no diffusivity");
    }

    private static bool IsPositive(double value) => value > 0 && double.IsFinite(value);

    private double[] UptakesWith(IReadOnlyList<double> fugacities, int gas, double factor)
    {
        double[] moved = [.. fugacities];
        moved[gas] = Math.Max(moved[gas], 1e-3 * SorbedState.TraceMPa) * factor;
        return At(moved).Uptakes;
    }
}
