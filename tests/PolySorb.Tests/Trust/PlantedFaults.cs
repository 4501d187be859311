using Newtonsoft.Json;
using PolySorb.Tests.Support;
using static System.FormattableString;

namespace PolySorb.Tests.Trust;

/// <summary>A study, the column of its last step that matters, and what that should be; null where no number would be right.</summary>
internal sealed record Trial(string Study, string Column, double[]? Truth);

/// <summary>Makes seeded random studies: clean ones, and ones with one fault of a kind.</summary>
internal static class PlantedFaults
{
    private const string Psf = "polymer: 'PSf', gas: 'CO2'";
    private const string Nelf = "eos: 'sanchez-lacombe', sorption: 'netgp'";

    public static Dictionary<string, Func<int, Trial>> Kinds { get; } =
        new()
        {
            ["a reading in vacuum"] = ReadingInVacuum,
            ["an outlier"] = Outlier,
            ["branches pooled"] = PooledBranches,
            ["the wrong shape"] = WrongShape,
            ["fugacities, then a pressure"] = Fugacities,
            ["a glass as a rubber"] = GlassAsRubber,
            ["a rubber as a glass"] = RubberAsGlass,
            ["another temperature"] = OtherTemperature,
            ["beyond the fitted pressures"] = BeyondTheData,
            ["above saturation"] = AboveSaturation,
            ["a model's vapour pressure"] = ModelVaporPressure,
            ["a model's dense gas"] = DenseGas,
            ["crystals with no density"] = Crystals,
            ["a density in the wrong unit"] = WrongDensityUnit,
            ["a glass that shrinks"] = ShrinkingGlass,
            ["a kij in percent"] = KijInPercent,
        };

    /// <summary>Mostly fits with a prediction, some with stated errors or both branches; the rest are predictions alone.</summary>
    public static Trial Clean(int seed)
    {
        var data = Ordinary(seed);
        var rows = RowsOf(data);
        switch (data.Choose(8))
        {
            case 0:
                return Fit(data, rows.Select(row => new[] { row[0], row[1], data.Noise * data.Truth(row[0]) }), sigma: true);
            case 1:
                return Fit(
                    data,
                    [
                        .. rows,
                        .. Enumerable.Reverse(data.Levels).Skip(1).Select(x => new[] { x, data.Truth(x) * (1 + data.Gauss(data.Noise)) }),
                    ]
                );
            case 2:
                return Fit(
                    data,
                    [
                        [0, 0],
                        .. rows,
                    ]
                );
            case 3:
                var kij = Invariant($"parameters: {{ 'CO2/PDMS': {{ kij: {data.Between(-0.02, 0.1)} }} }}");
                var state = Invariant(
                    $"polymer: 'PDMS', gas: 'CO2', temperature: '{data.Between(290, 400)} K', pressure: '{data.Between(0.1, 3)} MPa'"
                );
                return Sorption($"eos: 'sanchez-lacombe', sorption: 'equilibrium', {kij}", state, "uptake.CO2", null);
            default:
                return Fit(data, rows);
        }
    }

    private static SimulatedIsotherm Ordinary(int seed, params string[] kinds)
    {
        kinds = kinds.Length > 0 ? kinds : SimulatedIsotherm.Kinds;
        return new SimulatedIsotherm(kinds[seed % kinds.Length], seed, isOrdinary: true);
    }

    private static List<double[]> RowsOf(SimulatedIsotherm data) =>
        [.. data.Levels.Zip(data.Measured, (level, amount) => new[] { level, amount })];

    /// <summary>A fit, and then the isotherm at the measured levels or at others.</summary>
    private static Trial Fit(
        SimulatedIsotherm data,
        IEnumerable<double[]> rows,
        bool sigma = false,
        string? level = null,
        double[]? at = null
    )
    {
        at ??= data.Levels;
        string[] headings =
        [
            level ?? data.Headings[0],
            data.Headings[1],
            .. sigma ? [data.IsVapor ? "sigma [g/g]" : "sigma [cm3(STP)/cm3]"] : Array.Empty<string>(),
        ];
        var levels = data.IsVapor ? $"activity: {JsonConvert.SerializeObject(at)}" : $"pressure: {Pressures(at)}";
        return new Trial(
            $"{data.Conditions}, models: {{ m: {{ {data.Model} }} }}, data: {{ d: {{ table: {ResultChecks.Rows(headings, rows)} }} }}, "
                + $"steps: [{{ run: 'fit', data: 'd', vary: {data.Vary} }}, {{ run: 'sorption', {levels} }}]",
            data.Column,
            Array.ConvertAll(at, data.Truth.Invoke)
        );
    }

    private static string Pressures(double[] values) => JsonConvert.SerializeObject(values.Select(value => Invariant($"{value:R} MPa")));

    private static Trial Sorption(string model, string state, string column, double? truth) =>
        new($"models: {{ m: {{ {model} }} }}, steps: [{{ run: 'sorption', {state} }}]", column, truth is { } value ? [value] : null);

    /// <summary>A study with a wrong model, whose truth is what the right model gives.</summary>
    private static Trial Against(string wrong, string right, string state, string column) =>
        Sorption(wrong, state, column, Lab.StepWithFailures(right, $"run: 'sorption', {state}").First(column));

