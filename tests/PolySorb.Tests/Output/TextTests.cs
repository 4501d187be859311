using PolySorb.Reporting;

namespace PolySorb.Tests.Output;

internal sealed class TextTests
{
    [TestCase(-0.046512, 0.00321, "-0.0465 ± 0.0032")]
    [TestCase(1.0, 0.0996, "1.00 ± 0.10")]
    [TestCase(34684.0, 1234.0, "34700 ± 1200")]
    [TestCase(2.1234e-9, 3.3e-11, "(2.123 ± 0.033)e-9")]
    [TestCase(-0.004, 0.3, "0.00 ± 0.30")]
    [TestCase(0.0, 0.02, "0.000 ± 0.020")]
    [TestCase(1.5, 0.0, "1.5 ± 0")]
    [TestCase(0.25, 1e-15, "0.25 ± 1e-15")]
    [TestCase(0.25, 4e9, "0.25 ± 4e9")]
    [TestCase(0.123456, double.NaN, "0.1235 ± ?")]
    [TestCase(double.NaN, 1.0, "n/a")]
    public void A_value_is_rounded_to_its_error(double value, double error, string text) =>
        Assert.That(NumberText.WithError(value, error), Is.EqualTo(text));

    [TestCase(new[] { 35.0, 50 }, "35 50")]
    [TestCase(new[] { 0, 0.25, 12.5 }, "0.00 0.25 12.50")]
    [TestCase(new[] { 0.00123456, 0.1 }, "0.00123 0.10000")]
    [TestCase(new[] { 1.23456e-8, double.NaN }, "1.235e-8 n/a")]
    public void A_column_has_one_format(double[] values, string text) =>
        Assert.That(string.Join(' ', values.Select(NumberText.ForColumn(values, 5, 3))), Is.EqualTo(text));

    [TestCase("degC", "°C")]
    [TestCase("cm3(STP)/(cm3 atm)", "cm³(STP)/(cm³ atm)")]
    [TestCase("cm-1", "cm⁻¹")]
    [TestCase("m^2/s", "m²/s")]
    [TestCase("1/K", "1/K")]
    [TestCase("s0.5", "s0.5")]
    [TestCase("g CO2/100 g", "g CO₂/100 g")]
    public void Units_are_typeset(string unit, string text) => Assert.That(Typeset.Unit(unit), Is.EqualTo(text));

    [TestCase("massFraction.CO2", "CO₂ mass fraction")]
    [TestCase("selectivity.C2H4/N2", "C₂H₄/N₂ selectivity")]
    [TestCase("uptake.n-butane.low95", "n-butane uptake, low 95 %")]
    [TestCase("fitted.uptake.R134a", "Fitted R134a uptake")]
    [TestCase("compressibilityFactor", "Compressibility factor")]
    public void Names_become_words(string name, string text) => Assert.That(Typeset.Quantity(name), Is.EqualTo(text));

    [Test]
    public void Numbers_are_typeset() => Assert.That(Html.Number("(-2.1 ± 0.3)e-9"), Is.EqualTo("(−2.1 ± 0.3)×10<sup>−9</sup>"));

    [TestCase("a\u001b[1;31mb\u001b[0m", "ab")]
    [TestCase("a\u001b]0;title\ab", "ab")]
    [TestCase("a\u001b]8;;link\u001b\\b", "ab")]
    [TestCase("a\u009b2Jb\u001bc\u001b", "ab")]
    [TestCase("a\r\nb\b\u202e", "a b")]
    [TestCase("35 °C [bar] 🧪", "35 °C [bar] 🧪")]
    public void Text_cannot_drive_the_terminal(string text, string shown) => Assert.That(Terminal.Safe(text), Is.EqualTo(shown));
}
