using System.Text;
using static PolySorb.Tests.IsothermFiles.Isotherms;
using static PolySorb.Tests.IsothermFiles.MadeIsotherms;

namespace PolySorb.Tests.IsothermFiles;

internal sealed class IgaTests
{
    [TestCase("utf-8", "\r\n"), TestCase("utf-16", "\r"), TestCase("latin1", "\n")]
    public void Each_scan_is_a_table(string encoding, string lineEnd)
    {
        var coding = Encoding.GetEncoding(encoding);
        var content = Read([.. coding.GetPreamble(), .. coding.GetBytes(Iga.ReplaceLineEndings(lineEnd))]);
        Assert.That(content.TableNames(), Is.EqualTo(["sorption", "desorption", "all"]));
        content.Holds("sorption", "pressure", "bar", 0, 0.5, 1);
        content.Holds("sorption", "sensorReading", "mbar", -0.5, 500, 1000);
        content.Holds("sorption", "temperature", "degC", 25, 25, 25);
        content.Holds("desorption", "uptake", "mg/g", 15, -1.2);
        Assert.That(content.Warnings, Has.Some.Contains("below zero").And.Some.Contains("in 1 row(s)").And.Some.Contains("dry weight"));
    }

    [TestCase(""), TestCase("columns: { temperature: 'probeReading' }"), TestCase("sheet: 'all', where: { branch: 'sorption' }")]
    public void A_fit_takes_the_sorption_branch_alone(string keys) =>
        Assert.That(Henry(Bytes(Iga), "CO2", keys), Is.EqualTo(0.2 / 44.01 * 22414).Within(0.02).Percent);

    [Test]
    public void The_gas_may_lead_its_source() =>
        Assert.That(
            Read(Iga.With("Species                       CO2", "Gas Source                    CARBON DIOXIDE at supply pressure 5 barg"))
                .Column("sorption", "gas")
                .Texts,
            Is.All.EqualTo("CARBON DIOXIDE")
        );

    [Test]
    public void A_degree_sign_from_a_Chinese_code_page_is_read() =>
        Read(Encoding.Latin1.GetBytes(Iga.With("°", "¡ã"))).Holds("sorption", "temperature", "degC", 25, 25, 25);

    [Test]
    public void Decimal_commas_are_read() =>
        Read(IgaRecord("Sorption", "1,500      10,1000    25,00     1,25")).Holds("sorption", "pressure", "mbar", 1.5);

    [Test]
    public void Without_a_percentage_the_weights_give_the_uptake() =>
        Read(Iga.With("%Wt", "BET").With("10.0000 mg", "0.008 g")).Holds("sorption", "uptake", "g/g", 0.25, 0.2625, 0.275);

    [Test]
    public void An_isobar_has_each_rows_temperature() =>
        Read(Iga.With("Isothermal", "Isobaric").With("25.00°C", "1 bar")).Holds("sorption", "temperature", "degC", 31, 25.02, 24.98);

    [TestCase("(mbar)", "(mbr) ", "file:17: 'mbr' is not a known unit")]
    [TestCase("(mbar)", "      ", "'' is not a known unit")]
    [TestCase("% d.b.", "% w.b.", "'% w.b.' is not a known unit")]
    [TestCase("10.1000    ", "", "file:20: this row has 3 values")]
    [TestCase("10.1000", "10.1O00", "'10.1O00' is not a number")]
    [TestCase("Desorption", "Other", "neither Sorption nor Desorption")]
    [TestCase("25.00°C", "25.0", "not a temperature")]
    public void What_cannot_be_read_is_refused_with_its_place(string old, string replacement, string message) =>
        Assert.That(Refusal(Iga.With(old, replacement)), Does.Contain(message));
}
