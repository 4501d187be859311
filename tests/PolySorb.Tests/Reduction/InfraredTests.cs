using PolySorb.Engine;
using PolySorb.Tests.Support;
using static System.FormattableString;
using static PolySorb.Tests.Reduction.CubicGas;

namespace PolySorb.Tests.Reduction;

/// <summary>The bands are triangles with their corners on every grid, so that interpolation and the trapezoidal rule are exact.</summary>
internal sealed class InfraredTests
{
    private const string Band = "bands: [{ from: '4920 1/cm', to: '4980 1/cm' }]";
    private const string GasBand = "bands: [{ from: '5060 1/cm', to: '5140 1/cm', peak: '5100 1/cm' }]";
    private const string Cell = "dry: 'dry.csv', gasSpectra: 'gas.csv', path: '1 cm', thickness: '2 mm'";

    private ScratchFolder folder = null!;

    [SetUp]
    public void WriteReferences()
    {
        folder = new ScratchFolder();
        Write("dry.csv", Polymer, step: 10);
        Write("gas.csv", Gas, step: 5);
        Write("film.csv", x => Polymer(x) + 0.8 * Gas(x) + 0.05 * Sorbed(x) + 1e-5 * x);
    }

    [TearDown]
    public void Clean() => folder.Dispose();

    [TestCase(Cell), TestCase("dry: 'dry.csv', gasSpectra: 'gas.csv', gasWindows: [{ from: '5000 1/cm', to: '5160 1/cm' }]")]
    public void The_polymer_the_gas_and_the_baseline_are_taken_off(string subtraction)
    {
        var result = Run($"run: 'ir-bands', spectra: 'film.csv', {subtraction}, {Band}");
        result.AssertColumn("height.1", 1e-9, 0.05);
        result.AssertColumn("area.1", 1e-9, 0.05 * 20);
        Assert.That(result.Scalar("peak.1").Value, Is.EqualTo(4950));
        Assert.That(result.Warnings, Is.Empty);
        Assert.That(result.Figures.Select(figure => figure.X.Reversed), Is.Not.Empty.And.All.True);
    }

    [TestCase("", 0.1 - 0.04), TestCase(", baseline: []", 0.6)]
    [TestCase(", baseline: [{ from: '4850 1/cm', to: '4900 1/cm' }, { from: '5000 1/cm', to: '5020 1/cm' }]", 0.1)]
    public void A_baseline_runs_through_the_ends_or_ranges_or_is_left_out(string baseline, double height)
    {
        Write("a.csv", x => 0.5 + 1e-3 * (x - 4950) + 0.1 * Sorbed(x));
        Run($"run: 'ir-bands', spectra: 'a.csv', bands: [{{ from: '4938 1/cm', to: '4962 1/cm', peak: '4950 1/cm'{baseline} }}]")
            .AssertColumn("signal", 1e-9, height);
    }

    [TestCase("nm", 1e7, "transmittance", 1), TestCase("um", 1e4, "% transmittance", 100)]
    public void Wavelengths_and_transmittances_are_converted(string xUnit, double product, string yUnit, double full)
    {
        var lines = string.Concat(Grid(2).Select(x => Invariant($"{product / x:R},{full * Math.Pow(10, -0.2 - 0.3 * Sorbed(x)):R}\n")));
        folder.Write("stated.csv", $"wavelength [{xUnit}],{yUnit}\n{lines}");
        folder.Write("bare.csv", lines);
        Run($"run: 'ir-bands', spectra: ['stated.csv', 'bare.csv'], xUnit: '{xUnit}', yUnit: '{yUnit}', measure: 'area', {Band}")
            .AssertColumn("signal", 1e-9, 6, 6);
        Assert.That(
            Refusal($"run: 'ir-bands', spectra: 'bare.csv', {Band}"),
            Does.Contain("'bare.csv' states no unit").And.Contain("xUnit")
        );
    }

    [Test]
    public void Saturation_is_judged_before_the_subtraction()
    {
        Write("thick.csv", x => 2.4 + 0.01 * Sorbed(x));
        Write("dry.csv", _ => 2.4);
        Assert.That(Run($"run: 'ir-bands', spectra: 'thick.csv', dry: 'dry.csv', {Band}").Warnings, Has.One.Contain("saturated in 1 of 1"));
    }

