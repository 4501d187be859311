using PolySorb.Data;
using static PolySorb.DataQuantities;
using static PolySorb.Tests.Data.MadeWorkbooks;
using static PolySorb.Tests.Data.Reading;

namespace PolySorb.Tests.Data;

internal sealed class WorkbookTests
{
    private static readonly MadeSheet Isotherm = new("Isotherm", ["P [bar]", "uptake [mg/g]"], [1.125, 6.5], [20, 60]);
    private static readonly MadeSheet Cover = new("Cover", ["Operator", "A. N. Other"], ["Mass", 1.5], ["Runs", 2]);
    private static readonly object[][] OldRows =
    [
        ["T [°C]", "P [bar]"],
        [35.0, 1.125],
        [50.0, 20.0],
    ];

    [Test]
    public void The_only_sheet_with_a_table_needs_no_name() =>
        Assert.That(Read(Xlsx(Cover, new("Empty"), Isotherm)).Values(Pressure), Near(0.1125, 2));

    [Test]
    public void Of_several_tables_one_must_be_named()
    {
        var book = Xlsx(Isotherm, new("Second", ["P [bar]", "uptake [mg/g]"], [3, 1], [4, 2]));
        Assert.That(Refusal(() => Read(book)), Does.Contain("'Isotherm', 'Second'").And.Contain("\"sheet\""));
        Assert.That(Read(book, "'sheet': 'second'").Values(Pressure), Near(0.3, 0.4));
        Assert.That(Refusal(() => Read(book, "'sheet': 'Secnod'")), Does.Contain("did you mean 'Second'"));
    }

    [Test]
    public void A_table_may_lie_anywhere_with_notes_beside_it()
    {
        var data = Sheet(
            [null, "CO2 in a film"],
            [],
            [null, "P [bar]", "uptake [mg/g]", null, "density", 1.18],
            [null, 1, 5, null, "see", 7],
            [null, "# 2 h later"],
            [null, 2, 9]
        );
        Assert.That(data.Values(Uptake), Near(0.005, 0.009));
    }

    [Test]
    public void A_range_picks_one_of_two_tables()
    {
        var book = Xlsx(
            new MadeSheet(
                "S",
                ["P [bar]", "q [mg/g]", null, "P [bar]", "q [mg/g]"],
                [1, 5, null, 3, 7],
                [2, 6, null, 4, 8],
                [9, 9, null, 9, 9]
            )
        );
        Assert.That(Refusal(() => Read(book).Find(Pressure)), Does.Contain("\"A:B\"").And.Contain("\"D:E\""));
        Assert.That(Read(book, "'range': 'D1:E3'").Values(Pressure), Near(0.3, 0.4));
        Assert.That(Read(book, "'range': 'd:e'").Values(Uptake), Near(0.007, 0.008, 0.009));
        Assert.That(Refusal(() => Read(book, "'range': 'D1-E3'")), Does.Contain("B3:E20"));
        Assert.That(Refusal(() => Read(book, "'range': 'H1:J3'")), Does.Contain("the range is empty"));
    }

    [TestCase("C")]
    [TestCase("column C")]
    public void A_column_without_a_heading_goes_by_its_letter(string name) =>
        Assert.That(
            Read(Xlsx(new MadeSheet("S", [null, 1, 5], [null, 2, 6])), $"'columns': {{'pressure': {{'heading': '{name}', 'unit': 'bar'}}}}")
                .Values(Pressure),
            Near(0.5, 0.6)
        );

    [Test]
    public void Merged_cells_hold_for_all_that_they_span()
    {
        var sheet = new MadeSheet(
            "S",
            ["T [K]", "Pressure", "Uptake [mg/g]"],
            [null, "bar", "CO2", "CH4"],
            [300, 1, 5, 1],
            [null, 2, 9, 2],
            [320, 1, 4, 3]
        )
        {
            Merged = ["A1:A2", "C1:D1", "A3:A4"],
        };
        var data = Read(Xlsx(sheet));
        Assert.That(data.Values(Temperature), Near(300, 300, 320));
        Assert.That(data.Values(Pressure), Near(0.1, 0.2, 0.1));
        Assert.That(data.Find(Uptake, "CH4")!.Values, Near(0.001, 0.002, 0.003));
    }

    [TestCase("uptake [%]", 0.05, "0.0%")]
    [TestCase("uptake [wt%]", 0.05, "0%")]
    [TestCase("uptake [g/g]", 0.05, "0%")]
    [TestCase("uptake", 0.05, "0%")]
    [TestCase("uptake [%]", 5, "0.0\"%\"")]
    [TestCase("uptake [%]", 5, "0.0\\%")]
    [TestCase("uptake [%]", 5, "0.0")]
    public void A_cell_that_shows_five_percent_is_five_percent(string heading, double stored, string format) =>
        Assert.That(Sheet(["P [bar]", heading], [1, new Formatted(stored, format)]).Values(Uptake), Near(0.05));

    [Test]
    public void Numbers_stored_as_text_follow_the_rules_of_text()
    {
        Assert.That(Sheet(["P [bar]", "q [g/g]"], ["1,5", 1], [2.125, 2], [" 3 ", 3]).Values(Pressure), Near(0.15, 0.2125, 0.3));
        Assert.That(
            Refusal(() => Sheet(["P [bar]", "q [g/g]"], [2.5, 1], ["1,234", 2]).Find(Pressure)),
            Does.Contain("sheet 'S', cell A3").And.Contain("\"decimal\"")
        );
        Assert.That(
            Refusal(() => Sheet(["P [bar]", "q [g/g]"], ["1.234", "0,5"], [2, 2]).Find(Pressure)),
            Does.Contain("could be 1.234 or 1234")
        );
    }

