using PolySorb.Tests.Support;
using static System.FormattableString;

namespace PolySorb.Tests.Membranes;

internal sealed class ModuleTests
{
    private const double MolPerCm2SecondMPaPerGpu = 1e4 * PhysicalConstants.Barrer;
    private const string Air = """
        gas: { O2: 0.209, N2: 0.791 }, permeances: { O2: '19.685 GPU', N2: '1.9685 GPU' }, pressure: '2.5331 bar', feedFlow: '6000 sccm'
        """;
    private const string Biogas = """
        run: 'module', pattern: 'counter-current', polymer: 'PSf', gas: { CO2: 0.4, CH4: 0.6 }, temperature: '35 degC', thickness: '1 um',
        pressure: '20 bar', permeatePressure: '1 bar', feedFlow: '1 mol/s'
        """;

    private static readonly string[] Patterns = ["mixed", "cross-flow", "co-current", "counter-current"];

    /// <summary>From an independent solution of the differential equations.</summary>
    [TestCase("mixed", 0.506809037, 32314.6454)]
    [TestCase("co-current", 0.558455923, 29552.8631)]
    [TestCase("cross-flow", 0.568856891, 28996.6783)]
    [TestCase("counter-current", 0.576322751, 28597.4465)]
    public void Each_pattern_enriches_air_as_its_equations_say(string pattern, double oxygen, double area)
    {
        var result = Module($"{Air}, pattern: '{pattern}', permeatePressure: '0.25331 bar', stageCut: 0.2");
        result.AssertColumn("permeateFraction.O2", 2e-6, oxygen);
        result.AssertColumn("area", 2e-6, area);
        Assert.That(result.Warned(), Is.Empty);
        Module(Invariant($"{Air}, pattern: '{pattern}', permeatePressure: '0.25331 bar', area: '{area} cm2'"))
            .AssertColumn("stageCut", 2e-6, 0.2);
    }

    /// <summary>Into a vacuum, dn1/dn2 = alpha n1/n2. So the share of O2 that stays is that of N2 to the power alpha.</summary>
    [TestCase("cross-flow")]
    [TestCase("counter-current")]
    public void A_trace_that_is_left_is_as_exact_as_the_rest(string pattern)
    {
        var result = Module($"{Air}, pattern: '{pattern}', permeatePressure: '0 bar', permeateRecovery: {{ N2: [0.1, 0.5, 0.7] }}");
        result.AssertColumn("retentateRecovery.O2", 1e-4, Math.Pow(0.9, 10), Math.Pow(0.5, 10), Math.Pow(0.3, 10));
    }

    /// <summary>The tutorial of CCSI-Toolset/membrane_model.</summary>
    [Test]
    public void Two_stages_of_hollow_fibres_reproduce_the_CCSI_tutorial()
    {
        const string Shared = """
            run: 'module', pattern: 'counter-current', temperature: '50 degC',
            permeances: { CO2: '0.12047 kmol/(m2 h bar)', H2O: '0.24094 kmol/(m2 h bar)', N2: '0.0024094 kmol/(m2 h bar)', O2: '0.0024094 kmol/(m2 h bar)' },
            fibers: { innerDiameter: '400 um', outerDiameter: '600 um', length: '1 m', viscosity:
            """;
        var result = Lab.Last(
            $$"""
            steps: [
              { id: 'first', {{Shared}} '0.015 cP' }, gas: { CO2: 0.19, H2O: 0.04, N2: 0.72, O2: 0.05 }, feedFlow: '100000 kmol/h',
                pressure: '2 bar', permeatePressure: '0.2 bar', permeateRecovery: { CO2: 0.51 } },
              { {{Shared}} '0.0187 cP' }, feed: 'first.retentate', permeateRecovery: { CO2: 0.86 },
                sweep: { gas: { CO2: 0.0003, H2O: 0.01009, N2: 0.78223, O2: 0.20738 }, flow: '65000 kmol/h', pressure: '1.3 bar' } } ]
            """
        );
        result.AssertColumn("retentateFlow", 0.005, 74130.2 / 3.6);
        result.AssertColumn("permeateFlow", 0.005, 75908.5 / 3.6);
        result.AssertColumn("permeateFraction.CO2", 0.005, 0.10574);
        Assert.That(
            result.Table("retentate").Column("moleFraction").Values,
            Is.EqualTo([0.0175826, 0.00668749, 0.907039, 0.0686909]).Within(1).Percent
        );
        Assert.That(result.First("permeatePressure"), Is.LessThan(0.13));
    }