    [TestCase("isotropic", 1.0 / 3), TestCase("thickness", 1.0)]
    public void Swelling_is_corrected_in_the_absorptivity_and_in_concentrations(string swelling, double exponent)
    {
        foreach (var concentration in new[] { 20, 40, 60 })
        {
            var volume = 1 + 50 * concentration / StpCm3PerMole;
            var thickness = 0.2 * Math.Pow(volume, exponent);
            Write(Invariant($"c{concentration}.csv"), x =>
                thickness / volume * (Polymer(x) / 0.2 + 300 * concentration / StpCm3PerMole * Sorbed(x)) + (1 - thickness) * Gas(x)
            );
        }

        var rows = ResultChecks.Rows(
            ["concentration [cm3(STP)/cm3]", "dilation [-]"],
            new[] { 20.0, 40, 60 }.Select(c => new[] { c, 50 * c / StpCm3PerMole })
        );
        var common = $"spectra: 'c*.csv', swelling: '{swelling}', {Cell}, {Band}";
        var study = RunAll(
            $"d: {{ table: {rows} }}",
            $"id: 'e', run: 'ir-absorptivity', data: 'd', {common}",
            $"run: 'ir-sorption', absorptivity: 'e.absorptivity', partialMolarVolume: '50 cm3/mol', interval: '1 min', {common}"
        );
        Assert.That(study["e", "data"].Scalar("absorptivity").Value, Is.EqualTo(300).Within(1e-4));
        study["ir-sorption", "data"].AssertColumn("concentration.CO2", 1e-7, 20, 40, 60);
        study["ir-sorption", "data"].AssertColumn("time", 0, 0, 60, 120);
    }

    [Test]
    public void An_isotherm_at_other_pressures_is_interpolated_and_lends_its_error()
    {
        foreach (var concentration in new[] { 5, 13 })
            Write(Invariant($"c{concentration}.csv"), x => 300 * 0.2 * concentration / StpCm3PerMole * Sorbed(x));
        const string Data =
            "i: { table: [['P [bar]', 'C [cm3(STP)/cm3]', 'error [%]'], [2, 10, 5], [4, 16, 5]] }, "
            + "log: { table: [['P [bar]', 'file'], [1, 'c5.csv'], [2, ''], [3, 'c13.csv']] }, high: { table: [['P [bar]', 'file'], [5, 'c13.csv']] }";
        const string Step = $"run: 'ir-absorptivity', isotherm: 'i', thickness: '2 mm', {Band}";
        var absorptivity = Run($"{Step}, data: 'log'", Data).Scalar("absorptivity");
        Assert.That(absorptivity.Value, Is.EqualTo(300).Within(1e-4));
        Assert.That(absorptivity.StdError, Is.EqualTo(15).Within(1e-4));
        Assert.That(Refusal($"{Step}, data: 'high'", Data), Does.Contain("never extrapolated"));
    }