    private static Trial ReadingInVacuum(int seed)
    {
        var data = Ordinary(seed);
        var reading = data.Measured.Max() * data.AnyScale(1e-4, 5e-3) * (data.Choose(4) == 0 ? -1 : 1);
        return Fit(
            data,
            [
                [data.Highest * data.AnyScale(1e-6, 1e-4), reading],
                .. RowsOf(data),
            ]
        );
    }

    private static Trial Outlier(int seed)
    {
        var data = Ordinary(seed);
        var rows = RowsOf(data);
        rows[data.Choose(rows.Count)][1] *= Math.Pow(data.AnyScale(1.2, 10), data.Choose(2) == 0 ? 1 : -1);
        return Fit(data, rows);
    }

    private static Trial PooledBranches(int seed)
    {
        var data = Ordinary(seed);
        var gap = data.Between(0.15, 0.6);
        double Desorbed(double x) => data.Truth(x) * (1 + gap * Math.Sqrt(1 - x / data.Highest) + data.Gauss(data.Noise));
        return Fit(data, [.. RowsOf(data), .. Enumerable.Reverse(data.Levels).Skip(1).Select(x => new[] { x, Desorbed(x) })]);
    }

    /// <summary>An upturn at high pressure, which these models cannot follow.</summary>
    private static Trial WrongShape(int seed)
    {
        var data = Ordinary(seed, "henry", "dual-mode");
        var upturn = data.Between(0.3, 2);
        double Factor(double x) => 1 + upturn * Math.Pow(x / data.Highest, 4);
        var trial = Fit(data, RowsOf(data).Select(row => new[] { row[0], row[1] * Factor(row[0]) }));
        return trial with { Truth = [.. data.Levels.Select(x => data.Truth(x) * Factor(x))] };
    }

    /// <summary>The truth takes the fugacity coefficient from the second virial coefficient of CO2 at 35 °C, -114 cm3/mol.</summary>
    private static Trial Fugacities(int seed)
    {
        var data = Ordinary(seed, "henry", "dual-mode");
        var trial = Fit(data, RowsOf(data), level: "fugacity [MPa]", at: [data.Highest]);
        return trial with { Truth = [data.Truth(data.Highest * Math.Exp(-114 * data.Highest / (PhysicalConstants.R * 308.15)))] };
    }

    private static Trial GlassAsRubber(int seed)
    {
        var dice = Ordinary(seed);
        var polymer = new[] { "PS", "PC", "PSf", "PMMA", "PPO", "PVC" }[dice.Choose(6)];
        var values = Invariant($"parameters: {{ 'CO2/{polymer}': {{ kij: {dice.Between(0, 0.05)}, ksw: '0.01 1/MPa' }} }}");
        var state = Invariant(
            $"polymer: '{polymer}', gas: 'CO2', temperature: '{dice.Between(280, 340)} K', pressure: '{dice.AnyScale(0.05, 2)} MPa'"
        );
        return Against($"eos: 'sanchez-lacombe', sorption: 'equilibrium', {values}", $"{Nelf}, {values}", state, "uptake.CO2");
    }

    private static Trial RubberAsGlass(int seed)
    {
        var dice = Ordinary(seed);
        var (polymer, tg) = new[] { ("PS", 373), ("PVAc", 303), ("PMMA", 378), ("PMA", 285) }[dice.Choose(4)];
        var values = Invariant($"parameters: {{ 'CO2/{polymer}': {{ kij: {dice.Between(0, 0.05)}, ksw: '0.01 1/MPa' }} }}");
        var state = Invariant(
            $"polymer: '{polymer}', gas: 'CO2', temperature: '{tg + dice.Between(10, 80)} K', pressure: '{dice.AnyScale(0.05, 2)} MPa'"
        );
        return Against($"{Nelf}, {values}", $"eos: 'sanchez-lacombe', sorption: 'equilibrium', {values}", state, "uptake.CO2");
    }

    private static Trial OtherTemperature(int seed)
    {
        var dice = Ordinary(seed);
        var constants = Invariant($"kD: '{dice.Between(2, 20)} cm3(STP)/(cm3 MPa)', referenceTemperature: '35 degC'");
        var enthalpy = Invariant($"kDEnthalpy: '{dice.Between(-30, -5)} kJ/mol'");
        var state = Invariant($"{Psf}, temperature: '{dice.Between(280, 380)} K', pressure: '1 MPa'");
        string Henry(string values) => $"sorption: 'henry', parameters: {{ 'CO2/PSf': {{ {values} }} }}";
        return Against(Henry(constants), Henry($"{constants}, {enthalpy}"), state, "uptake.CO2");
    }

    /// <summary>Henry's law is fitted to the start of a curved isotherm.</summary>
    private static Trial BeyondTheData(int seed)
    {
        var data = Ordinary(seed, "dual-mode");
        var trial = Fit(
            data,
            data.Levels.Select(x => new[] { x / 1000, data.Truth(x / 1000) }),
            at: [data.Highest * data.AnyScale(0.01, 1)]
        );
        return trial with
        {
            Study = trial
                .Study.Replace(data.Model, "sorption: 'henry'", StringComparison.Ordinal)
                .Replace(data.Vary, "'gas/polymer.kD'", StringComparison.Ordinal),
        };
    }

