using PolySorb.Tests.Support;

namespace PolySorb.Tests.Reduction;

/// <summary>A simulated balance with 50 mg of a 20 µm film, in water vapour that is too thin to buoy it. Masses are in mg.</summary>
internal sealed class FlawedBalanceTests
{
    private const double Diffusivity = 1e-9,
        Interval = 30;
    private const int Mass = 1,
        Level = 2,
        RowsOfStep = 160;
    private const string Gravimetric = "run: 'gravimetric', dryDensity: '1.2 g/cm3', holderVolume: '0 cm3'";

    private static readonly double[] Torrs = [0, 5, 12];
    private static readonly double[] Uptakes = [0.01, 0.024];

    /// <summary>Of a step's change, at each reading after it. The valve opens 10 s before the first.</summary>
    private static readonly double[] Shares =
    [
        .. Enumerable.Range(0, 4 * RowsOfStep).Select(i => Crank.Film(Diffusivity * (i * Interval + 10) / 4e-6)),
    ];

    [Test]
    public void Clean_runs_are_quiet([Values(0, 0.0005, 0.005)] double noise, [Values] bool isRounded)
    {
        for (var seed = 0ul; seed < 6; seed++)
        {
            var rows = Log(noise: noise, seed: seed);
            rows.ForEach(row => row[Mass] = isRounded ? Math.Round(row[Mass], 2) : row[Mass]);
            var result = Run(rows);
            AssertTrue(result, noise + (isRounded ? 0.003 : 0));
            Assert.That(result.Warnings, Is.Empty);
        }
    }

    [Test]
    public void One_bad_reading_is_set_aside_wherever_it_is(
        [Values(80, 159, 160, 161, 163, 250, 319, 321, 479)] int row,
        [Values(-1, 0.2, 450)] double error
    )
    {
        var rows = Log();
        rows[row][Mass] += error;
        var result = Run(rows);
        AssertTrue(result);
        Assert.That(result.Scalar("readingsSetAside").Value, Is.EqualTo(1));
        Assert.That(result.Warned(), Is.EqualTo(new[] { NoticeCodes.Outlier }));
    }

    [Test]
    public void One_bad_reading_of_the_gauge_changes_nothing()
    {
        var rows = Log();
        rows[200][Level] = 5000;
        AssertTrue(Run(rows));
    }

    [TestCase(160, 0.1), TestCase(320, -0.3), TestCase(250, 0.1), TestCase(330, 0.2)]
    public void A_knock_is_warned_of(int row, double size)
    {
        var rows = Log();
        rows.Skip(row).ToList().ForEach(later => later[Mass] += size);
        Assert.That(Run(rows).Warned(), Has.Some.EqualTo(NoticeCodes.Jump));
    }

    [TestCase(3000, true), TestCase(400, false)]
    public void Drying_is_warned_of_only_while_it_goes_on(double seconds, bool isWarned)
    {
        var rows = Log();
        rows.ForEach(row => row[Mass] += 0.5 * Math.Exp(-row[0] / seconds));
        Assert.That(Run(rows).Warned().Contains(NoticeCodes.NotSettled), Is.EqualTo(isWarned));
    }

    [TestCase(RowsOfStep, false), TestCase(25, true)]
    public void A_drift_needs_a_last_step_that_has_settled(int lastRows, bool isWarned)
    {
        var rows = Log([.. Torrs, 0])[..(3 * RowsOfStep + lastRows)];
        rows.ForEach(row => row[Mass] += 1e-5 * row[0]);
        var result = Run(rows, $"{Gravimetric}, drift: 'vacuum'");
        Assert.That(result.Warnings.Any(warning => warning.Contains("drift is taken", StringComparison.Ordinal)), Is.EqualTo(isWarned));
        if (!isWarned)
            Assert.That(result.Scalar("drift").Value, Is.EqualTo(1e-8).Within(2).Percent);
    }

    [TestCase(Gravimetric), TestCase("run: 'kinetics'")]
    public void A_gauge_that_reads_above_zero_does_not_make_the_pan_an_uptake(string step)
    {
        var rows = Log();
        foreach (var row in rows)
        {
            row[Mass] += 4;
            row[Level] += 1;
        }

        AssertTrue(Run(rows, $"{step}, dryMass: '50 mg'"));
        Run(rows, $"{step}, dryMass: '50 mg', gaugeZero: '1 Torr'").AssertColumn("pressure", 1e-6, 5 * 0.101325 / 760, 12 * 0.101325 / 760);
    }

