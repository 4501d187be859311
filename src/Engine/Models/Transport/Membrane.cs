using MathNet.Numerics.LinearAlgebra;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Models;

/// <summary>A film under the pressure of its upstream face, whose fugacities vary from place to place.</summary>
internal sealed class Membrane : IMembrane
{
    /// <summary>A glass that swells less has nearly the same permeability with either profile.</summary>
    private const double NegligibleDilation = 0.005;

    private readonly Mixture mixture;
    private readonly SorptionModel sorption;
    private readonly IDiffusionLaw law;
    private readonly double[] partialPressures;
    private readonly SorbedState face;
    private readonly List<string> names;
    private readonly bool swellsLocally;
    private readonly bool isVapor;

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
        var isRigid = face.Dilation == 0 && pressure > 0 && none.Length == 0;
        swellsLocally = mixture.Profiles.Contains(SwellingProfiles.Local) && face.Phase.State == PolymerState.Glass && !isRigid;
        if (swellsLocally)
        {
            var feed = face.Mixture.GasPhase.Solve(temperature, pressure, gas.WithoutZeros().Values, new double[face.Fugacities.Length]);
            isVapor = feed.Packing < FugacityInverse.VaporPacking;
        }

        if (model.Usage is { } usage)
            Explain(model, usage, polymer);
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
        Span<double> swelling = stackalloc double[f.Length];
        partialPressures.CopyTo(swelling);
        if (swellsLocally)
            SwellLocally(f, swelling);
        var contact = face.Contact with { PartialPressures = swelling, Fugacities = f, HeldState = face.Phase.State };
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
            var moles = amorphous * (phase.FilmDensity / phase.DryDensity) * place.Concentrations[i] / mixture.MolarMasses[i];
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
    /// D = L d(ln f)/d(ln content), with the other gases' contents held. In a glass that is L c d(ln f)/dc, with c_p as its
    /// profile says; in a rubber at constant P it equals that derivative times the polymer's volume fraction.
    /// </summary>
    public IReadOnlyList<double> MutualDiffusivities(IReadOnlyList<double> fugacities)
    {
        const double Step = 1e-4;
        var slopes = Matrix<double>.Build.Dense(names.Count, names.Count);
        for (var gas = 0; gas < names.Count; gas++)
        {
            var above = ContentsWith(fugacities, gas, Math.Exp(Step));
            var below = ContentsWith(fugacities, gas, Math.Exp(-Step));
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

    /// <summary>Not so in a film that gives off gas, which may have stood in a liquid.</summary>
    private bool IsBelowFeed(ReadOnlySpan<double> fugacities)
    {
        var sum = 0.0;
        foreach (var fugacity in fugacities)
            sum += fugacity;
        return sum <= 1.01 * face.Pressure;
    }

    private void SwellLocally(ReadOnlySpan<double> fugacities, Span<double> swelling)
    {
        Span<double> local = stackalloc double[fugacities.Length];
        mixture.GasPhase.PartialPressuresAt(face.Temperature, fugacities, isVapor && IsBelowFeed(fugacities), local);
        for (var i = 0; i < local.Length; i++)
        {
            if (mixture.Profiles[i] == SwellingProfiles.Local)
                swelling[i] = local[i];
        }
    }

    /// <summary>A mobility holds only with the profile that it was found with, so one that this study has fitted is safe.</summary>
    private void Explain(Model model, Usage usage, string polymer)
    {
        face.NoteUseOfVolume();
        if (face.Phase.State != PolymerState.Glass || Math.Abs(face.Dilation) < NegligibleDilation)
            return;
        var ofLaw = model.Definition["diffusion"]!.Parameters;
        foreach (var gas in names.Where((_, i) => mixture.Profiles[i] is null))
        {
            var pair = ParameterKey.Parse($"{gas}/{polymer}", model.Definition.Names);
            var isFitted = ofLaw.Any(parameter => model.Adjusted.ContainsKey(new Address(pair, parameter.Name)));
            var text = $"{pair} has no \"profile\", so the whole film swells like its upstream face. "
                + "Real glasses swell locally, which can change a permeability by 40 %. "
                + "State the profile that the mobility was found with: \"local\" or \"upstream\".";
            usage.Notify(new Notice(NoticeCodes.Assumed, isFitted ? NoticeLevel.Note : NoticeLevel.Warning, text));
        }
    }

    private double[] ContentsWith(IReadOnlyList<double> fugacities, int gas, double factor)
    {
        double[] moved = [.. fugacities];
        moved[gas] = Math.Max(moved[gas], 1e-3 * SorbedState.TraceMPa) * factor;
        return At(moved).Contents;
    }
}