    [Test]
    public void A_gas_calibration_sums_its_bands_into_a_quadratic_through_zero()
    {
        foreach (var bar in new[] { 2, 4, 6 })
        {
            var density = bar / 10.0 / ((1 - 0.01 * bar) * R * 300);
            Write(Invariant($"p{bar}.csv"), x => (1000 * density - 4e5 * density * density) * (Triangle(x, 5100, 40) + 0.5 * Sorbed(x)));
        }

        var result = Run(
            "run: 'ir-gas-calibration', data: 'd', spectra: 'p*.csv', "
                + "bands: [{ from: '4920 1/cm', to: '4980 1/cm' }, { from: '5060 1/cm', to: '5140 1/cm' }]",
            "d: { table: [['T [K]', 'P [bar]', 'Z'], [300, 2, 0.98], [300, 4, 0.96], [300, 6, 0.94]] }"
        );
        Assert.That(result.Scalar("linear").Value, Is.EqualTo(1500).Within(1e-6).Percent);
        Assert.That(result.Scalar("quadratic").Value, Is.EqualTo(-6e5).Within(1e-6).Percent);
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void The_second_gas_is_the_difference_in_both_phases()
    {
        // The film's spectrum holds 0.1 of free gas at full path, which is 2e-4 mol/cm3 by this calibration.
        const string Data =
            "c: { table: [['molarDensity [mol/cm3]', 'signal'], [1e-4, 0.055], [3e-4, 0.135]] }, "
            + "low: { table: [['molarDensity [mol/cm3]', 'signal'], [0.5e-4, 0.02875], [1e-4, 0.055]] }, "
            + "d: { table: [['totalConcentration [cm3(STP)/cm3]', 'molarDensity [mol/cm3]', 'feedFraction.CH4', "
            + "'totalPerFraction.CH4 [cm3(STP)/cm3]'], [30, 5e-4, 0.5, 2]] }";
        const string Step =
            "run: 'ir-sorption', gas: { CH4: 0.5, CO2: 0.5 }, bandsOf: 'CO2', data: 'd', spectra: 'film.csv', "
            + $"absorptivity: '250 cm2/mol', {Cell}, {Band}";
        var result = Run($"{Step}, freeGas: {{ calibration: 'c', {GasBand} }}", Data);
        var co2 = 0.05 / (250 * 0.2) * StpCm3PerMole;
        result.AssertColumn("vaporFraction.CH4", 1e-9, 0.6);
        result.AssertColumn("concentration.CO2", 1e-7, co2);
        result.AssertColumn("concentration.CH4", 1e-6, 30 + 2 * 0.1 - co2);
        Assert.That(Run(Step, Data).Warnings, Has.One.Contain("composition is not measured"));

        var beyond = RunAll(Data, $"{Step}, freeGas: {{ calibration: 'low', {GasBand} }}").Steps[0].Result;
        Assert.That(beyond.Failures.Single().Reason, Does.Contain("beyond its calibration"));
        Assert.That(beyond.First("concentration.CH4"), Is.NaN);
    }

    [Test]
    public void A_calibration_of_other_bands_is_refused()
    {
        Write("weak.csv", x => 0.5 * Gas(x));
        var error = Assert.Throws<InputException>(() =>
            RunAll(
                "d: { table: [['P [bar]'], [1], [2]] }",
                $"id: 'c', run: 'ir-gas-calibration', data: 'd', spectra: ['weak.csv', 'gas.csv'], {Band}",
                $"run: 'ir-sorption', spectra: 'film.csv', absorptivity: '250 cm2/mol', {Cell}, {Band}, freeGas: {{ calibration: 'c', {GasBand} }}"
            )
        );
        Assert.That(error!.Message, Does.Contain("the same bands"));
    }

    [TestCase("bands: [{ from: '4700 1/cm', to: '4900 1/cm' }]", "'film.csv' covers 4800 to 5200")]
    [TestCase("bands: [{ from: '4980 1/cm', to: '4920 1/cm' }]", "must lie below")]
    [TestCase("bands: [{ from: '4920 1/cm', to: '4980 1/cm', peak: '5000 1/cm' }]", "within the band")]
    [TestCase("bands: []", "needs a band")]
    [TestCase($"{Band}, gasSpectra: 'gas.csv'", "the cell's 'path'")]
    [TestCase($"{Band}, gasSpectra: 'gas.csv', path: '1 mm', thickness: '2 mm'", "longer than that")]
    [TestCase($"{Band}, gasSpectra: 'gas.csv', gasWindows: [{{ from: '4800 1/cm', to: '4850 1/cm' }}]", "no band in these ranges")]
    [TestCase($"{Band}, {Cell}, data: 'two'", "cannot be used for several pressures")]
    [TestCase($"{Band}, data: 'one'", "2 spectra, but 'one' has 1 rows")]
    [TestCase($"{Band}, dry: '*.csv'", "holds 3 spectra")]
    [TestCase($"{Band}, dry: 'none.csv'", "none.csv")]
    public void Bad_settings_are_refused(string settings, string cause) =>
        Assert.That(
            Refusal(
                $"run: 'ir-bands', spectra: ['film.csv', 'film.csv'], {settings}",
                "one: { table: [['P [bar]'], [1]] }, two: { table: [['P [bar]'], [1], [2]] }"
            ),
            Does.Contain(cause)
        );

    [TestCase("absorptivity: '250 cm2/mol', measure: 'area'", "cm/mol")]
    [TestCase("absorptivity: '0 cm2/mol'", "above zero")]
    [TestCase("absorptivity: '250 cm2/mol', gas: { CO2: 0.5, CH4: 0.5 }", "'bandsOf'")]
    [TestCase("absorptivity: '250 cm2/mol', data: 'd'", "of a mixture")]
    public void Bad_settings_of_sorption_are_refused(string settings, string cause) =>
        Assert.That(
            Refusal($"run: 'ir-sorption', spectra: 'film.csv', {Cell}, {Band}, {settings}", "d: { table: [['feedFraction.CO2'], [0.5]] }"),
            Does.Contain(cause)
        );

    private static double Triangle(double x, double centre, double halfWidth) => Math.Max(0, 1 - Math.Abs(x - centre) / halfWidth);

    private static double Polymer(double x) => 0.3 + 0.4 * Triangle(x, 4940, 100);

    private static double Gas(double x) => 0.2 * Triangle(x, 4970, 30) + 0.1 * Triangle(x, 5100, 40);

    private static double Sorbed(double x) => Triangle(x, 4950, 20);

    private static IEnumerable<double> Grid(int step) => Enumerable.Range(0, 400 / step + 1).Select(i => 5200.0 - step * i);

    private void Write(string name, Func<double, double> absorbance, int step = 2) =>
        folder.Write(name, "wavenumber [1/cm],absorbance\n" + string.Concat(Grid(step).Select(x => Invariant($"{x},{absorbance(x):R}\n"))));

    private StudyResult RunAll(string data, params string[] steps) =>
        Study
            .Parse(
                Lab.Json(
                    $"gas: 'CO2', temperature: '300 K', data: {{ {data} }}, steps: [{string.Join(", ", steps.Select(step => $"{{ {step} }}"))}]"
                ),
                Lab.Catalog,
                folder.Root
            )
            .Run();

    private StepResult Run(string step, string data = "")
    {
        var result = RunAll(data, step).Steps[0].Result;
        Assert.That(result.Failures, Is.Empty);
        return result;
    }

    private string Refusal(string step, string data = "") => Assert.Throws<InputException>(() => RunAll(data, step))!.Message;
}
