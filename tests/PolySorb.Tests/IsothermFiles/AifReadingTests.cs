using System.Text;
using static PolySorb.Tests.IsothermFiles.Isotherms;
using static PolySorb.Tests.IsothermFiles.MadeIsotherms;

namespace PolySorb.Tests.IsothermFiles;

internal sealed class AifReadingTests
{
    [TestCase("utf-8", "\n"), TestCase("utf-16", "\r\n"), TestCase("latin1", "\r")]
    public void Branches_are_tables_of_their_own(string encoding, string lineEnd)
    {
        var coding = Encoding.GetEncoding(encoding);
        var content = Read([.. coding.GetPreamble(), .. coding.GetBytes(Aif.ReplaceLineEndings(lineEnd))]);
        Assert.That(content.TableNames(), Is.EqualTo(["sorption", "desorption", "all"]));
        content.Holds("sorption", "pressure", "bar", 1, 2, 4);
        content.Holds("sorption", "molarUptake", "mmol/g", 0.1, 0.2, 0.4);
        content.Holds("desorption", "molarUptake", "mmol/g", 0.35, 0.25);
        content.Holds("desorption", "temperature", "K", 308.15, 308.15);
        Assert.That(content.Column("sorption", "gas").Texts, Is.All.EqualTo("carbon dioxide"));
        Assert.That(
            (content.Metadata["_exptl_operator"], content.Metadata["_adsnt_info"]),
            Is.EqualTo(("O'Neil # 2", "cast from\nloop_ toluene"))
        );
        Assert.That(content.Warnings.Single(), Does.Contain("'sorption' is read").And.Contain("\"sheet\"").And.Contain("'desorption'"));
    }

    [Test]
    public void A_fit_takes_the_sorption_branch_alone() => Assert.That(Henry(Bytes(Aif), "CO2"), Is.EqualTo(22.414).Within(0.01).Percent);

    [TestCase("'cm^3(STP) g^-1'", "molarUptake", "cm3(STP)/g"), TestCase("cm³/g STP", "molarUptake", "cm3(STP)/g")]
    [TestCase("'ml(STP) g-1'", "molarUptake", "cm3(STP)/g"), TestCase("kmol/m3", "concentration", "mmol/cm3")]
    [TestCase("mg/g", "uptake", "mg/g"), TestCase("wt%", "uptake", "g/100 g"), TestCase("'g/g mixture'", "massFraction", "g/g")]
    public void The_unit_says_what_the_amount_is(string written, string quantity, string unit) =>
        Read(Aif.With("mmol/g", written)).Holds("sorption", quantity, unit, 0.1, 0.2, 0.4);

    [Test]
    public void A_volume_without_conditions_waits_for_the_study_to_state_them()
    {
        var file = Bytes(Aif.With("mmol/g", "cc/g"));
        Assert.That(() => Henry(file, "CO2"), Throws.TypeOf<InputException>().With.Message.Contains("at which conditions"));
        Assert.That(Henry(file, "CO2", "columns: { uptake: { heading: 'molarUptake', unit: 'cc(STP)/g' } }"), Is.EqualTo(1).Within(1e-4));
    }

    [Test]
    public void A_relative_pressure_is_an_activity() =>
        Read(Aif.With("kPa", "relative").With(" 100", " 0.1").With(" 200", " 0.2").With("4e2", "0.4"))
            .Holds("sorption", "activity", "", 0.1, 0.2, 0.4);

    [Test]
    public void Each_block_has_its_own_units_and_cycle()
    {
        var content = Read(Aif + Aif.With("kPa", "mbar").With("35.0", "50"));
        Assert.That(content.TableNames(), Is.EqualTo(["sorption", "desorption", "sorption-2", "desorption-2", "all"]));
        content.Holds("sorption-2", "temperature", "degC", 50, 50, 50);
        content.Holds("all", "pressure", "kPa", 100, 200, 400, 300, 150, 10, 20, 40, 30, 15);
        content.Holds("all", "cycle", "", 1, 1, 1, 1, 1, 2, 2, 2, 2, 2);
    }

    [Test]
    public void Sorption_comes_first_wherever_it_stands()
    {
        var content = Read(Aif.With("_adsorp", "_x").With("_desorp", "_adsorp").With("_x", "_desorp"));
        Assert.That(content.Tables[0].Name, Is.EqualTo("sorption"));
        content.Holds("sorption", "pressure", "kPa", 300, 150);
    }

    [Test]
    public void The_keys_of_version_1_are_read()
    {
        var content = Read(
            Aif.With("_exptl_adsorptive", "_adsorptive_name")
                .With("_units_loading", "_UNITS_sorbed_amount")
                .With("_desorp_amount\n300 0.35\n150 0.25", "_desorp_amount_excess\n_desorp_amount_excess_su\n300 0.35(2) 0.02\n150 ? ?")
        );
        content.Holds("desorption", "molarUptake", "mmol/g", 0.35, double.NaN);
        content.Holds("desorption", "uncertainty", "mmol/g", 0.02, double.NaN);
        Assert.That(content.Column("desorption", "gas").Texts, Is.All.EqualTo("carbon dioxide"));
        Assert.That(content.Warnings, Has.Some.Contains("excess"));
    }

    [TestCase("mmol/g", "cc", "file:13: 'cc' is not a known unit")]
    [TestCase("mmol/g", "mmol", "file:13: 'mmol' is not a known unit")]
    [TestCase("kPa", "K", "file:12: 'K' is not a known unit of pressure")]
    [TestCase("_units_pressure kPa", "", "_units_pressure is missing")]
    [TestCase("°C", "?", "_units_temperature is missing")]
    [TestCase("0.2 200 # steady\n0.4 4e2", "200\n4e2", "file:19: this row does not have the 2 values")]
    [TestCase("0.2 200", "0,2 200", "file:19: '0,2' in _adsorp_amount is not a number")]
    [TestCase("150 0.25", "150", "file:25: this row")]
    [TestCase("toluene\n;", "toluene", "no closing ';'")]
    [TestCase("dioxide\"", "dioxide", "not closed")]
    [TestCase("_units_pressure kPa", "_units_pressure kPa\n_units_pressure bar", "a different value in line 12")]
    [TestCase("_desorp_amount\n300 0.35\n150 0.25", "_desorp_amount\n_desorp_molefraction\n300 0.35 0.5", "mixture")]
    public void What_cannot_be_read_is_refused_with_its_place(string old, string replacement, string message) =>
        Assert.That(Refusal(Aif.With(old, replacement)), Does.Contain(message));

    [
        TestCase("data_id,pressure\n1,2\n"),
        TestCase("_adsorp_pressure,_adsorp_amount\n1,2\n"),
        TestCase("data_x\n_exptl_crystal_colour red\n")
    ]
    public void Other_text_is_left_alone(string text) => Assert.That(TryRead(Bytes(text)), Is.Null);
}
