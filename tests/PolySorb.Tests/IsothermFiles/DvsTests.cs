using System.Buffers.Binary;
using static System.FormattableString;
using static PolySorb.Tests.IsothermFiles.Isotherms;
using static PolySorb.Tests.IsothermFiles.MadeIsotherms;

namespace PolySorb.Tests.IsothermFiles;

internal sealed class DvsTests
{
    [Test]
    public void Branches_cycles_and_readings_are_tables()
    {
        var content = Read(Dvs());
        Assert.That(content.TableNames(), Is.EqualTo(["sorption", "desorption", "sorption-2", "desorption-2", "all", "readings"]));
        content.Holds("sorption", "activity", "", 0, 0.21, 0.39);
        content.Holds("sorption", "pressure", "Torr", 0, 5.04, 9.36);
        content.Holds("sorption", "temperature", "K", 298.15, 298.15, 298.15);
        content.Holds("desorption", "uptake", "g/g", 0.039, 0.035, 0.002);
        content.Holds("sorption-2", "uptake", "g/g", 0.003, 0.044);
        content.Holds("readings", "time", "s", 0, 30);
        content.Holds("readings", "mass", "g", 0.01, 0.0101);
        content.Holds("readings", "pressure", "Torr", 5.5, 6.1);
        Assert.That(content.Column("sorption", "gas").Texts, Is.All.EqualTo("Water"));
    }

    [Test]
    public void A_report_may_have_targets_alone_and_in_Torr()
    {
        var content = Read(
            Workbook(
                ("DVS Data", Log),
                (
                    "Iso Report (Torr)",
                    """
                    ||Temp:|30,0 °C
                    |||Target
                    |||Pres.|Sorp Mass (%)|Desorp Mass (%)|Hysteresis
                    ||Cycle 1|0|0|0.5|0.5
                    |||5|1
                    |||10|2|2
                    """
                )
            )
        );
        content.Holds("sorption", "pressure", "Torr", 0, 5, 10);
        content.Holds("desorption", "pressure", "Torr", 10, 0);
        content.Holds("desorption", "uptake", "g/g", 0.02, 0.005);
        Assert.That(content.Warnings, Has.Some.Contains("target pressures"));
    }

    [TestCase("Water 25C", ""), TestCase("Bubbler", ""), TestCase("Tank 2", "columns: { gas: null }")]
    public void A_fit_takes_the_first_sorption_branch(string vapor, string keys) =>
        Assert.That(
            Henry(Dvs(log: Log.With("Water 25C", vapor)), "H2O", keys),
            Is.EqualTo(0.1 / 18.015 * 22414 / (24 * 133.3224e-6)).Within(0.02).Percent
        );

    [TestCase("run: 'kinetics'"), TestCase("run: 'gravimetric', dryDensity: '1 g/cm3'")]
    public void The_readings_give_a_diffusivity(string step)
    {
        // Crank's series for a sheet 100 µm thick with D = 1e-8 cm2/s, after 20 minutes in vacuum.
        static double Reached(double seconds) =>
            1
            - Enumerable
                .Range(0, 200)
                .Select(n => Math.Pow((2 * n + 1) * Math.PI, 2))
                .Sum(root => 8 / root * Math.Exp(-root * 1e-8 * seconds / 1e-4));
        var rows = Enumerable
            .Range(0, 400)
            .Select(i =>
                i <= 40 ? Invariant($"\n{i / 2.0}|10|||0|25") : Invariant($"\n{i / 2.0}|{10 + 0.2 * Reached((i - 40.5) * 30):F8}|||6|25")
            );
        var file = Dvs(log: Log + string.Concat(rows));
        var result = Run(file, "sheet: 'readings'", $"gas: 'H2O', steps: [{{ {step}, data: 'd', thickness: '100 um' }}]");
        var diffusivities = result.Columns.First(column => column.Name.StartsWith("diffusivity", StringComparison.Ordinal));
        Assert.That(diffusivities.Values[^1], Is.EqualTo(1e-8).Within(2).Percent);
    }

    [TestCase("% P/Po", "mV", "cell E5: 'mV' is not a known unit")]
    [TestCase("Change (%)", "Change (mg)", "not a change in mass in %")]
    [TestCase("25.0 °C", "25.0", "cell D2: '25' is not a temperature")]
    [TestCase("2.1", "2.1?", "sheet 'Iso Report', cell F7: '2.1?' is not a number")]
    [TestCase("|Sorp Mass", "|Desorp Mass", "on sorption is expected in this column")]
    [TestCase("Cycle", "Run", "no cell 'Cycle 1'")]
    public void What_cannot_be_read_is_refused_with_its_place(string old, string replacement, string message) =>
        Assert.That(Refusal(Dvs(Report.With(old, replacement))), Does.Contain(message));

    [Test]
    public void An_ordinary_workbook_is_left_alone_whatever_its_sheets_are_called() =>
        Assert.That(TryRead(Workbook(("DVS Data", "Time [minutes]|Mass [mg]\n0|1"), ("Iso Report", "RH|uptake"))), Is.Null);

    [Test]
    public void A_changed_digit_fails_the_checksum()
    {
        var file = Dvs();
        file[file.AsSpan().IndexOf("<v>2.1"u8) + 3] = (byte)'7';
        Assert.That(Refusal(file), Does.Contain("damaged"));
    }

    [Test]
    public void A_workbook_that_unpacks_too_far_is_refused()
    {
        const int UnpackedSize = 24;
        var file = Dvs();
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(file.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + UnpackedSize), int.MaxValue);
        Assert.That(Refusal(file), Does.Contain("limit"));
    }
}
