using Newtonsoft.Json.Linq;
using PolySorb.Acquisition;
using PolySorb.Data.Journals;
using PolySorb.Engine;
using PolySorb.Host.Commands;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Acquisition;

internal sealed class SimulatedRigTests
{
    private const string Dry = "{ do: 'dry', temperature: '35 degC', duration: '20 min' }";
    private const string UpAndDown = $"{Dry}, {{ do: 'hold', pressure: ['300 Torr', '700 Torr'], back: true, duration: '25 min' }}";
    private ScratchFolder scratch = null!;

    private string Journal => scratch.PathTo("rig.simulated.journal");

    [SetUp]
    public void Enter() => scratch = new ScratchFolder();

    [TearDown]
    public void Leave() => scratch.Dispose();

    [TestCase("{ driver: 'mettler-toledo', port: 'COM1' }"), TestCase("{ driver: 'sartorius', port: 'COM1', unit: 'mg' }")]
    [TestCase("{ driver: 'cahn-log', file: 'balance.log', column: 2, unit: 'mg' }")]
    [TestCase(@"{ driver: 'cahn-serial', port: 'tcp://127.0.0.1:4001', poll: 'W\r', pattern: '^ *(?<value>[-+0-9.]+) mg$', unit: 'mg' }")]
    public void The_example_recovers_its_film_with_any_balance(string balance)
    {
        Lab.Command("new", "rig", "--out", scratch.Root);
        var rig = JObject.Parse(File.ReadAllText(scratch.PathTo("rig.json")));
        rig["instruments"]!["balance"] = JObject.Parse(balance);
        Acquire(rig.ToString());

        var result = Study.Load(scratch.PathTo("study.json"), Lab.Catalog).Run();
        var isotherm = result["isotherm", "data"];
        double[] torrs = [100, 250, 450, 750, 450, 250, 100];
        Assert.That(isotherm["uptake.CO2"].Values.Take(7), Is.EqualTo(Uptakes(torrs)).Within(1).Percent);
        Assert.That(isotherm["diffusivity.CO2"].Values.ToList(), Has.Count.EqualTo(8).And.All.EqualTo(3e-9).Within(3).Percent);
        Assert.That(isotherm.Warnings, Has.Some.Contains("simulated"));
        Assert.That(result["fit", "NETGP-NRHB"].Scalar("CO2/PEI.kij").Value, Is.EqualTo(0.301).Within(1e-3));
        Assert.That(
            Rigs.Entries(Journal).Where(entry => entry.Kind == EntryKind.EndOfStep).Select(entry => entry.Text),
            Is.All.EqualTo("rate")
        );
    }

    [Test]
    public void A_blank_run_and_the_drift_in_vacuum_correct_the_isotherm()
    {
        const string Rig = "holderVolume: '0.3 cm3', drift: '3 ug/h'";
        Acquire(Rigs.Simulated(UpAndDown, "dryMass: '0.001 mg', thickness: '20 um', diffusivity: '5e-9 cm2/s', holderVolume: '0.3 cm3'"));
        File.Move(Journal, scratch.PathTo("blank.journal"));
        Acquire(Rigs.Simulated(UpAndDown, $"{Rigs.Film}, {Rig}"));

        var corrected = Reduce("blank: 'blank', drift: 'vacuum'", ", blank: { file: 'blank.journal' }");
        Assert.That(corrected["uptake.CO2"].Values.Take(3), Is.EqualTo(Uptakes(300, 700, 300)).Within(0.2).Percent);
        Assert.That(corrected.Scalar("drift").Value, Is.EqualTo(3e-6 / 3600).Within(3).Percent);
        Assert.That(Reduce("").First("uptake.CO2"), Is.Not.EqualTo(Uptakes(300)[0]).Within(10).Percent);
    }

