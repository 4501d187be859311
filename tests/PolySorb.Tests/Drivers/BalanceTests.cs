namespace PolySorb.Tests.Drivers;

internal sealed class BalanceTests
{
    private const string Si = "SI\r\n",
        EscP = "\eP\r\n";

    [TestCase("S S 100.00 g", 100), TestCase("S S -0.6800 g", -0.68), TestCase("S D 1.234 g", 1.234)]
    [TestCase("S S    50.1234 mg", 0.0501234), TestCase("S D 12.5 µg", 12.5e-6)]
    public void A_Mettler_weight_is_read_in_the_unit_of_its_reply(string reply, double grams) =>
        Assert.That(new Bench("mettler-toledo").On(Si, reply).Started().Value(), Is.EqualTo(grams).Within(1e-12));

    [TestCase("S I", "busy"), TestCase("S +", "overload"), TestCase("S -", "underload"), TestCase("ES", "(ES)"), TestCase("ET", "(ET)")]
    [TestCase("EL", "(EL)"), TestCase("S S Error 10b", "EEPROM"), TestCase("S S 1.234 oz", "unit"), TestCase("S S 1,234 g", "garbled")]
    [
        TestCase("S S 100.0", "garbled"),
        TestCase("TA A 2.486 g", "garbled"),
        TestCase("S S 1.234 gS S 1.234 g", "garbled"),
        TestCase("", "garbled")
    ]
    public void Any_other_Mettler_reply_is_a_fault(string reply, string cause) =>
        Assert.That(new Bench("mettler-toledo").On(Si, reply).Fault().Message, Does.Contain(cause));

    [Test]
    public void A_Mettler_reply_of_a_new_layout_counts_when_it_comes_twice()
    {
        var bench = new Bench("mettler-toledo").On(Si, "S D 9.999 mg").Started();
        Assert.That(bench.On(Si, "S D 9.999 kg", "S D 9.998 mg").Value(), Is.EqualTo(9.998e-3).Within(1e-12));
        Assert.That(bench.On(Si, "S D 10.001 mg", "S D 10.002 mg").Value(), Is.EqualTo(10.002e-3).Within(1e-12));
        Assert.That(bench.On(Si, "S D 1.002 mg", "S D 10.002 g").Fault().Message, Does.Contain("garbled"));
    }

    [TestCase("+   123.56 g  ", 123.56), TestCase("N     +    0.006 g  ", 0.006), TestCase("G     -  50.1234 mg ", -0.0501234)]
    [TestCase("      0.00 g  ", 0)]
    public void A_Sartorius_line_of_either_length_is_read(string reply, double grams) =>
        Assert.That(new Bench("sartorius").On(EscP, reply).Started().Value(), Is.EqualTo(grams).Within(1e-12));

    [TestCase("Stat        High    ", "overload"), TestCase("      Low     ", "underload"), TestCase("Stat     Cal.Int.", "adjusted")]
    [
        TestCase("   Err  54    ", "error"),
        TestCase("APP. ERR", "error"),
        TestCase("Stat       OFF", "off"),
        TestCase("+   13.56 g  ", "garbled")
    ]
    [TestCase("+   123.56 pcs", "unit"), TestCase("T     +    0.006 g  ", "garbled"), TestCase("+   1 3.56 g  ", "garbled")]
    public void Any_other_Sartorius_line_is_a_fault(string reply, string cause) =>
        Assert.That(new Bench("sartorius", "unit: 'g'").On(EscP, reply).Fault().Message, Does.Contain(cause));

    [Test]
    public void An_unstable_Sartorius_reading_has_the_last_unit_or_the_stated_one_and_never_a_guess()
    {
        const string Unstable = "N     -    0.013    ";
        var bench = new Bench("sartorius").On(EscP, Unstable, "N     +    0.006 mg ", Unstable);
        Assert.That(bench.Fault().Message, Does.Contain("\"unit\""));
        Assert.That(new[] { bench.Value(), bench.Value() }, Is.EqualTo(new[] { 6e-6, -13e-6 }).Within(1e-15));
        Assert.That(new Bench("sartorius", "unit: 'g'").On(EscP, Unstable).Value(), Is.EqualTo(-0.013));

        bench.On(EscP, "N     +    0.006 kg ", Unstable);
        Assert.That(bench.Fault().Message, Does.Contain("from mg to kg"));
        Assert.That(bench.Fault().Message, Does.Contain("none is known"));
    }

    [
        TestCase("mettler-toledo", ""),
        TestCase("sartorius", ""),
        TestCase("sartorius", "lineLength: 16"),
        TestCase("sartorius", "unit: 'ug'")
    ]
    [TestCase("cahn-serial", "poll: 'P\\r', terminator: '\\r', pattern: '{value} mg', unit: 'mg'")]
    [TestCase("cahn-serial", "pattern: 'M=(\\\\S+);[SU]', example: 'M={value};S', unit: 'ug', scale: 10, decimal: ','")]
    public void A_simulated_balance_reads_to_a_tenth_of_a_microgram(string id, string settings)
    {
        var bench = new Bench(id, settings).Simulated().Started();
        Assert.That(bench.Value(), Is.EqualTo(0.0501234).Within(1e-12));
        bench.Rig.Grams = -0.00123456;
        Assert.That(bench.Value(), Is.EqualTo(-0.0012346).Within(1e-12));
    }

    [TestCase("mettler-toledo"), TestCase("sartorius")]
    public void A_simulated_balance_can_be_overloaded(string id)
    {
        var bench = new Bench(id).Simulated().Started();
        bench.Rig.Grams = 1e5;
        Assert.That(bench.Fault().Message, Is.EqualTo("overload"));
    }
}