    /// <summary>With a permeance too small to matter, p^2 falls by 256 R T mu n l / (pi d^4 N).</summary>
    [Test]
    public void A_feed_in_the_bores_loses_pressure_by_Hagen_and_Poiseuille()
    {
        var result = Module(
            """
            gas: 'N2', temperature: '300 K', permeances: { N2: '1e-6 GPU' }, pressure: '5 bar', permeatePressure: '1 bar', feedFlow: '0.01 mol/s',
            pattern: 'counter-current', area: '1 m2', fibers: { innerDiameter: '100 um', outerDiameter: '200 um', length: '1 m', viscosity: '1.8e-5 Pa s', feed: 'bore' }
            """
        );
        var fibers = 1 / (Math.PI * 200e-6);
        result.AssertColumn("fibers", 1e-9, fibers);
        result.AssertColumn(
            "retentatePressure",
            1e-5,
            Math.Sqrt(25e10 - 256 * 8.314462618 * 300 * 1.8e-5 * 0.01 / (Math.PI * 1e-16 * fibers)) / 1e6
        );
    }

    /// <summary>
    /// Since the sum of J/Q is the difference in pressure everywhere, the sum of what permeated over Q is that times the area.
    /// </summary>
    [Test]
    public void Random_modules_close_their_balances_and_have_the_area_that_they_must()
    {
        var random = new Random(17);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        var trials = int.Parse(
            Environment.GetEnvironmentVariable("POLYSORB_RANDOM_MODULES") ?? "60",
            System.Globalization.CultureInfo.InvariantCulture
        );
        var unsolved = new List<string>();
        for (var trial = 0; trial < trials; trial++)
        {
            var gases = new[] { "N2", "O2", "CO2", "He", "H2" }[..random.Next(2, 6)];
            var parts = Array.ConvertAll(gases, _ => Between(1e-4, 1));
            var permeances = Array.ConvertAll(gases, _ => Between(0.1, 1000));
            var low = trial % 7 == 0 ? 0 : Between(1e-4, 0.08);
            var pattern = Patterns[trial % 4];
            var sweep = pattern != "cross-flow" && low > 0 && random.Next(3) == 0 ? Between(1e-3, 2) : 0;
            string PerGas(Func<int, FormattableString> value) =>
                string.Join(", ", gases.Select((gas, i) => $"{gas}: {Invariant(value(i))}"));
            var keys =
                Invariant(
                    $"pattern: '{pattern}', pressure: '0.1 MPa', permeatePressure: '{low} MPa', feedFlow: '1 mol/s', stageCut: {0.001 + 0.97 * random.NextDouble()}, "
                )
                + $"gas: {{ {PerGas(i => $"{parts[i] / parts.Sum()}")} }}, permeances: {{ {PerGas(i => $"'{permeances[i]} GPU'")} }}"
                + (sweep > 0 ? Invariant($", sweep: {{ gas: 'N2', flow: '{sweep} mol/s' }}") : "");
            var result = Lab.Run($"steps: [{{ run: 'module', {keys} }}]").Steps[0].Result;
            if (result.Failures.Count > 0 || result.Warned().Any())
            {
                unsolved.Add($"{result.Failures.FirstOrDefault()?.Reason} {result.Warnings.FirstOrDefault()} {keys}");
                continue;
            }

            var (retained, passed) = (result.Table("retentate").Column("flow").Values, result.Table("permeate").Column("flow").Values);
            var entered = parts.Select((part, i) => part / parts.Sum() + (i == 0 ? sweep : 0));
            Assert.That(retained.Zip(passed, (a, b) => a + b), Is.EqualTo(entered).Within(1e-12), keys);
            Assert.That(retained.Concat(passed), Is.All.GreaterThanOrEqualTo(0), keys);
            var area =
                parts.Select((part, i) => (part / parts.Sum() - retained[i]) / (permeances[i] * MolPerCm2SecondMPaPerGpu)).Sum()
                / (0.1 - low);
            Assert.That(result.First("area"), Is.EqualTo(area).Within(0.01).Percent, keys);
        }

        Assert.That(unsolved, Is.Empty, string.Join('\n', unsolved));
    }

