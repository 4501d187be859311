using System.Text;
using static PolySorb.DataQuantities;
using static PolySorb.Tests.Data.Reading;

namespace PolySorb.Tests.Data;

/// <summary>Blocks, settings, footers, and tables side by side.</summary>
internal sealed class LayoutTests
{
    private const string Header = "P [bar],q [mg/g]\n",
        First = "1,10\n2,20\n3,30\n",
        Second = "1,5\n2,6\n3,7\n";

    [TestCase("T (C),P [bar],q [mg/g]\n35,1,10\n,2,20\n,3,30\n55,1,5\n,2,6\n,3,7")]
    [TestCase("# T = 35 C\n" + Header + First + "# T = 55 C\n" + Second)]
    [TestCase("Temperature: 35 °C\n" + Header + First + "\nT=328.15 K\n" + Header + Second)]
    [TestCase("Temperature (C),35\n" + Header + First + "\nTemperature (C),55\n" + Header + Second)]
    [TestCase(Header + "T,35 C\n" + First + "T,55 C\n" + Second)]
    [TestCase(Header + "35 °C\n" + First + "55 °C,\n" + Second)]
    [TestCase(Header + "Isotherm at 35C\n" + First + "Isotherm at 55C\n" + Second)]
    [TestCase(Header + "# run 1; T (°C) = 35\n" + First + "# run 2; T (°C) = 55\n" + Second)]
    [TestCase("P [bar];q [mg/g]\nCO2, 35,0 °C\n1;10\n2;20\n3;30\nCO2, 55,0 °C\n1;5\n2;6\n3;7")]
    [TestCase("P [bar]   q [mg/g]\nT = 35 C\n1   10\n2   20\n3   30\nT = 55 C\n1   5\n2   6\n3   7")]
    public void A_temperature_that_is_stated_once_holds_for_its_block(string text)
    {
        var data = Read(text, "'where': {'temperature': '55 degC'}");
        Assert.That(data.Values(Uptake), Near(0.005, 0.006, 0.007));
        Assert.That(Read(text).Values(Temperature), Near(308.15, 308.15, 308.15, 328.15, 328.15, 328.15));
        Assert.That(data.Warnings, Is.Empty);
    }

    [TestCase(Header + "CO2,\n" + First + "methane,\n" + Second, "gas", "CH4")]
    [TestCase("Gas: CO2\n" + Header + First + "# Penetrant: CH4\n" + Second, "gas", "CH4")]
    [TestCase("gas," + Header + "CO2,1,10\n,2,20\n,3,30\nCH4,1,5\n,2,6\n,3,7", "gas", "CH4")]
    [TestCase(Header + "PS\n" + First + "PMMA\n" + Second, "polymer", "PMMA")]
    [TestCase(Header + First + "Desorption data\n" + Second, "branch", "desorption")]
    [TestCase(Header + "Film 1\n" + First + "Film 2\n" + Second, "block", "Film 2")]
    public void A_name_that_is_stated_once_holds_for_its_block(string text, string key, string value) =>
        Assert.That(Read(text, $"'where': {{'{key}': '{value}'}}").Values(Uptake), Near(0.005, 0.006, 0.007));

    [Test]
    public void A_gap_under_the_first_title_does_not_hide_the_headings() =>
        Assert.That(Read(Header + "CO2,\n1,NaN\n2,20\n3,30\nCH4,\n" + Second).FindText("gas"), Has.Exactly(3).EqualTo("CO2"));

    [Test]
    public void A_remark_is_no_condition() =>
        Assert.That(Read("T: 35 C\n" + Header + First + "# dried at 80 C\n" + Second).Find(Temperature), Is.Null);

    [Test]
    public void A_block_of_an_unknown_gas_is_not_taken_for_the_last_in_silence() =>
        Assert.That(Read(Header + "CO2\n" + First + "R-1234\n" + Second).Warnings, Has.Some.Contains("no gas could be read"));

    [Test]
    public void A_reading_that_is_missing_is_not_filled_in() =>
        Assert.That(
            Read("t [s],P [bar]\n0,1\n1,\n2,\n3,4\n4,\n5,").Values(Pressure),
            Near(0.1, double.NaN, double.NaN, 0.4, double.NaN, double.NaN)
        );

