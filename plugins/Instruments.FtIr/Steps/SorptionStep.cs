using static PolySorb.SettingKind;

namespace PolySorb.Instruments.FtIr.Steps;

[ExportPart]
public sealed class SorptionStep : StepPart
{
    private const int MostPasses = 100;

    private static readonly Setting Absorptivity = new(
        "absorptivity",
        Text,
        "the absorptivity of the sorbed gas, such as \"295 cm2/mol\" (cm/mol for areas), "
            + "or an earlier result such as ir-absorptivity.absorptivity"
    )
    {
        Required = true,
    };

    private static readonly Setting Seen = new("bandsOf", Text, "in a mixture of two gases, the one that the bands belong to");
    private static readonly Setting MolarVolume = new(
        "partialMolarVolume",
        Quantity,
        "the partial molar volume of the sorbed gas, to calculate the swelling if the data has no dilation"
    )
    {
        Unit = "cm3/mol",
        Positive = true,
    };

    public override string Id => "ir-sorption";

    public override string Summary => "the concentration of a sorbed gas in each of a series of spectra, and a second gas by difference";

    public override IReadOnlyList<Setting> Settings { get; } =
    [
        .. SpectrumSeries.Settings,
        Bands.List,
        Bands.Measure,
        Absorptivity,
        .. Subtraction.Settings,
        Film.Thickness,
        Film.Swelling,
        MolarVolume,
        Seen,
        FreeGas.Setting,
    ];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var (gas, otherGas) = ReadGases(context);
        var (stated, film) = (Bands.Read(settings[Bands.List]!, settings[Bands.Measure]), Film.Read(settings));
        var series = new SpectrumSeries(
            context,
            [.. stated.Needed, .. Subtraction.Windows(settings), .. FreeGas.BandsOf(settings)?.Needed ?? []]
        );
        var (subtraction, given) = (new Subtraction(settings, series, film), Film.Dilations(series));
        Film.Check(series, given);
        if (settings[MolarVolume] is { } volume && (given is not null || otherGas is not null))
            throw volume.Error(
                given is not null
                    ? "the data already has a dilation; remove 'partialMolarVolume'"
                    : "'partialMolarVolume' can only be used with one gas; for a mixture, add a dilation to the data"
            );
        if (otherGas is null && series.Values(DataQuantities.VaporFraction, gas)?.Any(fraction => fraction < 1) == true)
            throw settings.Error("the data is of a mixture; name both its gases in the step's \"gas\"");
        var freeGas = settings[FreeGas.Setting] is null ? null : new FreeGas(context, gas);
        var second = otherGas is null ? null : new SecondGas(series, gas, otherGas, freeGas is not null);
        var (absorptivity, relativeError) = ReadAbsorptivity(context, stated);
        var dilationPerAmount = settings[MolarVolume]?.Quantity("cm3/mol") / PhysicalConstants.StpCm3PerMole;
        return () =>
        {
            var dilations = given ?? new double[series.Count];
            var bands = stated.Located([.. dilations.Select((dilation, i) => subtraction.Sorbed(i, dilation))]);
            double Concentration(int i, double dilation) =>
                bands.Signal(subtraction.Sorbed(i, dilation)) / (absorptivity * film.MolesPerArea(dilation));
            if (dilationPerAmount is { } perAmount)
                dilations = [.. dilations.Select((_, i) => Swell(dilation => perAmount * Concentration(i, dilation)))];
            var curves = dilations.Select((dilation, i) => subtraction.Sorbed(i, dilation)).ToList();
            double[] concentrations = [.. dilations.Select((dilation, i) => Concentration(i, dilation))];

            var result = series.Begin([.. bands.All, .. freeGas?.Bands.All ?? []]);
            var densities = freeGas?.MolarDensities([.. dilations.Select((dilation, i) => subtraction.FreeGas(i, dilation))], result);
            var errors = relativeError is { } share
                ? Array.ConvertAll(concentrations, concentration => Math.Abs(concentration) * share)
                : null;
            List<Amount> amounts = [new(gas, concentrations, errors)];
            if (second is not null)
                AddSecond(result, amounts, second, densities);
            foreach (var amount in amounts)
                result.Columns.Add(new Column($"concentration.{amount.Gas}", DataQuantities.Concentration.Unit, amount.Values));
            if (densities is not null)
                result.Columns.Add(new Column($"molarDensity.{gas}", "mol/cm3", densities));
            result.Columns.Add(new Column("signal", bands.Unit, curves.ConvertAll(bands.Signal)));
            if (given is not null || dilationPerAmount is not null)
                result.Columns.Add(new Column("thickness", "cm", Array.ConvertAll(dilations, film.ThicknessCm)));
            if (second is null)
                result.Columns.Add(new Column("gas", [.. Enumerable.Repeat(gas, series.Count)]));
            result.Columns.Add(series.Files());

            // These errors are shared by all rows, so they must not weight a fit.
            List<Column> errorColumns =
            [
                .. amounts
                    .Where(amount => amount.Errors is not null)
                    .Select(amount => new Column($"concentration.{amount.Gas}.stdError", DataQuantities.Concentration.Unit, amount.Errors!)
                    {
                        IsDifference = true,
                    }),
            ];
            if (errorColumns.Count > 0 && second is not null)
                result.Tables.Add(new Table("errors", errorColumns));
            foreach (var peak in bands.Peaks())
                result.Scalars.Add(peak);
            foreach (var warning in subtraction.Warnings)
                result.Warnings.Add(warning);
            if (subtraction.Subtracts)
                result.Figures.Add(subtraction.Figure(curves));
            result.Figures.Add(
                series.Trend(
                    "concentration",
                    $"Sorbed {string.Join(" and ", amounts.Select(amount => amount.Gas))}",
                    new Axis("concentration", DataQuantities.Concentration.Unit),
                    [.. amounts.Select(amount => (amount.Gas, amount.Values))]
                )
            );
            return result;
        };
    }

    private static void AddSecond(StepResult result, List<Amount> amounts, SecondGas second, double[]? seenDensities)
    {
        var (seen, fractions) = (amounts[0], second.Fractions(seenDensities, result));
        if (fractions is not null)
        {
            result.Columns.Add(new Column($"vaporFraction.{seen.Gas}", "mol/mol", fractions));
            result.Columns.Add(
                new Column($"vaporFraction.{second.Name}", "mol/mol", Array.ConvertAll(fractions, fraction => 1 - fraction))
            );
        }

        var rest = second.Totals(fractions)?.Zip(seen.Values, (total, part) => total - part).ToArray();
        var errors = second.Errors(seen.Errors);
        if (rest is not null)
            amounts.Add(new Amount(second.Name, rest, errors));
        foreach (var warning in second.Warnings(seenDensities is not null, rest, errors))
            result.Warnings.Add(warning);
    }

    /// <summary>The dilation depends on the concentration, which is corrected for the dilation.</summary>
    private static double Swell(Func<double, double> next)
    {
        var dilation = 0.0;
        for (var pass = 0; pass < MostPasses && dilation is > -1 and < 100; pass++)
        {
            var last = dilation;
            dilation = next(last);
            if (Math.Abs(dilation - last) < 1e-11)
                return dilation;
        }

        throw new NoSolutionException(
            "no swelling agrees with the signal; check the absorptivity, the thickness and the partial molar volume"
        );
    }

    private static (string Seen, string? Other) ReadGases(StepContext context)
    {
        var (gases, named) = (context.Gases, context.Settings[Seen]);
        if (gases.Count is not (1 or 2))
            throw context.Settings.Error("this step takes one gas, or a mixture of two, in \"gas\"");
        if (named is null)
            return gases is [var only]
                ? (only, null)
                : throw context.Settings.Error("say in 'bandsOf' which gas of the mixture the bands belong to");
        var seen = gases.FirstOrDefault(gas => gas.Equals(named.Text(), StringComparison.OrdinalIgnoreCase))
            ?? throw named.Error($"'{named.Text()}' is not {string.Join(" or ", gases)}");
        return (seen, gases.FirstOrDefault(gas => gas != seen));
    }

    private static (double Value, double? RelativeError) ReadAbsorptivity(StepContext context, Bands bands)
    {
        var (json, unit) = (context.Settings[Absorptivity]!, AbsorptivityStep.UnitOf(bands));
        if (!json.Text().EndsWith(".absorptivity", StringComparison.Ordinal) && !char.IsLetter(json.Text().FirstOrDefault()))
            return json.Quantity(unit) is > 0 and var stated ? (stated, null) : throw json.Error("the absorptivity must be above zero");
        var scalar = context.EarlierScalar(json);
        return scalar.Unit == unit && scalar.Value > 0
            ? (scalar.Value, scalar.StdError is { } error && double.IsFinite(error) ? error / scalar.Value : null)
            : throw json.Error(
                $"band {(bands.IsArea ? "areas" : "heights")} need an absorptivity in {unit}, but this result is in '{scalar.Unit}'"
            );
    }

    /// <summary>One gas's concentrations and their errors, in cm3(STP)/cm3.</summary>
    private sealed record Amount(string Gas, double[] Values, double[]? Errors);
}
