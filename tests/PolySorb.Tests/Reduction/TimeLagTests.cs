using PolySorb.Tests.Support;
using static System.FormattableString;
using static PolySorb.Tests.Reduction.SimulatedMembrane;

namespace PolySorb.Tests.Reduction;

/// <summary>Flawed runs of a simulated constant-volume rig must give back the film's values, or say why not.</summary>
internal sealed class TimeLagTests
{
    private const string Stated = "pressure: '2 bar'";

    private static readonly SimulatedMembrane Plain = new(_ => 2000, 12 * Lag);
    private static readonly SimulatedMembrane Late = new(time => time < 3020 ? 0 : 2000, 14 * Lag);

    [Test]
    public void Clean_runs_are_quiet([Values(0, 0.001, 0.01)] double noise, [Values(20, 300)] double interval)
    {
        for (var seed = 0ul; seed < 8; seed++)
        {
            var result = Run(Plain with { Interval = interval }, Stated, noise: noise, seed: seed);
            AssertTrue(result, 0.005 + 3 * noise);
            Assert.That(result.Warnings, Is.Empty);
        }
    }

    [Test]
    public void A_leak_before_the_start_is_subtracted([Values] bool logsFeed)
    {
        var result = Run(Late with { LeakPerSecond = 0.3 * Late.Rise }, logsFeed ? "" : $"{Stated}, start: '3020 s'", logsFeed, 0.001);
        AssertTrue(result, 0.01);
        Assert.That(result.Scalar("leak").Value, Is.EqualTo(0.3 * Late.Rise * 1e-4).Within(1).Percent);
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void The_time_at_the_pump_is_no_part_of_the_leak_test([Values(1500, 2700)] double pumpSeconds)
    {
        var rig = Late with { Interval = 10 };
        var rows = rig.Readings();
        var random = new Noise(3);
        rows.ForEach(row => row[1] += 0.3 * rig.Rise * Math.Max(0, row[0] - pumpSeconds) + random.Next(1e-4 * rig.Rise * Lag));
        AssertTrue(Run(rows, rig.VolumeCm3, "", logsFeed: true), 0.01);
    }

    [Test]
    public void A_leak_can_be_stated()
    {
        var result = Run(Plain with { LeakPerSecond = 0.3 * Plain.Rise }, Invariant($"{Stated}, leak: '{0.3 * Plain.Rise * 3600} mbar/h'"));
        AssertTrue(result, 0.005);
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void A_leak_that_only_the_shape_shows_is_subtracted_with_a_warning([Values(20, 300)] double interval)
    {
        var result = Run(Plain with { LeakPerSecond = 0.3 * Plain.Rise, Interval = interval }, Stated, noise: 1e-4);
        AssertTrue(result, 0.02);
        Assert.That(result.Warned(), Is.EqualTo(new[] { NoticeCodes.Leak }));
    }

    [Test]
    public void A_late_valve_is_found_from_the_shape([Values(0, 0.3)] double leak, [Values(0, 0.001)] double noise)
    {
        var result = Run(Late with { LeakPerSecond = leak * Late.Rise }, Stated, noise: noise);
        AssertTrue(result, 0.03);
        Assert.That(result.Warned(), Has.One.EqualTo(NoticeCodes.Assumed));
    }

    [Test]
    public void A_feed_that_rises_slowly_starts_at_the_middle_of_its_ramp() =>
        AssertTrue(Run(new(time => 2000 * Math.Clamp((time - 1000) / 800, 0, 1), 14 * Lag), "", logsFeed: true), 0.01);

    [Test]
    public void A_diffusivity_that_rises_does_not_move_the_start_in_silence()
    {
        var glass = Plain with { Plasticisation = 1.5 };
        var stated = Run(glass, $"{Stated}, start: '0 s'");
        var open = Run(glass, Stated);
        Assert.That(stated.Warnings, Is.Empty);
        Assert.That(open.Scalar("timeLag").Value, Is.EqualTo(stated.Scalar("timeLag").Value).Within(0.1).Percent);
        Assert.That(open.Warned(), Has.One.EqualTo(NoticeCodes.Assumed));
    }

    [TestCase(1, false), TestCase(0.4, false), TestCase(0.15, true)]
    public void A_downstream_pressure_that_is_not_small_is_corrected(double volume, bool isWarned)
    {
        var result = Run(Plain with { VolumeCm3 = volume }, Stated);
        AssertTrue(result, isWarned ? 0.05 : 0.005);
        Assert.That(result.Warnings, isWarned ? Has.Some.Contains("large correction") : Is.Empty);
    }

    [Test]
    public void Each_feed_pressure_gets_a_row([Values(30, 1)] double volume)
    {
        double[] feeds = [0, 2000, 5000, 3000];
        var rig = new SimulatedMembrane(time => feeds[time < 2010 ? 0 : Math.Min(3, 1 + (int)((time - 2010) / 16000))], 50000)
        {
            VolumeCm3 = volume,
        };
        var result = Run(rig with { LeakPerSecond = 0.1 * rig.Rise }, "", logsFeed: true, 1e-4);
        result.AssertColumn("pressure", 1e-6, 0.2, 0.5, 0.3);
        result.AssertColumn("permeability.CO2", 0.005, Barrers, Barrers, Barrers);
        result.AssertColumn("diffusivity.CO2", 0.02, Diffusivity, Diffusivity, Diffusivity);
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void Air_on_the_feed_side_is_no_feed()
    {
        var rows = (Late with { LeakPerSecond = 0.3 * Late.Rise }).Readings();
        rows.ForEach(row => row[2] = Math.Max(row[2], 1000));
        AssertTrue(Run(rows, 30, "", logsFeed: true), 0.01);
    }

    [Test]
    public void Runs_with_pumping_between_them_each_start_afresh()
    {
        var first = Late.Readings();
        var second = (Late with { Feed = time => 2 * Late.Feed(time) }).Readings();
        var rows = first.Concat(second.Select(row => new[] { row[0] + first[^1][0] + 50, row[1], row[2] }));
        var result = Run(rows, 30, "", logsFeed: true);
        result.AssertColumn("permeability.CO2", 0.005, Barrers, Barrers);
        result.AssertColumn("diffusivity.CO2", 0.02, Diffusivity, Diffusivity);
    }

    [Test]
    public void One_bad_reading_does_not_count()
    {
        var rows = Plain.Readings();
        rows[150][1] *= 10;
        var result = Run(rows, 30, Stated, logsFeed: false);
        AssertTrue(result, 0.005);
        Assert.That(result.Warned(), Is.EqualTo(new[] { NoticeCodes.Outlier }));
    }

    private static void AssertTrue(StepResult result, double tolerance) =>
        Assert.That(
            new[] { result.Scalar("diffusivity").Value, result.Scalar("permeability").Value },
            Is.EqualTo(new[] { Diffusivity, Barrers }).Within(100 * tolerance).Percent
        );

    /// <summary>The noise is a share of the rise in one lag.</summary>
    private static StepResult Run(SimulatedMembrane rig, string settings, bool logsFeed = false, double noise = 0, ulong seed = 1)
    {
        var random = new Noise(seed);
        var rows = rig.Readings();
        rows.ForEach(row => row[1] += random.Next(noise * rig.Rise * Lag));
        return Run(rows, rig.VolumeCm3, settings, logsFeed);
    }

    private static StepResult Run(IEnumerable<double[]> rows, double volume, string settings, bool logsFeed)
    {
        string[] headings = ["t [s]", "p2 [mbar]", "p1 [mbar]"];
        var count = logsFeed ? 3 : 2;
        var table = ResultChecks.Rows(headings[..count], rows.Select(row => row[..count]));
        return Lab.Last(
            Invariant($"gas: 'CO2', temperature: '35 degC', data: {{ d: {{ table: {table} }} }}, ")
                + Invariant(
                    $"steps: [{{ run: 'time-lag', data: 'd', thickness: '100 um', area: '2 cm2', volume: '{volume} cm3', {settings} }}]"
                )
        );
    }
}
