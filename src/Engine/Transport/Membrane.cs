using PolySorb.Engine.Models;

namespace PolySorb.Engine.Transport;

/// <summary>What transport needs to know of one place in a membrane. It is reused, and holds the last state as a start for the next.</summary>
internal sealed class LocalTransport(int gases)
{
    /// <summary>In g/cm3 of the amorphous phase.</summary>
    public double[] Concentrations { get; } = new double[gases];

    public double[] Mobilities { get; } = new double[gases];

    /// <summary>Q, for which the molar flux is -Q df/dx, in mol/(cm s MPa).</summary>
    public double[] Conductances { get; } = new double[gases];

    /// <summary>In mol per cm3 of the volume that x measures.</summary>
    public double[] Contents { get; } = new double[gases];

    /// <summary>In g per g of the whole dry polymer.</summary>
    public double[] Uptakes { get; } = new double[gases];

    public PolymerPhase Phase { get; set; }
}

/// <summary>A polymer whose mechanical state is set by its upstream face, and whose fugacities vary from place to place.</summary>
internal sealed class Membrane
{
    private readonly SorptionModel sorption;
    private readonly IDiffusionLaw law;
    private readonly double[] partialPressures;
    private readonly SorbedState face;

    /// <summary>Further gases are those that only the other side has.</summary>
    public Membrane(
        Model model,
        string polymer,
        GasMixture gas,
        double temperature,
        double pressure,
        IEnumerable<string>? furtherGases = null
    )
    {
        face = new SorbedState(model, polymer, gas, temperature, pressure);
        Gases = [.. gas.WithoutZeros().Names.Union(furtherGases ?? [])];
        var mixture = model.Mixture(Gases, polymer);
        (sorption, law, MolarMasses) = (mixture.Sorption.At(temperature), mixture.Diffusion.At(temperature), mixture.MolarMasses);
        partialPressures = [.. face.PartialPressures, .. new double[Gases.Count - face.PartialPressures.Length]];
        UpstreamFugacities = [.. face.Fugacities, .. new double[Gases.Count - face.Fugacities.Length]];
    }

    public IReadOnlyList<string> Gases { get; }

    public double[] MolarMasses { get; }

    public double[] UpstreamFugacities { get; }

    public SorbedState Face => face;

    /// <summary>At zero pressure these are traces, so that a permeability there is its limit.</summary>
    public IReadOnlyList<double> UpstreamPressures => face.Pressure > 0 ? partialPressures : UpstreamFugacities;

    /// <summary>Binds all parts, and lets the law refuse a sorption model that it cannot work with.</summary>
    public static void Bind(Model model, string polymer, IReadOnlyList<string> gases, double temperature)
    {
        var mixture = model.Mixture(gases, polymer);
        mixture.Diffusion.At(temperature);
        var sorption = mixture.Sorption.At(temperature);
        Fitting.SorptionObservable.RequirePressure(model, sorption);
        if (
            sorption.Basis == SorptionBasis.Mass
            || (
                sorption.Basis == SorptionBasis.Volume && model.Definition["diffusion"]!.Part is DiffusionPart { NeedsPolymerDensity: true }
            )
        )
            throw model.Definition.Json.Error($"for transport, this model needs {polymer}'s dryDensity");

        var gas = new GasMixture(gases, [.. gases.Select(_ => 1.0 / gases.Count)]);
        if (model.Adjusted.IsEmpty)
            NoSolution.OrNull(() => new Membrane(model, polymer, gas, temperature, 0) is var dry ? dry.At(dry.UpstreamFugacities) : null);
    }

    public int IndexOf(string gas) => Enumerable.Range(0, Gases.Count).FirstOrDefault(i => Gases[i] == gas, -1);

    public LocalTransport At(ReadOnlySpan<double> fugacities)
    {
        var local = new LocalTransport(Gases.Count);
        Update(local, fugacities);
        return local;
    }

    public void Update(LocalTransport local, ReadOnlySpan<double> fugacities)
    {
        Span<double> f = stackalloc double[fugacities.Length];
        for (var i = 0; i < f.Length; i++)
            f[i] = Math.Max(fugacities[i], 1e-6 * SorbedState.TraceMPa);
        var contact = face.Contact with { PartialPressures = partialPressures, Fugacities = f, HeldState = face.Phase.State };
        var phase = local.Phase = SorbedState.Solve(sorption, contact, local.Concentrations);
        law.Mobilities(
            new LocalState
            {
                Temperature = face.Temperature,
                Fugacities = f,
                Concentrations = local.Concentrations,
                Phase = phase,
            },
            local.Mobilities
        );

        // A rubber swells locally, and x measures its dry thickness.
        var (amorphous, unswollen) = (
            1 - phase.Crystallinity,
            phase.State == PolymerState.Rubber ? phase.PolymerConcentration / phase.DryDensity : 1
        );
        for (var i = 0; i < f.Length; i++)
        {
            var moles = amorphous * local.Concentrations[i] / MolarMasses[i];
            (local.Contents[i], local.Uptakes[i]) = (moles / unswollen, amorphous * local.Concentrations[i] / phase.PolymerConcentration);
            local.Conductances[i] = local.Mobilities[i] * moles * unswollen / f[i];
            if (!(local.Conductances[i] > 0 && double.IsFinite(local.Conductances[i])))
                throw new NoSolutionException($"the mobility or solubility of {Gases[i]} is not a positive number here");
        }
    }

    /// <summary>
    /// D = L d(ln f)/d(ln uptake), with the other gases' uptakes held. In a glass that is L c d(ln f)/dc at constant c_p;
    /// in a rubber at constant P it equals that derivative times the polymer's volume fraction.
    /// </summary>
    public double[] MutualDiffusivities(double[] fugacities)
    {
        const double Step = 1e-4;
        double[] LnUptakes(int gas, double by) =>
            Array.ConvertAll(At([.. fugacities.Select((f, i) => i == gas ? f * Math.Exp(by) : f)]).Uptakes, Math.Log);
        var slopes = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfColumns(
            fugacities.Select((_, gas) => LnUptakes(gas, Step).Zip(LnUptakes(gas, -Step), (above, below) => (above - below) / (2 * Step)))
        );
        var inverse = slopes.Inverse();
        return
        [
            .. At(fugacities)
                .Mobilities.Select(
                    (mobility, i) =>
                        mobility * inverse[i, i] is > 0 and < double.PositiveInfinity and var diffusivity
                            ? diffusivity
                            : throw new NoSolutionException("the uptake does not rise with the fugacity here, so there is no diffusivity")
                ),
        ];
    }
}