    [Test]
    public void Ramps_are_linear_and_an_activity_follows_the_temperature()
    {
        Acquire(
            Rigs.Simulated(
                $$"""
                {{Dry}}, { do: 'ramp', pressure: '20 Torr', duration: '1000 s' }, { do: 'hold', activity: 0.5, duration: '10 min' },
                { do: 'ramp', temperature: '45 degC', duration: '1 h' }, { do: 'hold', duration: '20 min' }
                """,
                gas: "H2O"
            )
        );
        var entries = Rigs.Entries(Journal);
        var began = entries.Single(entry => entry is { Kind: EntryKind.Step, Subject: "2" }).Seconds;
        Assert.That(
            entries.Readings("pressureController").First(entry => entry.Seconds >= began + 500).Value,
            Is.EqualTo(10 * 0.101325 / 760).Within(2).Percent
        );

        var saturation = Lab.Step("eos: 'nrhb'", "run: 'saturation', gas: 'H2O', temperature: '45 degC'").First("pressure");
        Assert.That(entries.Readings("pressureController").Last().Value, Is.EqualTo(0.5 * saturation).Within(0.5).Percent);
    }

    [Test]
    public void Twenty_readings_a_second_stay_on_their_grid()
    {
        Acquire(
            Rigs.Simulated("{ do: 'hold', pressure: '100 Torr', duration: '10 min' }")
                .Replace("'mettler-toledo',", "'mettler-toledo', interval: '50 ms',", StringComparison.Ordinal)
        );
        var times = Rigs.Entries(Journal).Readings("balance").Select(entry => entry.Seconds).SkipWhile(time => time < 10).ToList();
        Assert.That(times, Is.EqualTo(times.Select((_, i) => 10 + i / 20.0).ToList()).Within(1e-9).And.Count.GreaterThan(11_000));
    }

    [Test]
    public void A_journal_that_was_cut_anywhere_opens_whole_and_is_resumed()
    {
        Acquire(Rigs.Simulated(UpAndDown, $"{Rigs.Film}, holderVolume: '0 cm3'"));
        var (bytes, whole) = (File.ReadAllBytes(Journal), Rigs.Entries(Journal));
        var cut = Array.IndexOf(bytes, (byte)'\n', bytes.Length / 2) + 1;
        for (var end = cut; end < cut + 45; end++)
        {
            scratch.Write("torn.journal", bytes[..end]);
            var torn = Rigs.Entries(scratch.PathTo("torn.journal"));
            Assert.That(torn[^3..], Is.EqualTo(whole[(torn.Count - 3)..torn.Count]));
        }

        File.WriteAllBytes(Journal, [.. bytes[..(cut + 20)], .. new byte[70_000]]);
        Assert.That(Lab.Command("acquire", scratch.PathTo("rig.json"), "--simulate", "--resume").Status, Is.Zero);
        Assert.That(File.ReadAllBytes(Journal).AsSpan().StartsWith(bytes.AsSpan(0, cut + 20)), "the journal is only appended to");
        var result = Reduce("holderVolume: '0 cm3'");
        Assert.That(result["uptake.CO2"].Values.Take(3), Is.EqualTo(Uptakes(300, 700, 300)).Within(0.2).Percent);
        Assert.That(result.Warnings, Has.Some.Contains("1 line(s) of the journal were left out"));
    }

    [Test]
    public void A_programme_whose_done_steps_changed_is_not_resumed()
    {
        Acquire(Rigs.Simulated(UpAndDown));
        scratch.Write("rig.json", Rigs.Simulated(UpAndDown.Replace("700", "600", StringComparison.Ordinal)));
        Assert.That(Lab.Command("acquire", scratch.PathTo("rig.json"), "--simulate", "--resume").Errors, Does.Contain("step 3"));
    }

    [Test]
    public void A_broken_limit_stops_the_run_in_its_safe_state()
    {
        var limits = Rigs.Limits.Replace("limits: {", "limits: { mass: { from: '0 mg', to: '50.1 mg' },", StringComparison.Ordinal);
        var (status, _, errors) = Lab.Command(
            "acquire",
            scratch.Write("rig.json", Rigs.Simulated(UpAndDown, limits: limits)),
            "--simulate"
        );
        Assert.That(status, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("beyond the rig's limits").And.Contain("in its safe state"));
        Assert.That(Rigs.Entries(Journal)[^1].Kind, Is.EqualTo(EntryKind.SafeState));
    }