    [Test]
    public void A_pan_in_a_log_with_no_vacuum_is_warned_of()
    {
        var rows = Log()[RowsOfStep..];
        Assert.That(Run(rows, $"{Gravimetric}, dryMass: '50 mg'").Warnings, Is.Empty);
        rows.ForEach(row => row[Mass] += 4);
        Assert.That(Run(rows, $"{Gravimetric}, dryMass: '50 mg'").Warned(), Has.One.EqualTo(NoticeCodes.Assumed));
    }

    [Test]
    public void A_gauge_that_dips_below_zero_is_in_vacuum()
    {
        var random = new Noise(3);
        var rows = Log();
        rows.ForEach(row => row[Level] += random.Next(0.002));
        var result = Run(rows);
        AssertTrue(result);
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void Steps_of_humidity_are_split(
        [Values("run: 'kinetics'", "run: 'gravimetric'")] string step,
        [Values("Target RH (%)", "RH [%]")] string heading
    )
    {
        var result = Run(Log(), step, heading);
        AssertTrue(result);
        result.AssertColumn("activity", 1e-9, 0.05, 0.12);
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void One_step_of_humidity_is_one_curve_from_its_logged_start()
    {
        var result = Run(Log([0, 5]), "run: 'kinetics'", "RH [%]");
        Assert.That(result.Scalar("diffusivity").Value, Is.EqualTo(Diffusivity).Within(1).Percent);
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void Zero_points_in_rows_of_their_own_are_subtracted()
    {
        static double Zero(double[] row) => 300 + 2e-5 * row[0] - 0.05 * row[Level];
        var rows = Log()
            .Select(
                (row, i) =>
                    i % 20 == 10
                        ? new[] { row[0], double.NaN, row[Level], Zero(row) }
                        : [row[0], row[Mass] + Zero(row), row[Level], double.NaN]
            );
        var table = ResultChecks.Rows(["time [s]", "MP1 [mg]", "P [Torr]", "ZP [mg]"], rows);
        var result = Study($"table: {table}, columns: {{ mass: 'MP1', zeroPoint: 'ZP' }}", Gravimetric);
        AssertTrue(result, 0.002);
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void A_curve_that_begins_late_is_started_at_its_foot()
    {
        var result = Curve(Log()[100..(2 * RowsOfStep)].ConvertAll(row => new[] { row[0] - 3000, row[Mass] }));
        Assert.That(result.Scalar("diffusivity").Value, Is.EqualTo(Diffusivity).Within(1).Percent);
        Assert.That(result.Warned(), Is.EqualTo(new[] { NoticeCodes.Assumed }));
    }

    [Test]
    public void A_curve_with_one_reading_on_its_way_is_warned_of()
    {
        var rows = Enumerable.Range(0, 40).Select(i => new[] { 900.0 * i, 50 + Crank.Film(Diffusivity * 900 * i / 4e-6) });
        Assert.That(Curve(rows).Warned(), Has.One.EqualTo(NoticeCodes.Undetermined));
    }

    private static List<double[]> Log(double[]? torrs = null, double noise = 0.0005, ulong seed = 1)
    {
        var levels = torrs ?? Torrs;
        var random = new Noise(seed);
        var rows = new List<double[]>();
        for (var i = 0; i < levels.Length * RowsOfStep; i++)
        {
            var step = i / RowsOfStep;
            var sorbed = Enumerable.Range(1, step).Sum(k => 0.002 * (levels[k] - levels[k - 1]) * Shares[i - k * RowsOfStep]);
            rows.Add([i * Interval, 50 * (1 + sorbed) + random.Next(noise), levels[step]]);
        }

        return rows;
    }

    private static void AssertTrue(StepResult result, double noise = 0)
    {
        result.AssertColumn("uptake.H2O", 0.005 + 3 * noise, Uptakes);
        result.AssertColumn("diffusivity.H2O", 0.02 + 8 * noise, Diffusivity, Diffusivity);
    }

    private static StepResult Curve(IEnumerable<double[]> rows) =>
        Study($"table: {ResultChecks.Rows(["t [s]", "m [mg]"], rows)}", "run: 'kinetics'");

    private static StepResult Run(List<double[]> rows, string step = Gravimetric, string level = "P [Torr]") =>
        Study($"table: {ResultChecks.Rows(["time [s]", "mass [mg]", level], rows)}", step);

    private static StepResult Study(string data, string step) =>
        Lab.Last($"gas: 'H2O', temperature: '35 degC', data: {{ d: {{ {data} }} }}, steps: [{{ {step}, data: 'd', thickness: '20 um' }}]");
}
