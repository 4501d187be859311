using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>The keys of a step that say what its module's membrane is.</summary>
internal static class ModuleFilm
{
    private static readonly Setting Permeances = new(
        "permeances",
        Any,
        "a constant permeance for each gas, by its name; or \"pure\" to use the film's pure-gas permeances, "
            + "each at the partial pressure of that gas in the feed"
    );

    public static IReadOnlyList<Setting> Settings { get; } =
    [Permeances, Laminate.Thickness with { Help = "the thickness of the film, if a model gives its permeabilities" }, Laminate.Setting];

    public static bool UsesModel(SettingValue settings) =>
        settings[Permeances] is not { IsGroup: true } && (settings[Laminate.Setting] is not { } layers || Laminate.UsesModelOfStep(layers));

    public static bool WantsPureGases(SettingValue settings) => settings[Permeances] is { IsGroup: false };

    public static Laminate Read(StepContext step, IReadOnlyList<string> gases)
    {
        var settings = step.Settings;
        var (thickness, layers) = (settings[Laminate.Thickness], settings[Laminate.Setting]);
        if (settings[Permeances] is { IsGroup: true } stated)
        {
            if ((thickness ?? layers) is { } misplaced)
                throw misplaced.Error("a permeance already includes the thickness; to start from permeabilities, give them in 'layers'");
            var permeances = Array.ConvertAll(Material.PerGas(step, stated, gases, "GPU"), gpu => gpu * 1e4 * PhysicalConstants.Barrer);
            return WithPermeances(permeances);
        }

        if (settings[Permeances] is { } word && !(word.IsText && word.Text() == "pure"))
            throw word.Error($"give a permeance for each gas, as in {{\"{gases[0]}\": \"20 GPU\"}}, or the word \"pure\"");
        if ((thickness is null) == (layers is null))
            throw settings.Error(
                "describe the membrane in exactly one way: its 'permeances', the 'thickness' of the model's film, or its 'layers'"
            );
        return layers is null
            ? new Laminate([new Layer(Material.Read(step, null, gases), thickness!.Quantity("cm"))])
            : Laminate.Read(step, layers, gases);
    }

    /// <summary>A film that keeps the permeances which this one has for each gas alone, into a vacuum.</summary>
    public static (Laminate Film, List<Sides> States) OfPureGases(Laminate film, Module module, double temperature)
    {
        Sides Alone(double flow, int gas) =>
            new(
                temperature,
                [.. module.Feed.Select((_, i) => i == gas ? module.FeedPressure * flow / module.Feed.Sum() : 0)],
                new double[module.Gases]
            );
        var states = module.Feed.Select(Alone).ToList();
        double[] permeances = [.. states.Select((sides, gas) => film.At(sides).Forward[gas])];
        return (WithPermeances(permeances), states);
    }

    /// <summary>In a film 1 cm thick, a permeance and a permeability are the same number.</summary>
    private static Laminate WithPermeances(double[] permeances) => new([new Layer(new StatedMaterial("", permeances, null), 1)]);
}