    [Test]
    public void A_model_that_is_linear_gives_what_its_constant_permeances_give()
    {
        const string Henry = """
            sorption: 'henry', diffusion: 'exponential-mobility', parameters: { X: { dryDensity: '1 g/cm3' },
            'O2/X': { kD: '1 cm3(STP)/(cm3 cmHg)', mobility: '19.685e-10 cm2/s' }, 'N2/X': { kD: '1 cm3(STP)/(cm3 cmHg)', mobility: '1.9685e-10 cm2/s' } }
            """;
        var result = Lab.Step(
            Henry,
            """
            run: 'module', pattern: 'counter-current', polymer: 'X', gas: { O2: 0.209, N2: 0.791 }, temperature: '25 degC', thickness: '1 um',
            pressure: '2.5331 bar', permeatePressure: '0.25331 bar', feedFlow: '6000 sccm', stageCut: 0.2
            """
        );
        result.AssertColumn("permeateFraction.O2", 2e-6, 0.576322751);
        result.AssertColumn("area", 2e-6, 28597.4465);
    }

    /// <summary>The reference integrates the cross-flow equations with Runge and Kutta's rule, asking the model for each flux.</summary>
    [Test]
    public void Competition_swelling_and_real_gases_act_along_the_module()
    {
        const string Model = "preset: 'netgp-nrhb', diffusion: 'exponential-mobility'";
        var result = Lab.Step(Model, Biogas.Replace("counter-current", "cross-flow", StringComparison.Ordinal) + ", area: '200 m2'");
        var polymer = Lab.Model(Model).Polymer("PSf");
        double[] Loss(double[] n)
        {
            var flow = polymer.Permeate(GasMixture.FromPartialPressures(["CO2", "CH4"], n), 308.15, 2, new Downstream(0.1));
            return
            [
                .. flow.Membrane.Gases.Select(gas =>
                    200e4 / 40 * flow.FluxTimesThickness(gas.Name) / 1e-4 / PhysicalConstants.StpCm3PerMole
                ),
            ];
        }

        double[] flows = [0.4, 0.6];
        for (var step = 0; step < 40; step++)
        {
            double[] Less(double[] loss, double share) => [.. flows.Zip(loss, (n, k) => n - share * k)];
            var k1 = Loss(flows);
            var k2 = Loss(Less(k1, 0.5));
            var k3 = Loss(Less(k2, 0.5));
            var k4 = Loss(Less(k3, 1));
            flows = Less([.. k1.Select((k, i) => (k + 2 * k2[i] + 2 * k3[i] + k4[i]) / 6)], 1);
        }

        Assert.That(flows[0], Is.LessThan(0.25));
        Assert.That(result.Table("retentate").Column("flow").Values, Is.EqualTo(flows).Within(0.002).Percent);
    }

    [Test]
    public void Pure_gas_permeances_are_those_of_each_gas_alone_at_its_partial_pressure()
    {
        const string Model = "preset: 'netgp-nrhb', diffusion: 'exponential-mobility'";
        var polymer = Lab.Model(Model).Polymer("PSf");
        var (co2, ch4) = (
            polymer.Permeate("CO2", 308.15, 0.8).Permeability("CO2"),
            polymer.Permeate("CH4", 308.15, 1.2).Permeability("CH4")
        );
        var stated = Biogas.Replace(
            "thickness: '1 um'",
            Invariant($"permeances: {{ CO2: '{co2} GPU', CH4: '{ch4} GPU' }}"),
            StringComparison.Ordinal
        );
        var expected = Lab.Last($"steps: [{{ {stated}, stageCut: 0.4 }}]");
        Lab.Step(Model, $"{Biogas}, stageCut: 0.4, permeances: 'pure'").AssertColumn("area", 1e-6, expected.First("area"));
    }

