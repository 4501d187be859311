using System.Text;
using static PolySorb.DataQuantities;
using static PolySorb.Tests.Data.Reading;

namespace PolySorb.Tests.Data;

internal sealed class TextTableTests
{
    private const string Header = "P [bar],q [mg/g]\n";

    [TestCase(Header + "1.5,20\n2.5,30.5\n")]
    [TestCase("P [bar],q [mg/g]\r1.5,20\r2.5,30.5")]
    [TestCase("P [bar];q [mg/g]\r\n1,5;20\r\n2,5;30,5\r\n")]
    [TestCase("P, bar;q, mg/g\n1,5;20\n2,5;30,5")]
    [TestCase("sep=;\nP [bar];q [mg/g]\n1,5;20\n2,5;30,5")]
    [TestCase("P [bar]\tq [mg/g]\n1,5\t20\n2,5\t30,5")]
    [TestCase(Header + "\"1,5\", \"20\"\n\"2,5\",\"30,5\"")]
    [TestCase("| P [bar] | q [mg/g] |\n|---|---|\n| 1.5 | 20 |\n| 2.5 | 30.5 |")]
    [TestCase("  total pressure [bar]   gas uptake (mg/g)\n  1.5      20\n  2.5      30.5")]
    [TestCase("total pressure [bar] gas uptake [mg/g]\n1,5 20\n2,5 30,5")]
    [TestCase("P q\nbar mg/g\n1.5 20\n2.5 30.5")]
    [TestCase("P [bar]   T [K]   q [mg/g]\n1.5               20\n2.5       300     30.5")]
    [TestCase("# film 3\n# P [bar] q [mg/g]\n1.5e0 2.0e1\n2.5D+00 3.05E+01")]
    [TestCase("# P [bar],q [mg/g]\n# dried overnight\n1.5,20\n2.5,30.5")]
    [TestCase("#,P [bar],q [mg/g]\n1,1.5,20\n2,2.5,30.5")]
    [TestCase("Film 3, dried\nOperator,AB\nMass,12.5\nDate,2024-01-02\n\n" + Header + "1.5,20\n\n,\n2.5,30.5\n")]
    [TestCase(",,,\n,Pressure,,Uptake\n,(bar),,(mg/g)\n,1.5,,20\n,2.5,,30.5")]
    [TestCase(Header + "1.5,20,,density,1.18\n2.5,30.5,slow")]
    [TestCase(Header + "1.5,20,\n2.5,30.5,")]
    [TestCase(Header + "1.5,20\n# 2.0,25\n" + Header + "pump restarted\n2.5,30.5\nEnd of run 3")]
    [TestCase("run,P [bar],q [mg/g]\na,1.5,20\nb,2.5,30.5\nMean,2,25.25")]
    [TestCase("P [bar],q [mg/g],note\n1.5,20,\"two\nlines\"\n2.5,30.5,5\" disc")]
    [TestCase("P,q\n1.5 bar,20 mg/g\n2.5 bar,30.5 mg/g")]
    [TestCase("sample,P [bar],q [mg/g]\n#1,1.5,20\n#2,2.5,30.5")]
    [TestCase("Sample,Mass [mg],Thickness [um]\nA,12,50\n\n" + Header + "1.5,20\n2.5,30.5")]
    public void Layouts_give_the_same_values(string text)
    {
        var data = Read(text);
        Assert.That(data.Values(Pressure), Near(0.15, 0.25));
        Assert.That(data.Values(Uptake), Near(0.02, 0.0305));
    }

