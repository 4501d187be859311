using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>One layer, with its thickness in cm.</summary>
internal sealed record Layer(Material Material, double Thickness)
{
    public Passage At(Sides sides)
    {
        var (forward, backward) = Material.At(sides);
        return new Passage(Array.ConvertAll(forward, value => value / Thickness), Array.ConvertAll(backward, value => value / Thickness));
    }
}

/// <summary>The steady state of a laminate: how the whole passes gas, and each layer with the pressures on its two sides.</summary>
internal sealed record LaminateState(Passage Whole, Passage[] Passages, Sides[] Sides);

/// <summary>Layers in series, the upstream one first.</summary>
internal sealed record Laminate(IReadOnlyList<Layer> Layers)
{
    private const int MostLayers = 30;

    public static Setting Thickness { get; } =
        new("thickness", Quantity, "the thickness of the dry layer") { Unit = "cm", Positive = true, Plausible = new Interval(1e-7, 2) };

    public static Setting Setting { get; } =
        new("layers", List, "the film's layers, the upstream one first")
        {
            Item = new("layer", Group, "") { Members = [Thickness with { Required = true }, .. Material.Settings, Material.Diffusivity] },
        };

    public bool IsConstant => Layers.All(layer => layer.Material is StatedMaterial);

    public static bool UsesModelOfStep(SettingValue layers) => layers.Items.Any(Material.UsesModelOfStep);

    public static Laminate Read(StepContext step, SettingValue json, IReadOnlyList<string> gases) =>
        json.Items.Count is > 0 and <= MostLayers
            ? new([.. json.Items.Select(layer => new Layer(Material.Read(step, layer, gases), layer[Thickness]!.Quantity("cm")))])
            : throw json.Error($"a film must have 1 to {MostLayers} layers");

    public void Prepare(double temperature)
    {
        foreach (var layer in Layers)
            layer.Material.Prepare(temperature);
    }

    public Laminate Apart() => new([.. Layers.Select(layer => layer with { Material = layer.Material.Apart() })]);

    public IEnumerable<Notice> Review(LaminateState state)
    {
        foreach (var (layer, sides) in Layers.Zip(state.Sides))
        {
            foreach (var notice in layer.Material.Review(sides))
                yield return notice;
            if (state.Sides[0].Upstream.Sum() - sides.Upstream.Sum() > 1 && layer.Material.IsRubber(sides))
            {
                yield return Notice.Warning(
                    NoticeCodes.Assumed,
                    $"The inner layer of {layer.Material.Name} is calculated at the gas pressure in that layer, not at the feed pressure. "
                        + "Its solubility is therefore too high, by about 2 % for each 10 bar of difference."
                );
            }
        }
    }

    public Passage At(Sides sides) =>
        Layers is [var only] ? only.At(sides) : Solve(sides.Temperature, sides.Upstream, _ => sides.Downstream).Whole;

    /// <summary>The downstream pressures may depend on how the whole film passes gas, as those of its own permeate do.</summary>
    public LaminateState Solve(double temperature, double[] upstream, Func<Passage, double[]> downstreamOf)
    {
        var size = 2 * upstream.Length;
        LaminateState StateOf(double[] logarithms)
        {
            Passage[] passages = [.. logarithms.Chunk(size).Select(each => Passage.FromLogarithms(each))];
            var whole = passages.Aggregate((first, second) => first.Then(second));
            var downstream = downstreamOf(whole);
            var sides = new Sides[passages.Length];
            for (var k = 0; k < sides.Length; k++)
            {
                var before = k == 0 ? upstream : sides[k - 1].Downstream;
                var rest = passages.Skip(k + 1).DefaultIfEmpty().Aggregate((first, second) => first!.Then(second!));
                var own = passages[k];
                double Between(double p, int i) =>
                    (own.Forward[i] * p + rest.Backward[i] * downstream[i]) / (own.Backward[i] + rest.Forward[i]);
                sides[k] = new Sides(temperature, before, rest is null ? downstream : [.. before.Select(Between)]);
            }

            return new LaminateState(whole, passages, sides);
        }

        double[] Evaluate(IEnumerable<Sides> sides) => [.. Layers.Zip(sides).SelectMany(each => each.First.At(each.Second).Logarithms)];

        // The search starts from dry layers, since an inner one may have no solution under the whole feed.
        var dry = new Sides(temperature, new double[upstream.Length], new double[upstream.Length]);
        return StateOf(
            FixedPoint.Find(Evaluate(Layers.Select(_ => dry)), x => Evaluate(StateOf(x).Sides), 1e-9, "the pressures between the layers")
        );
    }
}
