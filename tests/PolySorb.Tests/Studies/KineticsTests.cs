using MathNet.Numerics.Distributions;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

/// <summary>Curves simulated from Crank's series must give back their diffusivity.</summary>
internal sealed class KineticsTests
{
    private const double D = 1.94e-5,
        Centimetres = 0.15,
        Seconds = Centimetres * Centimetres / D;

    [TestCase("thickness: '1.5 mm'", "film"), TestCase("thickness: '0.75 mm', faces: 1", "film")]
    [TestCase("geometry: 'cylinder', radius: '1.5 mm'", "cylinder"), TestCase("geometry: 'sphere', radius: '1.5 mm'", "sphere")]
    public void Each_shape_gives_its_diffusivity(string specimen, string shape)
    {
        var result = Curve(
            shape switch
            {
                "film" => Crank.Film,
                "cylinder" => Crank.Cylinder,
                _ => Crank.Sphere,
            },
            1,
            specimen
        );
        Assert.That(result.Scalar("diffusivity").Value, Is.EqualTo(D).Within(1e-3).Percent);
        Assert.That(result.Scalar("endValue").Value, Is.EqualTo(0.2518).Within(1e-8));
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void A_run_that_stopped_early_is_extrapolated_with_a_warning()
    {
        var result = Curve(Crank.Film, 0.15, "thickness: '1.5 mm'", noise: 0.001);
        Assert.That(result.Scalar("diffusivity").Value, Is.EqualTo(D).Within(3).Percent);
        Assert.That(result.Warnings.Single(), Does.Contain("before equilibrium"));
    }

    [Test]
    public void A_run_that_never_left_the_straight_part_needs_its_end_value()
    {
        Assert.That(Curve(Crank.Film, 0.01, "thickness: '1.5 mm'", noise: 0.001).Failures.Single().Reason, Does.Contain("endValue"));
        Assert.That(
            Curve(Crank.Film, 0.01, "thickness: '1.5 mm', endValue: '251.8 mg'", noise: 0.001).Scalar("diffusivity").Value,
            Is.EqualTo(D).Within(1).Percent
        );
    }

    [Test]
    public void Relaxation_is_not_Fickian_and_Berens_Hopfenberg_separates_it()
    {
        static double Relaxing(double tau) => 0.7 * Crank.Film(tau) + 0.3 * (1 - Math.Exp(-tau / 2));
        Assert.That(Curve(Relaxing, 8, "thickness: '1.5 mm'", noise: 0.001).Warnings, Has.Some.Contains("not Fickian"));
        var result = Curve(Relaxing, 8, "thickness: '1.5 mm', law: 'berens-hopfenberg'");
        Assert.That(
            new[] { "diffusivity", "relaxationTime.1", "relaxationShare.1" }.Select(name => result.Scalar(name).Value),
            Is.EqualTo(new[] { D, 2 * Seconds, 0.3 }).Within(0.01).Percent
        );
        Assert.That(result.Warnings, Has.Some.Contains("not Fickian"));
    }

    [Test]
    public void A_log_of_steps_becomes_an_isotherm_and_diffusivities_that_a_fit_uses()
    {
        const string Model = "eos: 'nrhb', sorption: 'netgp', diffusion: 'activated'",
            Pei = "polymer: 'PEI', gas: 'CO2', temperature: '35 degC'";
        double[] bars = [0, 0.2, 0.5, 1, 0.3];
        var uptakes = Lab.Step(Model, $"run: 'sorption', {Pei}, pressure: [{string.Join(", ", bars.Select(bar => $"'{bar} bar'"))}]")[
            "uptake.CO2"
        ].Values;
        var noise = new Normal(0, 1, new Random(7));
        var log = Enumerable
            .Range(0, 1500)
            .Select(i => (Time: i * 50.0, Step: i / 300))
            .Select(at =>
                new[]
                {
                    at.Time,
                    Math.Abs(bars[at.Step] + 1e-4 * noise.Sample()),
                    100
                        * (
                            1
                            + (
                                at.Step == 0
                                    ? 0
                                    : double.Lerp(
                                        uptakes[at.Step - 1],
                                        uptakes[at.Step],
                                        Crank.Film(4e-9 * (at.Time - 15000 * at.Step + 20) / 6.4e-5)
                                    )
                            )
                        )
                        + 1e-4 * noise.Sample(),
                }
            );
        var result = Lab.Run(
            $$"""
            {{Pei}}, models: { m: { {{Model}}, parameters: { 'CO2/PEI': { kij: 0.35, d0: '1 cm2/s' } } } }, data: { d: { table: {{ResultChecks.Rows(
                ["time [s]", "P [bar]", "mass [mg]"],
                log
            )}} } },
            steps: [{ run: 'kinetics', data: 'd', thickness: '80 um' }, { run: 'fit', data: 'kinetics', vary: ['CO2/PEI.kij', 'CO2/PEI.d0'], weights: { kinetics: 1 } }]
            """
        );
        var steps = result["kinetics", "data"];
        steps.AssertColumn("uptake.CO2", 1e-3, [.. uptakes.Skip(1)]);
        steps.AssertColumn("diffusivity.CO2", 0.01, 4e-9, 4e-9, 4e-9, 4e-9);
        Assert.That(steps["branch"].Texts, Is.EqualTo(new[] { "sorption", "sorption", "sorption", "desorption" }));
        Assert.That(result["fit", "m"].Scalar("CO2/PEI.kij").Value, Is.EqualTo(0.301).Within(0.002));
        Assert.That(result["fit", "m"]["quantity"].Texts!.Distinct(), Is.EqualTo(new[] { "uptake.CO2", "diffusivity.CO2" }));
    }

    [Test]
    public void A_pressure_rise_gives_lag_and_permeability()
    {
        // 10 Barrer through 2 cm2 at 5 bar, into 30 cm3 at 300 K.
        var torrPerSecond = 10e-10 * 2 * (5 * 76 / 1.01325) / Centimetres / 22413.97 * 62363.6 * 300 / 30;
        var result = Lag(
            "downstream pressure [Torr]",
            tau => 0.01 + torrPerSecond * Seconds * Crank.Permeated(tau),
            3,
            "area: '2 cm2', volume: '30 cm3', pressure: '5 bar', temperature: '300 K'"
        );
        Assert.That(
            new[] { result.Scalar("diffusivity").Value, result.Scalar("permeability").Value },
            Is.EqualTo(new[] { D, 10 }).Within(0.5).Percent
        );
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void A_sweep_signal_gives_lag_and_permeability_in_the_users_window()
    {
        var ppm = 1e6 * 10e-10 * 2 * (5 * 76 / 1.01325) / Centimetres / (10 / 60.0);
        var result = Lag(
            "CO2 [ppm]",
            tau => 5 + ppm * Crank.Flux(tau),
            3,
            "area: '2 cm2', sweepFlow: '10 sccm', pressure: '5 bar', window: { from: '1500 s', to: '3000 s' }"
        );
        Assert.That(
            new[] { result.Scalar("diffusivity").Value, result.Scalar("permeability").Value, result.Scalar("windowStart").Value },
            Is.EqualTo(new[] { D, 10, 1500 }).Within(0.1).Percent
        );
    }

    [Test]
    public void A_run_that_is_too_short_for_a_steady_state_says_so() =>
        Assert.That(Lag("P [Torr]", Crank.Permeated, 0.4, "").Warnings, Has.Some.Contains("flux still rises"));

    [Test]
    public void A_real_run_that_drifts_has_its_authors_lag()
    {
        var file = Newtonsoft.Json.JsonConvert.ToString(Repository.Sample("data/transport/timelag_RUN_H_75C-50bar.csv"));
        var result = Lab.Last(
            $"data: {{ d: {{ file: {file} }} }}, steps: [{{ run: 'time-lag', data: 'd', thickness: '1 mm', area: '0.785 cm2' }}]"
        );
        Assert.That(result.Scalar("timeLag").Value, Is.EqualTo(1356).Within(10).Percent);
        Assert.That(result.Scalar("permeability").Value, Is.Positive);
        Assert.That(result.Warnings, Has.Some.Contains("drifts"));
    }

    private static StepResult Curve(Func<double, double> fraction, double lastTau, string settings, double noise = 0)
    {
        var random = new Normal(0, noise, new Random(1));
        var rows = Enumerable
            .Range(0, 81)
            .Select(i => lastTau * i * i / 6400)
            .Select(tau => new[] { tau * Seconds, 250 + 1.8 * (fraction(tau) + random.Sample()) });
        return Lab.Run(
                $"data: {{ d: {{ table: {ResultChecks.Rows(["time [s]", "mass [mg]"], rows)} }} }}, steps: [{{ run: 'kinetics', data: 'd', {settings} }}]"
            )
            .Steps[0]
            .Result;
    }

    private static StepResult Lag(string heading, Func<double, double> signal, double lastTau, string settings)
    {
        var rows = Enumerable.Range(0, 601).Select(i => lastTau * i / 600).Select(tau => new[] { tau * Seconds, signal(tau) });
        return Lab.Last(
            $"data: {{ d: {{ table: {ResultChecks.Rows(["time [s]", heading], rows)} }} }}, steps: [{{ run: 'time-lag', data: 'd', thickness: '1.5 mm', {settings} }}]"
        );
    }
}
