namespace PolySorb.Tests.Drivers;

/// <summary>The descriptions that we ship, against the bytes of their sources.</summary>
internal sealed class ShippedDescriptionTests
{
    private const double Psi = 0.006894757293168;

    [TestCase(":SENS:PRES 1013.25"), TestCase("+1.01325E+03"), TestCase(":SENS1:PRES 1013.250000")]
    public void A_SCPI_gauge_is_read(string reply) =>
        Assert.That(Scpi("MBAR").Started().On(":SENS:PRES?\r\n", reply).Value(), Is.EqualTo(0.101325).Within(1e-12));

    [Test]
    public void A_SCPI_gauge_in_another_unit_or_beyond_its_range_is_refused()
    {
        Assert.That(Scpi("BAR").Fault(gauge => gauge.Start()).Message, Does.Contain(":UNIT:PRES BAR"));
        Assert.That(Scpi("MBAR").On(":SENS:PRES?\r\n", "9.9E37").Fault().IsAlarm);
        Assert.That(Scpi("MBAR").On(":SENS:PRES?\r\n", "2001.0").Fault().IsAlarm);
    }

    [TestCase("psi", 0), TestCase("psig", 0.101325)]
    public void An_Alicat_is_set_and_read(string unit, double air)
    {
        var bench = new Bench("alicat-pc", $"unit: '{unit}', address: 'B'")
            .On("B\r", "B +014.70 +050.00 LCK")
            .On("BS50.0000\r", "B +014.70 +050.00 HLD")
            .On("BC\r", "B +014.70 +050.00");
        bench.Driver.Set(50 * Psi + air);
        Assert.That(bench.Sent, Is.EqualTo(new[] { "BS50.0000\r", "BC\r" }));
        Assert.That(bench.Value(), Is.EqualTo(14.7 * Psi + air).Within(1e-9));
        Assert.That(bench.On("B\r", "B +128.00 +050.00 POV").Fault().IsAlarm);
        Assert.That(bench.On("B\r", "A +014.70 +050.00").Fault().IsAlarm, Is.False);
        Assert.That(
            bench.On("BS50.0000\r", "B +014.70 +030.00").Fault(alicat => alicat.Set(50 * Psi + air)).Message,
            Does.Contain("reads back")
        );
    }

    [TestCase(20, "07D0"), TestCase(-23.15, "F6F5")]
    public void A_Huber_speaks_hundredths_of_a_degree_in_hexadecimal(double celsius, string digits)
    {
        var bench = new Bench("huber").Simulated().On("{M01****\r\n", $"{{S01{digits}");
        bench.Driver.Set(273.15 + celsius);
        Assert.That(bench.Sent, Is.EqualTo(new[] { $"{{M00{digits}\r\n", "{M140001\r\n" }));
        Assert.That(bench.Value(), Is.EqualTo(273.15 + celsius).Within(1e-9));
    }

    [Test]
    public void A_Lauda_is_set_and_started_unless_it_is_being_made_safe()
    {
        var bench = new Bench("lauda").Simulated().On("IN_PV_00\r\n", " 030.52");
        bench.Driver.SetWithoutStarting(298.15);
        bench.Driver.Set(303.65);
        Assert.That(
            string.Concat(bench.Sent).Split("\r\n"),
            Is.EqualTo("OUT_SP_00_25.00 IN_SP_00 OUT_SP_00_30.50 IN_SP_00 START IN_MODE_02 ".Split(' '))
        );
        Assert.That(bench.Value(), Is.EqualTo(303.67).Within(1e-9));
        Assert.That(bench.On("STOP\r\n", "ERR_3").Fault(bath => bath.Perform("stop")).Message, Does.Contain("ERR_3"));
    }

    [TestCase("huber", "{M0A****\r\n", "{S0A0213", "{S0A0113"), TestCase("lauda", "STAT\r\n", "0010000", "0110000")]
    public void The_status_of_a_bath_tells_a_warning_from_an_alarm(string id, string query, string warning, string alarm)
    {
        var bench = new Bench(id).Simulated();
        Assert.That(bench.Read().Single().Warning, Is.Null);
        Assert.That(bench.On(query, warning).Read().Single().Warning, Does.Contain("warning"));
        Assert.That(bench.On(query, alarm).Fault().IsAlarm);
    }

    private static Bench Scpi(string unit) =>
        new Bench("scpi-gauge", "unit: 'mbar', range: { from: '0 bar', to: '2 bar' }").On(":UNIT:PRES?\r\n", $":UNIT:PRES {unit}");
}
