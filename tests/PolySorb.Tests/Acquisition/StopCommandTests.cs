using PolySorb.Tests.Support;

namespace PolySorb.Tests.Acquisition;

[Platform("Linux,MacOsX")]
internal sealed class StopCommandTests
{
    private const string Recorder = "['sh', 'record.sh', '$(touch x); touch y']";
    private ScratchFolder scratch = null!;

    private string[] Heard => File.Exists(scratch.PathTo("heard")) ? File.ReadAllLines(scratch.PathTo("heard")) : [];

    [SetUp]
    public void Enter()
    {
        scratch = new ScratchFolder();
        scratch.Write("record.sh", "printf '%s\\n' \"$@\" >> heard");
    }

    [TearDown]
    public void Leave() => scratch.Dispose();

    [Test]
    public void Nothing_runs_without_the_flag()
    {
        Assert.That(Acquire(Recorder, "25 degC").Errors, Does.Contain("only with --run-on-stop"));
        Assert.That(Heard, Is.Empty);
    }

    [Test]
    public void Text_reaches_it_as_arguments()
    {
        Assert.That(Acquire(Recorder, "25 degC", "--run-on-stop").Errors, Is.Empty);
        Assert.That(
            Heard,
            Is.EqualTo(new[] { "$(touch x); touch y", "complete", "the programme is complete", scratch.PathTo("rig.simulated.journal") })
        );
        Assert.That(scratch.PathTo("x"), Does.Not.Exist);
    }

    [Test]
    public void It_hears_of_a_warning_and_then_of_the_stop()
    {
        Assert.That(Acquire(Recorder, "55 degC", "--run-on-stop").Status, Is.EqualTo(1));
        Assert.That(Heard.Chunk(4).Select(words => words[1]), Is.EqualTo(new[] { "warning", "stopped" }));
        Assert.That(Heard[2], Does.Contain("did not reach its set point"));
    }

    [TestCase("['./no-such-program']", 0, "could not be run"), TestCase("['mail.BAT']", 2, "batch file"), TestCase("[]", 2, "a program")]
    public void A_command_that_cannot_run_is_named(string command, int status, string cause)
    {
        var result = Acquire(command, "25 degC", "--run-on-stop");
        Assert.That(result.Status, Is.EqualTo(status));
        Assert.That(result.Output + result.Errors, Does.Contain(cause));
    }

    private (int Status, string Output, string Errors) Acquire(string command, string temperature, params string[] flags)
    {
        var rig = Lab.Json(
            $$"""
            {{Trial.Sample}}, instruments: { {{Rigs.Thermostat}} }, {{Rigs.Limits}}, onStop: {{command}}, setPoints: { missed: 'stop' },
            programme: [{ do: 'hold', temperature: '{{temperature}}', duration: '10 s' }], simulation: { {{Rigs.Film}} }
            """
        );
        return Lab.Command(["acquire", scratch.Write("rig.json", rig), "--simulate", .. flags]);
    }
}