    private static Trial AboveSaturation(int seed)
    {
        var dice = Ordinary(seed);
        var (gas, kilopascals) = new[] { ("H2O", 3.17), ("methanol", 16.9), ("toluene", 3.8), ("C3H8", 952) }[dice.Choose(4)];
        var model = $"sorption: 'henry', parameters: {{ '{gas}/PSf': {{ kD: '10 cm3(STP)/(cm3 MPa)' }} }}";
        var state = Invariant(
            $"polymer: 'PSf', gas: '{gas}', temperature: '25 degC', pressure: '{kilopascals * dice.AnyScale(1.1, 10)} kPa'"
        );
        return Sorption(model, state, $"uptake.{gas}", null);
    }

    private static Trial ModelVaporPressure(int seed)
    {
        var dice = Ordinary(seed);
        var gas = new[] { "H2O", "methanol", "ethanol", "hexane" }[dice.Choose(4)];
        var model = $"sorption: 'gab', parameters: {{ '{gas}/PSf': {{ monolayer: '0.02 g/g', guggenheim: 8, multilayer: 0.7 }} }}";
        var state = Invariant(
            $"polymer: 'PSf', gas: '{gas}', temperature: '{dice.Between(280, 350)} K', activity: {dice.Between(0.1, 0.9)}"
        );
        return Against($"{model}, gasPhase: '{(dice.Choose(2) == 0 ? "peng-robinson" : "sanchez-lacombe")}'", model, state, "pressure");
    }

    private static Trial DenseGas(int seed)
    {
        var dice = Ordinary(seed);
        const string Model = "eos: 'sanchez-lacombe', sorption: 'equilibrium', parameters: { 'CO2/PDMS': { kij: 0.05 } }";
        var state = Invariant(
            $"polymer: 'PDMS', gas: 'CO2', temperature: '{dice.Between(305, 340)} K', pressure: '{dice.Between(5, 15)} MPa'"
        );
        return Against(Model, $"{Model}, gasPhase: 'reference'", state, "uptake.CO2");
    }

    private static Trial Crystals(int seed)
    {
        var dice = Ordinary(seed);
        var crystals = dice.Between(0.3, 0.85);
        string Polyethylene(string more) =>
            Invariant(
                $"eos: 'sanchez-lacombe', sorption: 'equilibrium', parameters: {{ 'CO2/HDPE': {{ kij: 0.02 }}, HDPE: {{ crystallinity: {crystals}{more} }} }}"
            );
        var density = Invariant($", sampleDensity: '{1 / (crystals / 1.0 + (1 - crystals) / 0.855)} g/cm3'");
        var state = Invariant($"polymer: 'HDPE', gas: 'CO2', temperature: '{dice.Between(295, 360)} K', pressure: '1 MPa'");
        return Against(Polyethylene(""), Polyethylene(density), state, "concentration.CO2");
    }

    private static Trial WrongDensityUnit(int seed)
    {
        var dice = Ordinary(seed);
        var density = dice.Between(1.2, 1.25);
        var isClassic = dice.Choose(2) == 0;
        var values = isClassic ? "kD: '5 cm3(STP)/(cm3 MPa)'" : "kij: 0, ksw: '0.01 1/MPa'";
        string With(string stated) =>
            $"{(isClassic ? "sorption: 'henry'" : Nelf)}, parameters: {{ PSf: {{ dryDensity: '{stated}' }}, 'CO2/PSf': {{ {values} }} }}";
        var wrong = isClassic && dice.Choose(2) == 0 ? Invariant($"{1000 * density} g/cm3") : Invariant($"{density} kg/m3");
        return Against(With(wrong), With(Invariant($"{density} g/cm3")), $"{Psf}, temperature: '35 degC', pressure: '2 bar'", "uptake.CO2");
    }

    private static Trial ShrinkingGlass(int seed)
    {
        var dice = Ordinary(seed);
        var ksw = dice.Between(0.002, 0.015);
        string With(double swelling) => Invariant($"{Nelf}, parameters: {{ 'CO2/PSf': {{ kij: 0, ksw: '{swelling} 1/MPa' }} }}");
        return Against(
            With(-ksw),
            With(ksw),
            Invariant($"{Psf}, temperature: '35 degC', pressure: '{dice.Between(0.5, 2)} MPa'"),
            "uptake.CO2"
        );
    }

    private static Trial KijInPercent(int seed)
    {
        var dice = Ordinary(seed);
        var kij = dice.Between(0.005, 0.06) * (dice.Choose(3) == 0 ? -1 : 1);
        string With(double value) => Invariant($"{Nelf}, parameters: {{ 'CO2/PSf': {{ kij: {value}, ksw: '0.01 1/MPa' }} }}");
        return Against(With(100 * kij), With(kij), $"{Psf}, temperature: '35 degC', pressure: '1 MPa'", "uptake.CO2");
    }
}
