namespace PolySorb.Tests.Drivers;

internal sealed class JulaboTests
{
    private const string Status = "STATUS\r",
        Running = "03 REMOTE START",
        Stopped = "02 REMOTE STOP";

    [Test]
    public void A_set_point_is_checked_and_starts_the_bath_with_gaps_between_the_commands()
    {
        var bench = Scripted().On(Status, Stopped, Stopped, Running).On("IN_SP_00\r", "55.5").Started();
        bench.Driver.Set(328.65);
        Assert.That(string.Concat(bench.Sent), Does.EndWith("OUT_SP_00 55.5\rSTATUS\rIN_SP_00\rOUT_MODE_05 1\rSTATUS\r"));
        Assert.That(bench.Value(), Is.EqualTo(302.6).Within(1e-9));
        Assert.That(bench.Writes.Zip(bench.Writes.Skip(1), (a, b) => (b.At - a.At).TotalMilliseconds), Is.All.AtLeast(250));
    }

    [Test]
    public void A_display_in_Fahrenheit_is_followed_both_ways()
    {
        var bench = Scripted().On("IN_SP_06\r", "1").On("IN_PV_00\r", "212.00").On("IN_SP_00\r", "95.0").Started();
        bench.Driver.Set(308.15);
        Assert.That(bench.Sent, Has.One.EqualTo("OUT_SP_00 95.0\r"));
        Assert.That(bench.Value(), Is.EqualTo(373.15).Within(1e-9));
    }

    [Test]
    public void On_RS_485_only_the_addressed_circulator_is_believed()
    {
        var bench = new Bench("julabo", "address: 32, sensor: 'external', displayUnit: 'degC', checkActiveSetPoint: false")
            .On("A032_STATUS\r", "A032_" + Running)
            .On("A032_IN_PV_02\r", "A032_28.22")
            .Started();
        Assert.That(bench.Value(), Is.EqualTo(301.37).Within(1e-9));
        Assert.That(bench.On("A032_IN_PV_02\r", "A031_28.22").Fault().Message, Does.Contain("address"));
        Assert.That(bench.On("A032_IN_PV_02\r", "A032_---.--").Fault().Message, Does.Contain("no value"));
    }

    [
        TestCase("-01 LOW LEVEL ALARM", "liquid level", true),
        TestCase("-14", "cut-out", true),
        TestCase("-08 INVALID COMMAND", "command", false)
    ]
    [TestCase("01 MANUAL START", "remote", false), TestCase("-77 NEW", "manual", false)]
    [TestCase("29.45", "garbled", false), TestCase("-14.50", "garbled", false)]
    public void A_status_is_told_by_its_number(string status, string cause, bool isAlarm)
    {
        var fault = Scripted().Started().On(Status, status).Fault();
        Assert.That(fault.Message, Does.Contain(cause));
        Assert.That(fault.IsAlarm, Is.EqualTo(isAlarm));
    }

    [TestCase("-20 WARNING", "status -20"), TestCase("-40 WARNING", "getting low")]
    public void A_warning_comes_with_the_reading(string status, string cause)
    {
        var bench = new Bench("julabo").Simulated().Started().On(Status, status);
        bench.Driver.Set(308.15);
        Assert.That(bench.Rig.TemperatureSetPoint, Is.EqualTo(308.15).Within(1e-9));
        Assert.That(bench.Read().Single(), Has.Property("Value").EqualTo(308.15).Within(0.01).And.Property("Warning").Contains(cause));
    }

    [Test]
    public void A_safe_set_point_does_not_start_a_stopped_bath()
    {
        var bench = new Bench("julabo").Simulated().Started();
        bench.Driver.SetWithoutStarting(298.15);
        Assert.That(bench.Started().Sent, Has.One.EqualTo("OUT_SP_00 25.0\r").And.None.EqualTo("OUT_MODE_05 1\r"));
    }

    [Test]
    public void A_set_point_that_is_refused_lost_or_not_the_active_one_is_a_fault()
    {
        Assert.That(new Bench("julabo").Simulated().Started().Fault(bath => bath.Set(900)).Message, Does.Contain("too large"));
        Assert.That(Scripted().On("IN_SP_00\r", "35.1").Fault(bath => bath.Set(308.15)).Message, Does.Contain("reads back as 35.1"));
        Assert.That(Scripted().On("IN_MODE_01\r", "1").Fault(bath => bath.Start()).Message, Does.Contain("second or third"));
    }

    [Test]
    public void After_a_power_loss_the_set_point_is_sent_again_unless_the_bath_was_stopped()
    {
        var bench = new Bench("julabo").Simulated().Started();
        bench.Driver.Set(308.15);
        bench.Simulated().Rig.TemperatureSetPoint = null;
        Assert.That(bench.Fault().Message, Does.Contain("power loss"));
        Assert.That(bench.Started().Rig.TemperatureSetPoint, Is.EqualTo(308.15).Within(1e-9));
        bench.Driver.Perform("stop");
        Assert.That(bench.Started().Rig.TemperatureSetPoint, Is.Null);
    }

    [Test]
    public void It_can_be_stopped_during_an_alarm()
    {
        var bench = Scripted().On(Status, "-14").On("IN_MODE_05\r", "0", "1");
        bench.Driver.Perform("stop");
        Assert.That(bench.Sent.First(), Is.EqualTo("OUT_MODE_05 0\r"));
        Assert.That(bench.Fault(bath => bath.Perform("stop")).Message, Does.Contain("did not stop"));
    }

    [TestCase(""), TestCase("address: 7, displayUnit: 'degF', sensor: 'external'")]
    public void The_simulator_follows_the_rig(string settings)
    {
        var bench = new Bench("julabo", settings).Simulated().Started();
        bench.Driver.Set(273.149);
        Assert.That(new[] { bench.Rig.TemperatureSetPoint!.Value, bench.Value() }, Is.EqualTo(new[] { 273.149, 308.153 }).Within(0.005));
    }

    [Test]
    public void The_simulator_misses_a_command_that_comes_too_soon()
    {
        var bench = new Bench("julabo").Simulated();
        string After(int milliseconds, string command)
        {
            bench.Wait(TimeSpan.FromMilliseconds(milliseconds));
            return bench.Simulator!.Receive(command);
        }

        Assert.That(
            new[] { After(0, "NONSENSE\r"), After(249, Status), After(250, Status) },
            Is.EqualTo(new[] { "", "", "-08 INVALID COMMAND\r\n" })
        );
    }

    private static Bench Scripted() =>
        new Bench("julabo").On(Status, Running).On("IN_SP_06\r", "0").On("IN_MODE_01\r", "0").On("IN_PV_00\r", "29.45");
}