    [TestCase("yyyy-mm-dd hh:mm:ss", 45000.75)]
    [TestCase("hh:mm:ss", 0.75)]
    [TestCase("[h]:mm:ss", 0.75)]
    [TestCase("dd/mm/yyyy", 45000.75)]
    public void Dates_and_times_become_seconds(string format, double start) =>
        Assert.That(
            Sheet(["time", "m [g]"], [new Formatted(start, format), 1], [new Formatted(start + 0.5, format), 2]).Values(Time),
            Near(0, 43200)
        );

    [Test]
    public void Hours_and_minutes_may_have_been_meant_as_minutes_and_seconds() =>
        Assert.That(
            Refusal(() => Sheet(["time", "m [g]"], [new Formatted(0.25, "h:mm"), 1], [new Formatted(0.5, "h:mm"), 2]).Find(Time)),
            Does.Contain("\"clock\"")
        );

    [Test]
    public void Error_cells_and_hidden_rows_are_told_of()
    {
        var data = Read(Xlsx(new MadeSheet("S", ["P [bar]", "q [g/g]"], [1, 1], [2, new Formatted(0, null)], [3, 3]) { HiddenRow = 4 }));
        Assert.That(data.CompleteRows(data.Find(Uptake)), Has.Count.EqualTo(2));
        Assert.That(data.Warnings, Has.One.Contain("(row 3)").And.One.Contain("hidden row"));
    }

    [Test]
    public void A_row_of_nothing_but_errors_is_counted()
    {
        var error = new Formatted(0, null);
        var data = Read(
            Xlsx(
                new MadeSheet("Notes", ["none"]),
                new MadeSheet("S", ["P [bar]", "q [g/g]"], [1, 1], [error, error], [3, 3], [error, error])
            )
        );
        Assert.That(data.CompleteRows(data.Find(Uptake)), Has.Count.EqualTo(2));
        Assert.That(data.Warnings, Has.One.Contain("(rows 3, 5)"));
    }

    [Test]
    public void The_old_format_is_read() => Assert.That(Read(Xls(OldRows)).Values(Temperature), Near(308.15, 323.15));

    [Test]
    public void A_password_is_named_as_the_cause() =>
        Assert.That(Refusal(() => Read(Xls(OldRows, isLocked: true))), Does.Contain("password"));

    [Test]
    public void Damage_is_refused()
    {
        var book = Xlsx(Isotherm);
        Assert.That(Refusal(() => Read(book[..(book.Length / 2)])), Does.Contain("damaged"));
        book[book.AsSpan().IndexOf("1.125"u8)] = (byte)'7';
        Assert.That(Refusal(() => Read(book)), Does.Contain("damaged"));
        Assert.That(Refusal(() => Read(Zip(("content.xml", "<a/>")))), Does.Contain("not an .xlsx workbook"));
    }

    [Test]
    public void The_unpacked_size_is_limited_whatever_the_archive_states()
    {
        var book = Zip(("xl/workbook.xml", new string(' ', 5000)));
        Assert.That(
            () => WorkbookArchive.Check(book, default, mostBytes: 1000),
            Throws.TypeOf<InputException>().With.Message.Contain("limit")
        );
        BitConverter.GetBytes(10).CopyTo(book, book.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        Assert.That(() => WorkbookArchive.Check(book, default, mostBytes: 1000), Throws.Exception);
    }

    [Test]
    public void A_text_file_has_no_sheets() =>
        Assert.That(Refusal(() => Read("P [bar],q [g/g]\n1,2\n", "'sheet': 'S'")), Does.Contain("does not apply"));

    [Test]
    public void Units_may_stand_in_the_metadata()
    {
        const string Table = "_units_pressure,kPa\n_units_loading,mmol\n_units_mass,kg\npressure,loading\n100,2\n200,3\n";
        var data = Read(Table);
        Assert.That(data.Values(MolarUptake), Near(2e-6, 3e-6));
        Assert.That(data.Warnings, Has.One.Contain("'mmol/kg', as line 2"));
        Assert.That(Refusal(() => Read($"_mode_pressure,relative\n{Table}").Find(Pressure)), Does.Contain("no unit"));
    }

    [Test]
    public void A_heading_may_take_two_lines_of_text() =>
        Assert.That(Read("Gauge,Specific\nP [kg/cm2],volume [cm3/g]\n10,0.9\n").Values(Pressure), Near(0.980665 + 0.101325));

    [Test]
    public void An_amount_per_amorphous_polymer_is_told_of()
    {
        var data = Sheet(["P [bar]", "Solubility [g-sol/g-pol-am]"], [1, 0.02]);
        Assert.That(data.Values(Uptake), Near(0.02));
        Assert.That(data.Warnings, Has.One.Contain("no crystallinity"));
    }

    [Test]
    public void A_row_of_units_cannot_hide_a_heading_that_has_its_own()
    {
        Assert.That(Sheet(["t", "T [C]", "m"], ["s", "-", "mg"], [1, 35, 2]).Values(Temperature), Near(308.15));
        Assert.That(Refusal(() => Sheet(["t", "T [C]"], ["s", "K"], [1, 35]).Find(Temperature)), Does.Contain("'C or K'"));
    }

    private static DataSet Sheet(params object?[][] rows) => Read(Xlsx(new MadeSheet("S", rows)));
}