    [Test]
    public void A_full_disk_stops_the_run_cleanly()
    {
        var rig = RigRun.Load(scratch.Write("rig.json", Rigs.Simulated("{ do: 'dry', duration: '1000 h' }")), Lab.Catalog);
        rig.OpenJournal = (_, _) => new SmallDisk(10_000);
        using var errors = new StringWriter();
        using var session = new Session(TextWriter.Null, errors, [], CancellationToken.None);
        var outcome = rig.Simulate(double.PositiveInfinity, resume: false, TextWriter.Null, CancellationToken.None);
        var status = AcquireCommand.Report(outcome, isSimulated: true, session);
        Assert.That(status, Is.EqualTo(1));
        Assert.That(errors.ToString(), Does.Contain("No space left").And.Contain("in its safe state"));
    }

    [TestCase(
        "{ do: 'hold', pressure: ['100 Torr', '950 Torr'], duration: '1 h' }",
        "programme[0].pressure",
        "950 Torr is outside the rig's limits"
    )]
    [TestCase("{ do: 'dry', temperature: '80 degC', duration: '1 h' }", "programme[0].temperature", "80 °C is outside")]
    [TestCase(
        "{ do: 'hold', activity: 0.5, temperature: '20 degC', duration: '1 h' }",
        "programme[0].activity",
        "outside the rig's limits"
    )]
    [TestCase("{ do: 'ramp', pressure: '100 Torr', duration: '1 h' }", "programme[0]", "starts where the step before")]
    [TestCase("{ do: 'dry' }", "programme[0]", "'duration' is missing")]
    [TestCase("{ do: 'dry', duration: '1 h', until: { rate: '1 mg', over: '5 min' } }", "until.rate", "expected a rate")]
    public void A_dry_run_finds_what_is_wrong_and_writes_nothing(string programme, string place, string cause)
    {
        var (status, _, errors) = Lab.Command("acquire", scratch.Write("rig.json", Rigs.Simulated(programme)), "--dry-run");
        Assert.That((status, Directory.GetFiles(scratch.Root).Length), Is.EqualTo((2, 1)));
        Assert.That(errors, Does.Contain(place).And.Contain(cause));
    }

    [Test]
    public void A_rig_that_controls_something_must_declare_its_safe_state() =>
        Assert.That(
            Lab.Command(
                "acquire",
                scratch.Write("rig.json", Rigs.Simulated(Dry).Replace(", safe: 'stop'", "", StringComparison.Ordinal)),
                "--dry-run"
            ).Errors,
            Does.Contain("instruments.thermostat").And.Contain("'safe' is missing")
        );

    private static double[] Uptakes(params double[] torrs) =>
        [
            .. Lab.Step(
                "eos: 'nrhb', sorption: 'netgp'",
                $"run: 'sorption', polymer: 'PEI', gas: 'CO2', temperature: '35 degC', pressure: [{string.Join(", ", torrs.Select(torr => $"'{torr} Torr'"))}]"
            )["uptake.CO2"].Values,
        ];

    private void Acquire(string rig)
    {
        var (status, _, errors) = Lab.Command("acquire", scratch.Write("rig.json", rig), "--simulate");
        Assert.That(status, Is.Zero, errors);
    }

    private StepResult Reduce(string settings, string moreData = "") =>
        Study
            .Parse(
                Lab.Json(
                    $$"""
                    polymer: 'PEI', gas: 'CO2', models: { m: { eos: 'nrhb', sorption: 'netgp' } }, data: { run: { file: 'rig.simulated.journal' }{{moreData}} },
                    steps: [{ run: 'gravimetric', data: 'run', model: 'm', thickness: '20 um', {{settings}} }]
                    """
                ),
                Lab.Catalog,
                scratch.Root
            )
            .Run()
            .Steps[0]
            .Result;
}