    [Test]
    public void Encodings_give_the_same_values([Values(65001, 1200, 1201, 12000, 1252)] int codePage, [Values] bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] mark = marked || codePage == 12000 ? encoding.GetPreamble() : [];
        var data = Read([.. mark, .. encoding.GetBytes("T [°C]\tv [cm³/g]\r\n35\t0,85\r\n")]);
        Assert.That(data.Values(Temperature), Near(308.15));
        Assert.That(data.Values(SpecificVolume), Near(0.85));
    }

    [Test]
    public void Another_code_page_can_be_stated()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(932)!.GetBytes("T [℃],P [bar]\n35,1");
        Assert.That(Refusal(() => Read(bytes).Find(Temperature)), Does.Contain("not a known unit"));
        Assert.That(Read(bytes, "'encoding': 'shift_jis'").Values(Temperature), Near(308.15));
    }

    [TestCase("1,234.5", "2,500", "", 1234.5, 2500)]
    [TestCase("1.234,5", "2.500", "", 1234.5, 2500)]
    [TestCase("1 234,5", "2\u00A0500", "", 1234.5, 2500)]
    [TestCase("1'234.5", "1,234,567", "", 1234.5, 1234567)]
    [TestCase("0,512", "1,234", "", 0.512, 1.234)]
    [TestCase("1.234", "2.500", "", 1.234, 2.5)]
    [TestCase("1,234", "2,500", "'decimal': ','", 1.234, 2.5)]
    [TestCase("1,234", "2,500", "'decimal': '.'", 1234, 2500)]
    [TestCase("1.5×10^-3", "2,5 x 10⁻³", "", 0.0015, 0.0025)]
    [TestCase("−1.5", "+.5", "", -1.5, 0.5)]
    public void Numbers_are_read_by_their_column(string first, string second, string settings, double one, double two) =>
        Assert.That(Read($"t [s]\tm [g]\n0\t{first}\n1\t{second}", settings).Values(Mass), Near(one, two));

    [Test]
    public void Other_columns_can_show_the_decimal_mark() =>
        Assert.That(Read("P [MPa];q [g/g]\n1,234;0,01\n2,500;0,02").Values(Pressure), Near(1.234, 2.5));

    [TestCase("P [kPa]\tq [mg/g]\n950\t2\n1,234\t3", "run.csv:3: column 1 'P [kPa]': '1,234' could be 1.234 or 1234; state \"decimal\"")]
    [TestCase("P [kPa];q [g/g]\n1.234;0,01", "\"decimal\"")]
    [TestCase(Header + "1,5,20\n2,5,30", "'1,5' may be one number")]
    [TestCase("P [kPa],q [mg/g],note\n950.5,2.5,ok\n1,234.5,3.5,ok", "'1,234.5' may be one number")]
    [TestCase("P [bar]\tq [mg/g]\n7\t1.5\t20", "may be shifted")]
    [TestCase("P [bar],q [mg/g],note\n1,1.5,20.5,ok\n2,2.5,30.5,ok", "row numbers")]
    [TestCase("T P q\nK bar mg/g\n300 1.5 20\n2.5 30", "which cell is empty")]
    [TestCase(Header + "1.5,20\n2.O,30", "run.csv:3: column 1 'P [bar]': '2.O' is not a number")]
    [TestCase(Header + "1.5,20\n2 atm,30", "not in the unit of its column")]
    [TestCase(Header + "1.5,20\nP [atm],q [g/g]\n2,0.03", "\"lastRow\": 2")]
    [TestCase(Header + "1.5,20\nT = 50 C\n2,30", "may begin another table")]
    [TestCase("P [bar],q [mg/g],note\n1,20,\"\n2,30,\"\n3,40,ok", "quotation mark")]
    [TestCase(Header, "no table")]
    [TestCase(" \n", "empty")]
    [TestCase("PK\u0003\u0004", "workbook")]
    public void What_could_be_misread_is_refused(string text, string message) =>
        Assert.That(Refusal(() => Read(text).Find(Pressure)), Does.Contain(message));

    [Test]
    public void One_of_two_tables_is_chosen_by_its_lines()
    {
        const string Text = Header + "1.5,20\n\nP [MPa],q [g/g]\n2,0.03";
        Assert.That(Read(Text, "'lastRow': 2").Values(Pressure), Near(0.15));
        Assert.That(Read(Text, "'headerRow': 4").Values(Pressure), Near(2));
    }

    [TestCase("'firstRow': 4", 0.2, 0.3)]
    [TestCase("'leaveOut': [4]", 0.1, 0.3)]
    [TestCase("'leaveOut': [2, 5], 'firstRow': 3", 0.2)]
    public void Rows_are_passed_over_by_their_line_in_the_file(string settings, params double[] pressures) =>
        Assert.That(Read(Header + "1,20\n\n2,30\n3,40", settings).Values(Pressure), Near(pressures));

    [TestCase("'firstRow': 9", "ends before")]
    [TestCase("'leaveOut': [1]", "line 1 holds no data")]
    [TestCase("'leaveOut': [2, 3]", "every row")]
    public void Lines_that_do_not_fit_the_file_are_refused(string settings, string message) =>
        Assert.That(Refusal(() => Read(Header + "1,20\n2,30", settings).Find(Pressure)), Does.Contain(message));

    [Test]
    public void Columns_without_headings_are_named_by_their_place() =>
        Assert.That(
            Read("1,5;20\n2,5;30", "'columns': {'pressure': {'heading': 'column 1', 'unit': 'bar'}}").Values(Pressure),
            Near(0.15, 0.25)
        );

    [Test]
    public void Rows_with_a_gap_are_left_out_and_counted()
    {
        var data = Read(Header + "1,\n2,NaN\n3,30\n-,40\n#N/A,50\n6,60");
        Assert.That(data.CompleteRows(data.Find(Pressure), data.Find(Uptake), null), Is.EqualTo(new[] { 2, 5 }));
        Assert.That(data.Warnings, Has.One.Contains("4 rows were left out").And.Contains("lines 2, 3, 5, 6"));
    }

    [TestCase("23:59:30", "00:01:00.5", "", 90.5)]
    [TestCase("11:59 AM", "1:00 PM", "", 3660)]
    [TestCase("2024-02-28T12:00:00Z", "2024-03-01T13:00:00+01:00", "", 172800)]
    [TestCase("31.01.2024 10:00", "01.02.2024 10:00", "", 86400)]
    [TestCase("1/12/2024 10:00", "1/13/2024 10:00", "", 86400)]
    [TestCase("01/02/2024 10:00", "01/02/2024 11:00", "", 3600)]
    [TestCase("01/02/2024", "01/03/2024", "'dateOrder': 'dmy'", 29 * 86400)]
    [TestCase("31-Jan-2024", "Feb 2, 2024", "", 172800)]
    [TestCase("10:00", "12:30", "'clock': 'mm:ss'", 150)]
    public void Clock_times_become_seconds(string first, string second, string settings, double seconds) =>
        Assert.That(Read($"Time;m [mg]\n{first};1\n{second};2", settings).Values(Time), Near(0, seconds));

    [Test]
    public void A_date_column_goes_with_the_clock() =>
        Assert.That(Read("Date,Time,m [mg]\n2024-01-01,10:00,1\n2024-01-03,10:01,2").Values(Time), Near(0, 172860));

    [TestCase("01/02/2024", "01/03/2024", "dateOrder")]
    [TestCase("10:00", "12:30", "clock")]
    [TestCase("12:59:00", "01:00:00", "24-hour")]
    public void Unclear_times_are_refused(string first, string second, string message) =>
        Assert.That(Refusal(() => Read($"Time;m [mg]\n{first};1\n{second};2").Find(Time)), Does.Contain(message));

    [Test]
    public void An_inline_table_is_read_like_a_file()
    {
        Assert.That(
            Inline("[['tg [K]', 'P [bar]'], [300, 1.234], [310, '2,5'], [320, null]]").Values(Pressure),
            Near(0.1234, 0.25, double.NaN)
        );
        Assert.That(Refusal(() => Inline("[['tg [K]', 'P [bar]'], [300, 1,5]]")), Does.Contain("table[1]").And.Contain("3 cells"));
    }

    [Test]
    public void Any_text_is_read_or_refused_with_a_message()
    {
        string[] pieces =
        [
            "P [bar]",
            "time",
            "q",
            "±",
            "(",
            ")",
            "[",
            "\"",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "  ",
            "\n",
            "\n",
            "\n",
            "1",
            "2.5",
            "1,234",
            "-",
            "#",
            "e9",
            "12:30",
            "1/2/24",
            "%",
            "bar",
        ];
        var random = new Random(2);
        for (var i = 0; i < 3000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(1, 30)));
            Assert.That(() => FindEverything(text), Throws.Nothing, text);
        }

        static void FindEverything(string text)
        {
            try
            {
                var data = Read(text);
                foreach (var column in All.Select(quantity => data.Find(quantity)).OfType<DataColumn>())
                    data.FindUncertainty(column);
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Message, Does.StartWith("run.csv"));
            }
        }
    }
}
