using PolySorb.Tests.Support;
using static PolySorb.Tests.IsothermFiles.Isotherms;

namespace PolySorb.Tests.IsothermFiles;

internal sealed class AifWritingTests
{
    private const string Table = """
        data: { d: { table: [['T [degC]', 'P [bar]', 'uptake [mg/g]', 'branch'],
            [35, 1, 2, 'sorption'], [50, 1, 1.5, 'sorption'], [35, 2, 4, 'sorption'], [35, 1.5, 3.5, 'desorption']] } },
        """;

    [Test]
    public void Each_temperature_gets_a_file()
    {
        var result = Lab.Last(
            Table + "steps: [{ run: 'aif', data: 'd', gas: 'CO2', material: 'film 7', date: '2024-05-31', sampleMass: '25 mg' }]"
        );
        Assert.That(result.Attachments.Select(file => file.Suffix), Is.EqualTo(["CO2-308.15K.aif", "CO2-323.15K.aif"]));
        Assert.That(
            result.Attachments[0].Text,
            Is.EqualTo(
                """
                data_CO2-308.15K
                _audit_aif_version d546195
                _exptl_adsorptive 'CO2'
                _exptl_temperature 308.15
                _adsnt_material_id 'film 7'
                _exptl_date '2024-05-31'
                _adsnt_sample_mass 0.025
                _units_temperature K
                _units_pressure kPa
                _units_mass g
                _units_loading 'g/g'

                loop_
                _adsorp_pressure
                _adsorp_amount
                100 0.002
                200 0.004

                loop_
                _desorp_pressure
                _desorp_amount
                150 0.0035

                """
            )
        );
    }

    [Test]
    public void A_file_reads_back_to_the_same_numbers()
    {
        var written = Run(Bytes(MadeIsotherms.Aif), "sheet: 'all'", "steps: [{ run: 'aif', data: 'd', polymer: 'PMMA' }]")
            .Attachments.Single();
        var content = Read(written.Text);
        content.Holds("all", "pressure", "kPa", 100, 200, 400, 300, 150);
        content.Holds("sorption", "molarUptake", "mmol/g", 0.1, 0.2, 0.4);
        content.Holds("desorption", "molarUptake", "mmol/g", 0.35, 0.25);
        content.Holds("desorption", "temperature", "K", 308.15, 308.15);
    }

    [Test]
    public void A_models_isotherm_is_written()
    {
        var content = Read(
            Lab.Last(
                    """
                    polymer: 'film', gas: 'CO2', temperature: '300 K',
                    models: { m: { sorption: 'henry', parameters: { film: { dryDensity: '1 g/cm3' }, 'CO2/film': { kD: '10 cm3(STP)/(cm3 MPa)' } } } },
                    steps: [{ run: 'sorption', pressure: ['1 bar', '3 bar'] }, { run: 'aif', data: 'sorption', material: 'film', amount: 'concentration' }]
                    """
                )
                .Attachments.Single()
                .Text
        );
        content.Holds("sorption", "pressure", "bar", 1, 3);
        content.Holds("sorption", "concentration", "cm3(STP)/cm3", 1, 3);
    }

    [Test]
    public void Activities_mass_fractions_and_scattered_temperatures_are_written()
    {
        var result = Lab.Last(
            """
            gas: 'H2O', data: { d: { table: [['T [K]', 'activity', 'mass fraction'], [299.9, 0.2, 0.2], [300.1, 0.6, 0.5]] } },
            steps: [{ run: 'aif', data: 'd', material: 'film' }]
            """
        );
        var content = Read(result.Attachments.Single().Text);
        content.Holds("sorption", "activity", "", 0.2, 0.6);
        content.Holds("sorption", "uptake", "g/g", 0.25, 1);
        content.Holds("sorption", "temperature", "K", 300, 300);
        Assert.That(result.Warnings, Has.Some.Contains("their mean"));
    }

    [Test]
    public void The_data_sets_own_conditions_beat_the_studys()
    {
        var file = Lab.Last(
                """
                polymer: 'PS', gas: 'CO2', temperature: '300 K',
                data: { d: { table: [['P [bar]', 'uptake [mg/g]'], [1, 2]], polymer: 'PMMA', gas: 'CH4', temperature: '320 K' } },
                steps: [{ run: 'aif', data: 'd' }]
                """
            )
            .Attachments.Single();
        Assert.That(
            file.Text,
            Does.Contain("_exptl_adsorptive 'CH4'").And.Contain("_exptl_temperature 320").And.Contain("_adsnt_material_id 'PMMA'")
        );
    }

    [Test]
    public void Each_gas_of_a_mixture_goes_against_its_own_pressure()
    {
        var result = Lab.Last(
            """
            data: { d: { table: [['partialPressure.CO2 [bar]', 'partialPressure.CH4 [bar]', 'uptake.CO2 [g/g]', 'uptake.CH4 [g/g]'],
                [1, 3, 0.2, 0.1]] } },
            steps: [{ run: 'aif', data: 'd', material: 'film', temperature: '300 K' }]
            """
        );
        Read(result.Attachments.Single(file => file.Suffix == "CH4-300K.aif").Text).Holds("sorption", "pressure", "bar", 3);
        Assert.That(result.Warnings, Has.Some.Contains("several gases"));
    }

    [TestCase("it' s", "it' s"), TestCase("a' \" b", "a' \" b"), TestCase("x\n;\n_units_pressure bar ' \"", "x ; _units_pressure bar ' \"")]
    public void Text_cannot_break_out_of_its_value(string text, string expected)
    {
        var json = System.Text.Json.JsonSerializer.Serialize(text);
        var content = Read(Lab.Last(Table + $"steps: [{{ run: 'aif', data: 'd', gas: 'CO2', material: {json} }}]").Attachments[0].Text);
        Assert.That(content.Metadata["_adsnt_material_id"], Is.EqualTo(expected));
        content.Holds("sorption", "pressure", "bar", 1, 2);
    }

    [TestCase("gas: 'CO2'", "material's name"), TestCase("material: 'film'", "one \"gas\"")]
    [TestCase("gas: 'CO2', material: 'film', date: '5/6/24'", "takes a date as")]
    public void What_the_file_needs_is_asked_for(string keys, string message) =>
        Assert.That(Lab.Refusal(Table + $"steps: [{{ run: 'aif', data: 'd', {keys} }}]"), Does.Contain(message));
}