    /// <summary>In cross-flow it makes no difference where the membrane is cut, so neither does it to the band.</summary>
    [Test]
    public void A_band_passes_through_a_stream_into_the_next_module()
    {
        const string Stage = "run: 'module', pattern: 'cross-flow', thickness: '0.1 um', permeatePressure: '1 bar'";
        const string Feed = "gas: { CO2: 0.4, CH4: 0.6 }, feedFlow: '100 Nm3/h', pressure: '20 bar'";
        var study = Newtonsoft.Json.Linq.JObject.Parse(File.ReadAllText(Repository.PathTo("examples/simulated-biogas/study.json")));
        study["steps"] = Newtonsoft.Json.Linq.JArray.Parse(
            $$"""
            [{{study["steps"]![0]}}, {{study["steps"]![1]}}, { id: 'whole', {{Stage}}, {{Feed}}, area: '80 m2' },
             { id: 'first', {{Stage}}, {{Feed}}, area: '30 m2' }, { {{Stage}}, feed: 'first.retentate', area: '50 m2' }]
            """
        );
        var steps = Engine.Study.Parse(study.ToString(), Lab.Catalog, Repository.PathTo("examples/simulated-biogas")).Run().Steps;
        var (whole, second) = (steps[2].Result, steps[4].Result);
        static double Band(StepResult result) => result.First("retentateFraction.CO2.high95") - result.First("retentateFraction.CO2");
        second.AssertColumn("retentateFraction.CO2", 1e-5, whole.First("retentateFraction.CO2"));
        Assert.That(Band(second), Is.EqualTo(Band(whole)).Within(1).Percent);
        Assert.That(second.Warned(), Is.Empty);
    }

    [Test]
    public void Too_large_an_area_is_no_solution_and_the_largest_is_named()
    {
        var result = Lab.Run(
                $"steps: [{{ run: 'module', {Air}, pattern: 'counter-current', permeatePressure: '0.25331 bar', area: '100 m2' }}]"
            )
            .Steps[0]
            .Result;
        var largest =
            6000 / 60.0 / PhysicalConstants.StpCm3PerMole * (0.209 / 19.685 + 0.791 / 1.9685) / MolPerCm2SecondMPaPerGpu / 0.227979;
        Assert.That(result.Failures.Single().Reason, Does.Contain(Invariant($"about {largest / 1e4:G2} m2")));
    }

    [Test]
    public void Constant_permeances_are_warned_of_in_a_dense_gas() =>
        Assert.That(
            Module(
                    "gas: { CO2: 0.5, CH4: 0.5 }, permeances: { CO2: '50 GPU', CH4: '2 GPU' }, pattern: 'mixed', pressure: '60 bar', permeatePressure: '1 bar', feedFlow: '1 mol/s', stageCut: 0.3"
                )
                .Warned(),
            Is.EqualTo([NoticeCodes.GasPhase])
        );

    [TestCase("pattern: 'mixed', permeatePressure: '1 bar'", "give exactly one of 'area'")]
    [TestCase("pattern: 'mixed', permeatePressure: '1 bar', stageCut: 20", "between 0 and 1")]
    [TestCase("pattern: 'mixed', permeatePressure: '3 bar', stageCut: 0.2", "below the feed's")]
    [TestCase("pattern: 'mixed', permeatePressure: '1 bar', permeateRecovery: { Ar: 0.2 }", "the feed has no Ar")]
    [TestCase("pattern: 'mixed', permeatePressure: '1 bar', stageCut: 0.2, sweep: { gas: 'Ar', flow: '1 sccm' }", "no value for Ar")]
    [TestCase(
        "pattern: 'cross-flow', permeatePressure: '1 bar', stageCut: 0.2, sweep: { gas: 'N2', flow: '1 sccm' }",
        "a sweep cannot act"
    )]
    public void A_module_that_is_not_fully_described_is_refused(string keys, string cause) =>
        Assert.That(Lab.Refusal($"steps: [{{ run: 'module', {Air}, {keys} }}]"), Does.Contain(cause));

    private static StepResult Module(string keys) => Lab.Last($"steps: [{{ run: 'module', {keys} }}]");
}
