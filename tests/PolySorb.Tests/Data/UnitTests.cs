namespace PolySorb.Tests.Data;

internal sealed class UnitTests
{
    [TestCase(35, "degC|°C|℃|ºC|C|deg C|° C|deg. C|degrees Celsius|oC|Â°C|(°C)", 308.15, "K")]
    [TestCase(212, "degF|°F|℉", 373.15, "K")]
    [TestCase(10, "bar|Bar|BAR|bara|bar(a)|bar abs|100 kPa", 1, "MPa")]
    [TestCase(1, "barg|bar(g)|bar (g)|bar g|bar gauge|bar_g", 0.201325, "MPa")]
    [TestCase(100, "kPag|kPa(g)|KPA (gauge)", 0.201325, "MPa")]
    [TestCase(14.6959488, "psi|psia|PSIA", 1, "atm")]
    [TestCase(760, "Torr|torr|mmHg|mm Hg", 0.101325, "MPa")]
    [TestCase(1, "kgf/cm2|kgf/cm²|kgf cm-2", 0.0980665, "MPa")]
    [TestCase(1, "mPa", 1e-9, "MPa")]
    [TestCase(1, "N/mm2|J/cm3|Mpa", 1, "MPa")]
    [TestCase(5, "wt%|wt %|wt.%|%wt|% w/w|%(w/w)|mass%|%|g/100 g|g/100g|g/(100 g)|phr|g gas/100 g polymer", 0.05, "g/g")]
    [TestCase(5, "mg/g|mg g-1|mg·g⁻¹|g/kg|mg/g polymer|mg CO2/g PMMA|mg_CO2/g_pol|mgCO2/gpol|mg N2/g|mg per g|MG/G", 0.005, "g/g")]
    [TestCase(0.3, "|-|1", 0.3, "g/g")]
    [TestCase(40, "mol%|mol %|% mol|%", 0.4, "mol/mol")]
    [TestCase(
        22413.97,
        "cm3(STP)/g|cc(STP)/g|cm³ (STP) g⁻¹|cm3STP/g|cm3_STP/g|cm³/g STP|cm3/g (STP)|scc/g|Ncm3/g|mL(stp)/g|cm^3[STP]/g",
        1,
        "mol/g"
    )]
    [TestCase(22.41397, "cm3(STP)/cm3|cc/cc (STP)|cm3(STP)/cm3(polymer)|cm3(STP) cm-3|cm3 @STP/cm3 polymer", 1, "mol/L")]
    [TestCase(3, "1e-10 cm2/s|10^-10 cm2/s|10⁻¹⁰ cm²/s|×10^-10 cm2/s|10-10 cm2 s-1|1E-14 m2/s|10^(-10) cm^2/s", 3e-10, "cm2/s")]
    [TestCase(1, "1e-10 cm3(STP) cm/(cm2 s cmHg)|barrer|1e-10 cm3(STP)·cm/cm2·s·cmHg", 1, "Barrer")]
    [TestCase(3.346402e-16, "mol m/(m2 s Pa)|mol/(m s Pa)|mol m-1 s-1 Pa-1|mol/m/s/Pa", 1, "Barrer")]
    [TestCase(3.346402e-10, "mol/(m2 s Pa)|mol.m-2.s-1.Pa-1", 1, "GPU")]
    [TestCase(1, "1/atm|atm^-1|atm-1|/atm", 9.869233, "MPa^-1")]
    [TestCase(2, "J/mol K|J/(mol °C)|J mol-1 K-1|J/mol-K", 2, "J/(mol K)")]
    [TestCase(1, "m3/(kg K2)", 1000, "cm3/(g K2)")]
    [TestCase(1, "cm3/(g bar)|cm3/(bar g)", 10, "cm3/(g MPa)")]
    [TestCase(1, "cm3(STP)/(cm3 cmHg)", 76, "cm3(STP)/(cm3 atm)")]
    [TestCase(60, "sccm|mL(STP)/min", 1, "cm3(STP)/s")]
    [TestCase(60, "°C/min|K/min", 1, "K/s")]
    [TestCase(60, "%/min", 0.01, "1/s")]
    [TestCase(1, "h^0.5|h^(1/2)|h½", 60, "s^0.5")]
    [TestCase(10, "Å|\u212B|angstrom", 1, "nm")]
    [TestCase(1, "µm|\u03BCm|um", 1e-4, "cm")]
    public void Spellings_convert(double value, string spellings, double expected, string target)
    {
        foreach (var spelling in spellings.Split('|'))
            Assert.That(Unit.Parse(spelling).Convert(value, Unit.Parse(target)), Is.EqualTo(expected).Within(1e-4).Percent, spelling);
    }

    [TestCase("cm3/cm3", "cm3(STP)/cm3")]
    [TestCase("cc/cc", "g/g")]
    [TestCase("cm3 cm-3", "g g-1")]
    [TestCase("mol%", "g/g")]
    [TestCase("mL/min", "sccm")]
    [TestCase("Barrer", "GPU")]
    public void Different_kinds_do_not_convert(string one, string other) =>
        Assert.That(Unit.Parse(one).ConvertsTo(Unit.Parse(other)), Is.False);

    [Test]
    public void Unclear_text_is_no_unit(
        [Values(
            "mpa",
            "MPA",
            "Mg/g",
            "35 C",
            "100 °C",
            "x10^8 cm2/s",
            "cm2/s 10^8",
            "g/",
            "g/(g",
            "g(STP)",
            "g/g X100",
            "g/g MPA",
            "g/g crystalline",
            "polymer",
            "m^99"
        )]
            string text
    ) => Assert.That(Unit.TryParse(text, out _), Is.False);

    [Test]
    public void A_difference_is_not_shifted() =>
        Assert.That(Unit.Parse("degF").ConvertDifference(9, Unit.Parse("K")), Is.EqualTo(5).Within(1e-12));

    [Test]
    public void No_text_makes_parsing_throw()
    {
        string[] pieces =
        [
            "g",
            "cm",
            "3",
            "(",
            ")",
            "/",
            "^",
            "-",
            " ",
            "STP",
            "1",
            "0",
            "e",
            ".",
            "%",
            "°",
            "²",
            "⁻",
            "x",
            "bar",
            "CO2",
            "99999999999",
            "\0",
            "\uD800",
        ];
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(1, 9)));
            Assert.That(() => Unit.TryParse(text, out _), Throws.Nothing, text);
        }

        Assert.That(Unit.TryParse(new string('(', 1_000_000), out _), Is.False);
    }
}
