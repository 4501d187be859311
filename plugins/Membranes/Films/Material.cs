using static PolySorb.PhysicalConstants;
using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>What a film or a filler is made of: a polymer by a model, or stated constants. Lists are in the order of the gases.</summary>
internal abstract record Material(string Name)
{
    /// <summary>Stands for a stated zero.</summary>
    public const double NearlyZero = 1e-60;

    private static readonly Setting Polymer =
        new("polymer", Text, "the polymer; the step's polymer if left out. If a permeability is given, this is only a label");
    private static readonly Setting Model = new("model", Text, "the name of one of the study's models; the step's model if left out");
    private static readonly Setting Permeability = new(
        "permeability",
        Any,
        "a constant permeability, instead of a model: one value, or one for each gas by its name"
    );

    public static Setting Diffusivity { get; } =
        new("diffusivity", Any, "a constant diffusivity, for the time lag; give it together with a permeability");

    public static IReadOnlyList<Setting> Settings { get; } = [Polymer, Model, Permeability];

    /// <summary>Whether it needs the model that the step runs for.</summary>
    public static bool UsesModelOfStep(SettingValue? json) => json is not { IsGroup: true } || (json[Model] ?? json[Permeability]) is null;

    public static Material Read(StepContext step, SettingValue? json, IReadOnlyList<string> gases)
    {
        if (json?[Permeability] is { } stated)
        {
            if (json[Model] is { } both)
                throw both.Error("give either a 'model' or a 'permeability'");
            var diffusivities = json[Diffusivity] is { } each ? PerGas(step, each, gases, "cm2/s") : null;
            var conductances = Array.ConvertAll(PerGas(step, stated, gases, "Barrer"), barrer => barrer * Barrer);
            return new StatedMaterial(json[Polymer]?.Text() ?? "", conductances, diffusivities);
        }

        if (json?[Diffusivity] is { } misplaced)
            throw misplaced.Error("a 'diffusivity' can only be given together with a 'permeability'; a model calculates its own");
        var model = json?[Model] is { } name ? step.ModelNamed(name) : step.Model;
        var polymer = json?[Polymer] is { } own ? step.Substances.Polymer(own.Text(), own.Error) : step.RequirePolymer().Name;
        return new ModelledMaterial(model, model.Polymer(polymer), gases);
    }

    /// <summary>Reads a value for each gas. One that is zero becomes far too small to matter, so that it has a logarithm.</summary>
    public static double[] PerGas(StepContext step, SettingValue json, IReadOnlyList<string> gases, string unit)
    {
        static double Read(SettingValue value, string unit)
        {
            var number = value.Quantity(unit);
            return number >= 0 ? Math.Max(number, NearlyZero) : throw value.Error("this cannot be negative");
        }
        if (!json.IsGroup)
        {
            var one = Read(json, unit);
            return gases.Count == 1 || one <= NearlyZero
                ? [.. gases.Select(_ => one)]
                : throw json.Error($"each gas needs its own value, as in {{\"{gases[0]}\": ..., \"{gases[1]}\": ...}}");
        }

        var values = GasMixture
            .ReadNames(json, step.Substances)
            .Zip(json.Members)
            .ToDictionary(each => each.First, each => Read(each.Second.Value, unit));
        return [.. gases.Select(gas => values.TryGetValue(gas, out var value) ? value : throw json.Error($"there is no value for {gas}"))];
    }

    /// <summary>Refuses a model that gives no transport.</summary>
    public virtual void Prepare(double temperature) { }

    /// <summary>The same, with a model that keeps no record of the states that a search passes through.</summary>
    public virtual Material Apart() => this;

    public virtual IReadOnlyList<Notice> Review(Sides sides) => [];

    public virtual bool IsRubber(Sides sides) => false;

    /// <summary>Of a film 1 cm thick.</summary>
    public abstract Passage At(Sides sides);

    /// <summary>The first gas's steady profile: depths from 0 to 1, and mol/cm3 at each. Null where it is not known.</summary>
    public abstract (double Depth, double Content)[]? Profile(Sides sides);
}

/// <summary>Constant permeabilities in mol/(cm s MPa) and diffusivities in cm2/s, for ideal gases.</summary>
internal sealed record StatedMaterial(string Name, double[] Conductances, double[]? Diffusivities) : Material(Name)
{
    public override Passage At(Sides sides) => new(Conductances, Conductances);

    public override (double, double)[]? Profile(Sides sides) =>
        Conductances[0] / Diffusivities?[0] is { } solubility
            ? [(0, solubility * sides.Upstream[0]), (1, solubility * sides.Downstream[0])]
            : null;
}

internal sealed record ModelledMaterial(IModel Source, IPolymer Film, IReadOnlyList<string> Gases) : Material(Film.Name)
{
    /// <summary>Every gas is there at least as a trace, so that each has a conductance.</summary>
    private const double TraceMPa = 1e-18;

    public override void Prepare(double temperature) => Film.PrepareTransport(Gases, temperature);

    public override Material Apart() => this with { Film = Source.Apart().Polymer(Name) };

    public override IReadOnlyList<Notice> Review(Sides sides)
    {
        var (gas, pressure) = Mixture(sides.Upstream);

        // This lets the model say what it assumes of transport.
        Permeate(sides);
        return Film.ReviewUse(gas, sides.Temperature, pressure);
    }

    public override bool IsRubber(Sides sides) => Permeate(sides).Membrane.Face.Phase.State == PolymerState.Rubber;

    public override Passage At(Sides sides)
    {
        var flow = Permeate(sides);
        var face = flow.Membrane.Face;
        double Forward(string gas, int i) => flow.Conductance(gas) * face.Fugacity(gas) / Math.Max(sides.Upstream[i], TraceMPa);
        double Backward(string gas) => flow.Conductance(gas) * flow.DownstreamFugacity(gas) / flow.DownstreamPressure(gas);
        return new Passage([.. Gases.Select(Forward)], [.. Gases.Select(Backward)]);
    }

    public override (double, double)[]? Profile(Sides sides)
    {
        var flow = Permeate(sides);
        return [.. flow.Positions.Zip(flow.Concentrations(Gases[0]), (depth, concentration) => (depth, concentration / StpCm3PerMole))];
    }

    private IPermeation Permeate(Sides sides)
    {
        var (feed, pressure) = Mixture(sides.Upstream);
        var (far, farPressure) = Mixture(sides.Downstream);
        return Film.Permeate(feed, sides.Temperature, pressure, new Downstream(farPressure, far));
    }

    private (GasMixture Gas, double Pressure) Mixture(double[] partialPressures)
    {
        var atLeastTraces = Array.ConvertAll(partialPressures, partial => Math.Max(partial, TraceMPa));
        return (GasMixture.FromPartialPressures(Gases, atLeastTraces), atLeastTraces.Sum());
    }
}