    [TestCase("Property,Value,Error\nMass (g),0.3,0.01\nDensity,1.1,0.1\nP [bar],q [mg/g],Error\n1,10,1\n2,20,1\n3,30,1")]
    [TestCase("Setting,Value\nA,1\nB,2\nC,3\nD,4\nE,5\nF,6\nG,7\nH,8\nI,9\nJ,10\n" + Header + First)]
    [TestCase(Header + First + "\nPan:\n Ceramic 70ul\nCycles,2")]
    [TestCase(Header + First + "\nCycles,2\nOperator,AB")]
    [TestCase(Header + First + "Cycles:,2")]
    [TestCase("Sig1,P (bar)\nSig2,q (mg/g)\nStartOfData\n" + First)]
    [TestCase("P [bar],q [mg/g],,name,value,error\n1,10,,mass,0.3,0.1\n2,20\n3,30")]
    [TestCase("P [bar],T [K],,q [mg/g],error\n1,300,,10,1\n2,300,,20,1\n3,300,,30,1")]
    [TestCase("P [bar],q [mg/g],,dilation [%],l [mm]\n1,10,,1,5\n2,20,,2,6\n3,30")]
    public void What_stands_around_a_table_does_not_disturb_it(string text)
    {
        var data = Read(text);
        Assert.That(data.Values(Pressure), Near(0.1, 0.2, 0.3));
        Assert.That(data.Values(Uptake), Near(0.01, 0.02, 0.03));
        Assert.That(data.Warnings, Is.Empty);
    }

    [TestCase(Header + First + "\n4.O,40"), TestCase(Header + First + "Other\nx,y,z,w,v\n,,1,2,3")]
    public void Numbers_below_the_table_are_not_left_out_in_silence(string text) =>
        Assert.That(Read(text).Warnings, Has.One.Contains("below the table"));

    [Test]
    public void A_row_never_spans_two_tables()
    {
        const string Text = "P [bar],C [cm3(STP)/cm3],,P2 [bar],uptake [mg/g]\n1,3,,2,10\n2,5,,4,20\n,,,6,30";
        Assert.That(Read(Text).Find(Uptake), Is.Null);
        Assert.That(Read(Text).Values(Pressure), Near(0.1, 0.2));
        Assert.That(Read(Text).Warnings, Has.One.Contains("\"D:E\""));
        Assert.That(Read(Text, "'columns': {'pressure': 'P2'}").Values(Uptake), Near(0.01, 0.02, 0.03));
        Assert.That(Read(Text, "'range': 'D1:E3'").Values(Uptake), Near(0.01, 0.02));
        Assert.That(Refusal(() => Read(Text, "'columns': {'pressure': 'P', 'uptake': 'uptake'}")), Does.Contain("rows are not combined"));
    }

    [Test]
    public void Tables_with_unknown_headings_are_kept_apart_too()
    {
        var data = Read("a1 [bar],b1 [g],,a2 [bar],b2 [g]\n1,3,,2,10\n2,5,,4,20");
        Assert.That(data.CompleteRows(data.FindNumbers("a2", null), data.FindNumbers("b2", null)), Has.Count.EqualTo(2));
        Assert.That(
            Refusal(() => data.CompleteRows(data.FindNumbers("a1", null), data.FindNumbers("b2", null))),
            Does.Contain("\"range\"")
        );
    }

    [Test]
    public void An_amount_in_the_whole_sample_is_divided_by_its_mass() =>
        Assert.That(Read("P [bar],mass gain [mg]\n1,1\n2,3", "'sampleMass': '200 mg'").Values(Uptake), Near(0.005, 0.015));

    [TestCase("{\"rows\": [[1, 2],\n[3, 4]]}", "JSON"), TestCase("[\n {\"p\": 1, \"q\": 2},\n {\"p\": 3, \"q\": 4}\n]", "JSON")]
    [TestCase("<?xml version=\"1.0\"?>\n<a>\n1,2\n3,4</a>", "XML"), TestCase("<data>\n<row p=\"1\"/>\n</data>", "XML")]
    public void Structured_text_is_refused_by_name(string text, string kind) => Assert.That(Refusal(() => Read(text)), Does.Contain(kind));

    [Test]
    public void A_line_beyond_the_limit_is_named() =>
        Assert.That(
            Refusal(() => Read(Header + new string('7', 2_000_000))),
            Does.StartWith("run.csv:2").And.Contain("2000000 characters")
        );

    [TestCase("a remark"), TestCase("setting,3.5"), TestCase("# step 3: 5.5, 7")]
    public void Headings_beyond_the_limit_are_named(string line)
    {
        var text = new StringBuilder().Insert(0, line + "\n", 1500).Append(Header + First).ToString();
        Assert.That(Refusal(() => Read(text)), Does.Contain("\"headerRow\": 1501"));
        Assert.That(Read(text, "'headerRow': 1501").Values(Pressure), Near(0.1, 0.2, 0.3));
    }
}
