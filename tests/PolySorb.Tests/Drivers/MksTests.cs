namespace PolySorb.Tests.Drivers;

internal sealed class MksTests
{
    private const double Torr = 0.101325 / 760;

    [TestCase("P+25.00", 250), TestCase("P025.5", 255), TestCase("P30", 300), TestCase("P-0.02", -0.2), TestCase("P+100.01", 1000.1)]
    public void A_pressure_is_a_percentage_of_full_scale(string reply, double torr) =>
        Assert.That(Mks().On("R5\r\n", reply).Value(), Is.EqualTo(torr * Torr).Within(1e-12));

    [
        TestCase("P+105.00", "over its range"),
        TestCase("P-20.00", "under its range"),
        TestCase("S1+30.00", "garbled"),
        TestCase("P+25.", "garbled")
    ]
    public void Any_other_reply_is_a_fault(string reply, string cause) =>
        Assert.That(Mks().On("R5\r\n", reply).Fault().Message, Does.Contain(cause));

    [TestCase("S1+25.00"), TestCase("S125")]
    public void A_set_point_is_typed_stored_read_back_and_chosen(string readBack)
    {
        var bench = Mks().On("R37\r\n", "M102", "M103").On("R26\r\n", "T10", "T11").On("R1\r\n", readBack);
        bench.Driver.Set(250 * Torr);
        Assert.That(string.Concat(bench.Sent), Is.EqualTo("R37\r\nR26\r\nT11\r\nR26\r\nS125.00\r\nR1\r\nD1\r\nR37\r\n"));
        Assert.That(bench.Writes[3].At - bench.Writes[2].At, Is.EqualTo(TimeSpan.FromMilliseconds(100)));
    }

    [Test]
    public void A_set_point_that_reads_back_wrong_is_not_chosen()
    {
        var bench = Mks().Simulated().On("R1\r\n", "S1+30.00");
        Assert.That(bench.Fault(mks => mks.Set(250 * Torr)).Message, Does.Contain("reads back as 30"));
        Assert.That(bench.Sent, Has.None.EqualTo("D1\r\n"));
    }

    [TestCase(1001), TestCase(-1), TestCase(double.NaN)]
    public void A_set_point_beyond_the_gauge_is_not_sent(double torr)
    {
        var bench = Mks().Simulated();
        bench.Fault(mks => mks.Set(torr * Torr));
        Assert.That(bench.Sent, Is.Empty);
    }

    [TestCase("M002", "E10", "Remote"), TestCase("M112", "E10", "learning"), TestCase("M102", "E08", "gauge of 100 Torr")]
    public void The_start_checks_the_key_switch_and_the_range(string status, string range, string cause) =>
        Assert.That(Mks().On("R37\r\n", status).On("R33\r\n", range).Fault(mks => mks.Start()).Message, Does.Contain(cause));

    [Test]
    public void A_reading_beyond_the_range_is_an_alarm_if_it_comes_twice()
    {
        Assert.That(Mks().On("R5\r\n", "P+105.00").Fault().IsAlarm);
        var bench = Mks().On("R5\r\n", "P+100.00");
        bench.Value();
        Assert.That(bench.On("R5\r\n", "P+900.00", "P+100.00").Value(), Is.EqualTo(1000 * Torr).Within(1e-12));
    }

    [TestCase(13, 1), TestCase(14, 2), TestCase(15, 10), TestCase(16, 100), TestCase(17, 1000), TestCase(18, 5000), TestCase(19, 10000)]
    public void A_range_in_millibar_is_checked(int code, int torr)
    {
        Bench With(int fullScale) => new Bench("mks-651c", $"fullScale: '{fullScale} Torr'").Simulated().On("R33\r\n", $"E{code}");
        Assert.That(With(torr).Started().Sent, Has.One.EqualTo("R33\r\n"));
        Assert.That(With(3 * torr).Fault(mks => mks.Start()), Has.Property("IsAlarm").True.And.Message.Contains("mbar"));
    }

    [Test]
    public void An_unknown_range_is_refused() =>
        Assert.That(Mks().Simulated().On("R33\r\n", "E20").Fault(mks => mks.Start()).Message, Does.Contain("unknown range code 20"));

    [Test]
    public void A_gauge_needs_no_remote_control_and_moves_no_valve()
    {
        var bench = new Bench("mks-651c", "fullScale: '20 Torr', checkRange: false", InstrumentRole.Gauge)
            .On("R5\r\n", "P+50.00")
            .Started();
        Assert.That(bench.Value(), Is.EqualTo(10 * Torr).Within(1e-12));
        bench.Fault(mks => mks.Perform("open"));
        Assert.That(bench.Sent, Is.All.EqualTo("R5\r\n"));
    }

    [TestCase("open", "O", "M100"), TestCase("close", "C", "M101"), TestCase("hold", "H", "M102")]
    public void An_action_is_confirmed(string action, string command, string status)
    {
        var bench = Mks().On("R37\r\n", status, "M103");
        bench.Driver.Perform(action);
        Assert.That(bench.Sent.First(), Is.EqualTo(command + "\r\n"));
        Assert.That(bench.Fault(mks => mks.Perform(action)).Message, Does.Contain("did not follow"));
    }

    [TestCase("1000 Torr"), TestCase("1 bar")]
    public void The_simulator_moves_the_rig(string fullScale)
    {
        var bench = new Bench("mks-651c", $"fullScale: '{fullScale}'").Simulated().Started();
        bench.Driver.Set(0.05);
        Assert.That(new[] { bench.Rig.PressureSetPoint!.Value, bench.Value() }, Is.EqualTo(new[] { 0.05, 0.0321 }).Within(7e-6));
        bench.Driver.Perform("hold");
        Assert.That(bench.Rig.PressureSetPoint, Is.Null);
        bench.Driver.Set(-1e-12);
        bench.Rig.MPa = -1e-9;
        Assert.That(new[] { bench.Rig.PressureSetPoint!.Value, bench.Value() }, Is.All.Zero);
    }

    private static Bench Mks() => new("mks-651c", "fullScale: '1000 Torr'");
}
