namespace PolySorb.Tests.Drivers;

internal sealed class CahnSerialTests
{
    [TestCase("pattern: '{value} mg', unit: 'mg'", "  -  12.3456 mg ", -0.0123456)]
    [TestCase("pattern: 'W(?<value>[-+0-9,]+)(S|U)', unit: 'mg', decimal: ','", "W+12,5U", 0.0125)]
    [TestCase("pattern: '[0-9]+', unit: 'ug', scale: 0.1", "501234", 0.0501234)]
    public void The_laboratory_describes_the_reply(string settings, string reply, double grams) =>
        Assert.That(Polled(settings, reply).Started().Value(), Is.EqualTo(grams).Within(1e-12));

    [TestCase("Torr", "7.60E+02", 0.101325), TestCase("barg", "1.000", 0.201325)]
    public void A_gauge_gives_absolute_pressures(string unit, string reply, double pressure) =>
        Assert.That(
            Polled($"pattern: '{{value}}', unit: '{unit}'", reply, InstrumentRole.Gauge).Value(),
            Is.EqualTo(pressure).Within(1e-12)
        );

    [
        TestCase("{value} mg", "12.34"),
        TestCase("{value} mg", "x12.34 mg"),
        TestCase("{value} mg", "12.34 mg12.34 mg"),
        TestCase("(.+) mg", "NaN mg")
    ]
    [TestCase("(.+) mg", "12,34 mg"), TestCase("(.+) mg", "1e999 mg"), TestCase(".*{value} mg", "12.34 mg")]
    [TestCase(".*?([0-9.]+) mg", "- 12.34 mg")]
    [TestCase("([0-9]+).*", "12.34 mg"), TestCase("(?:[0-9]+)*(?:x+x+)+y{value}", "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx")]
    public void Not_even_a_loose_pattern_takes_part_of_a_number(string pattern, string reply) =>
        Assert.That(Polled($"pattern: '{pattern}', unit: 'mg'", reply).Fault().Message, Does.Contain("finds no number"));

    [Test]
    public void The_line_of_a_stream_that_may_be_cut_is_dropped()
    {
        var bench = new Bench("cahn-serial", "pattern: '{value}', unit: 'g'");
        bench.Incoming.Enqueue("2.5\r\n12.5\r\n12.6\r\n99.9\r\n");
        bench.Incoming.Enqueue("2.7\r\n12.8\r\n");
        Assert.That(new[] { bench.Value(), bench.Value() }, Is.EqualTo(new[] { 12.6, 12.8 }));
        Assert.That(bench.Sent, Is.Empty);
    }

    [TestCase("unit: 'mg'", "pattern"), TestCase("pattern: '(', unit: 'mg'", "regular expression")]
    [TestCase("pattern: '(a)(b)', unit: 'mg'", "which group")]
    [TestCase("pattern: '{value}', unit: 'bar'", "unit of mass"), TestCase("pattern: '{value}', unit: 'g', scale: 0", "not be 0")]
    [TestCase("pattern: '{value}', unit: 'g', terminator: ''", "empty"), TestCase("pattern: '{value}', unit: 'g', poll: '€'", "one byte")]
    [
        TestCase("pattern: 'M=[ ]{value}', unit: 'g'", "\"example\""),
        TestCase("pattern: '{value}', unit: 'g', example: '1.5'", "cannot read")
    ]
    public void Wrong_settings_are_refused(string settings, string cause) =>
        Assert.That(Assert.Throws<InputException>(() => new Bench("cahn-serial", settings).Simulated())!.Message, Does.Contain(cause));

    private static Bench Polled(string settings, string reply, InstrumentRole? role = null) =>
        new Bench("cahn-serial", $"poll: '\\u0005', terminator: '\\r', {settings}", role).OnRaw("\u0005", reply + "\r");
}
