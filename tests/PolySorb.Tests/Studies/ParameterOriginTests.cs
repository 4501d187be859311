using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

/// <summary>Fits to each kind of data. Simulated data must give back the parameters that made it.</summary>
internal sealed class ParameterOriginTests
{
    [TestCase("sanchez-lacombe", "hexane", 86.18, 300, 450, "", "tStar pStar rhoStar", new[] { 476, 298, 0.775 })]
    [TestCase("sanchez-lacombe", "N2", 28.014, 70, 115, "", "tStar pStar rhoStar", new[] { 145, 160, 0.943 })]
    [TestCase("nrhb", "CO2", 44.01, 220, 290, ", shape: 0.909", "epsilonH epsilonS vsp0", new[] { 3468.4, -4.5855, 0.79641 })]
    [TestCase(
        "nrhb",
        "CH4",
        16.043,
        100,
        180,
        ", shape: 0.961, vsp1: '-0.412e-3 cm3/(g K)'",
        "epsilonH epsilonS vsp0",
        new[] { 1956.2, -0.9181, 2.12519 }
    )]
    public void A_new_gas_is_fitted_to_saturation_data_with_no_start(
        string eos,
        string gas,
        double molarMass,
        double from,
        double to,
        string given,
        string names,
        double[] values
    )
    {
        var simulated = Lab.Step(
            $"eos: '{eos}'",
            $"run: 'saturation', gas: '{gas}', temperature: {{ from: '{from} K', to: '{to} K', points: 6 }}"
        );
        var fit = Lab.Last(
            $$"""
            gas: 'New', models: { m: { eos: '{{eos}}', parameters: { New: { molarMass: '{{molarMass}} g/mol'{{given}} } } } },
            data: { d: { table: {{simulated.AsTable("temperature", "pressure", "liquidDensity")}} } },
            steps: [{ run: 'fit', data: 'd', vary: [{{string.Join(", ", names.Split(' ').Select(name => $"'New.{name}'"))}}] }]
            """
        );
        Assert.That(names.Split(' ').Select(name => fit.Scalar($"New.{name}").Value), Is.EqualTo(values).Within(1e-3).Percent);
    }

    [Test]
    public void Bubble_points_and_gas_densities_are_fitted_together()
    {
        const string Gas = "gas: { CO2: 0.5, CH4: 0.5 }, temperature: '270 K'";
        var bubbles = Lab.Step("eos: 'nrhb'", $"run: 'bubble', {Gas}, liquidFraction: [0.8, 0.9, 0.95, 1]");
        var densities = Lab.Step("eos: 'nrhb'", $"run: 'fluid', {Gas}, pressure: ['1 MPa', '4 MPa']");
        var fit = Lab.Last(
            $$"""
            {{Gas}}, models: { m: { eos: 'nrhb', parameters: { 'CO2/CH4': { kij: -0.05 } } } },
            data: { pxy: { table: {{bubbles.AsTable(
                "pressure",
                "liquidFraction.CO2",
                "vaporFraction.CO2"
            )}} }, gas: { table: {{densities.AsTable("pressure", "density")}} } },
            steps: [{ run: 'fit', data: ['pxy', 'gas'], vary: 'CO2/CH4.kij' }]
            """
        );
        Assert.That(fit.Scalar("CO2/CH4.kij").Value, Is.EqualTo(0.0406).Within(1e-6));
        Assert.That(fit["quantity"].Texts!.Distinct(), Is.EquivalentTo(new[] { "pressure", "vaporFraction.CO2", "density" }));
    }

    [TestCase("uptake.CO2", "dilation"), TestCase("dilation", "uptake.CO2")]
    public void A_fit_of_each_row_gives_the_swelling_and_the_other_measurement(string measured, string other)
    {
        const string Glass = "polymer: 'PSf', gas: 'CO2', temperature: '35 degC', models: { m: { eos: 'nrhb', sorption: 'netgp'";
        var simulated = Lab.Last($"{Glass} }} }}, steps: [{{ run: 'sorption', pressure: ['0 MPa', '1 MPa', '2 MPa'] }}]");
        var fit = Lab.Last(
            $$"""
            {{Glass}}, parameters: { 'CO2/PSf': { ksw: '0 1/MPa' } } } }, data: { d: { table: {{simulated.AsTable(
                "pressure",
                measured
            )}} } },
            steps: [{ run: 'fit', data: 'd', vary: 'CO2/PSf.ksw', each: 'row' }]
            """
        );
        fit.AssertColumn("CO2/PSf.ksw", 1e-6, 0.0105, 0.0105);
        fit.AssertColumn(other, 1e-6, [.. simulated[other].Values.Skip(1)]);
    }

    [Test]
    public void A_fit_for_each_temperature_goes_on_as_a_table()
    {
        const string Glass = "polymer: 'PEI', gas: 'CO2', models: { m: { eos: 'nrhb', sorption: 'netgp'";
        var simulated = Lab.Last(
            $"{Glass} }} }}, steps: [{{ run: 'sorption', temperature: ['280 K', '290 K', '300 K'], pressure: ['0.5 bar', '1 bar'] }}]"
        );
        var result = Lab.Run(
            $$"""
            {{Glass}}, parameters: { 'CO2/PEI': { kijSlope: '0 1/K' } } } },
            data: { d: { table: {{simulated.AsTable(
                "temperature",
                "pressure",
                "uptake.CO2"
            )}}, where: { temperature: ['280 K', '300 K'] } } },
            steps: [{ run: 'fit', data: 'd', vary: 'CO2/PEI.kij', each: 'temperature' }, { run: 'sorption', temperature: '290 K', pressure: '1 bar' }]
            """
        );
        result["fit", "m"].AssertColumn("CO2/PEI.kij", 1e-5, 0.301 - 0.280, 0.301 - 0.300);
        result["sorption", "m"].AssertColumn("uptake.CO2", 1e-6, simulated["uptake.CO2"].Values[3]);
    }

    [Test]
    public void Measured_dilation_sets_the_density_and_is_never_extrapolated()
    {
        // The dilation that ksw = 0.0105 gives at 1 MPa, where the uptake is known.
        var result = Lab.Run(
                $$"""
                polymer: 'PSf', gas: 'CO2', temperature: '35 degC', models: { m: { eos: 'nrhb', sorption: { use: 'netgp', dilation: 'd' } } },
                data: { d: { table: [['P [MPa]', 'dilation [-]'], [2, {{2
                    * (1 / (1 - 0.0105) - 1)}}]] } }, steps: [{ run: 'sorption', pressure: ['1 MPa', '3 MPa'] }]
                """
            )
            .Steps[0]
            .Result;
        Assert.That(result.First("uptake.CO2"), Is.EqualTo(0.0304843832).Within(1e-4).Percent);
        Assert.That(result.Failures.Single().Reason, Does.Contain("ends at 2 MPa"));
    }

    [TestCase("PMMA: { set: 'condo', dryDensity: '1.188 g/cm3' }"), TestCase("PMMA: { dryDensity: '1.19 g/cm3' }, CO2: { tStar: '305 K' }")]
    public void A_fit_is_a_library_that_gives_a_later_study_the_same_numbers(string parameters)
    {
        using var scratch = new ScratchFolder();
        const string Common = "polymer: 'PMMA', gas: 'CO2', temperature: '35 degC'",
            Predict = "{ run: 'sorption', pressure: ['1 MPa', '3 MPa'] }";
        var first = Lab.Run(
            $$"""
            {{Common}}, models: { m: { eos: 'sanchez-lacombe', sorption: 'netgp', parameters: { {{parameters}} } } }, data: { d: { file: 'co2-in-pmma/isotherm.csv' } },
            steps: [{ run: 'fit', data: 'd', vary: ['CO2/PMMA.kij', 'CO2/PMMA.ksw'] }, {{Predict}}]
            """
        );
        scratch.Write("mine.json", first["fit", "m"].Attachments.Single().Text);
        var later = Engine
            .Study.Parse(
                Lab.Json(
                    $$"""
                    {{Common}}, libraries: 'mine.json', steps: [{{Predict}}], models: { m: { eos: 'sanchez-lacombe', sorption: 'netgp' }, other: { eos: 'nrhb', sorption: 'netgp' } }
                    """
                ),
                Lab.Catalog,
                scratch.Root
            )
            .Run();

        later["sorption", "m"].AssertColumn("uptake.CO2", 1e-14, [.. first["sorption", "m"]["uptake.CO2"].Values]);
        Assert.That(later["sorption", "m"].Warnings, Has.Some.Contains("outside the range of the library's values for CO2/PMMA"));
        Assert.That(
            later.Provenance.Models[0].Parameters.Single(used => used.Address == "CO2/PMMA.kij").Source,
            Does.Contain("15 rows of co2-in-pmma/isotherm.csv")
        );
        Assert.That(later.Provenance.Models[1].Parameters.Single(used => used.Address == "CO2/PMMA.kij").Source, Does.Contain("Baldanza"));
    }

    [Test]
    public void A_misspelt_name_in_a_library_is_refused()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("mine.json", "{ format: 1, for: 'nrhb', source: 'us', entries: [{ key: 'CO2/PSf', values: { kji: 0.1 } }] }");
        var error = Assert.Throws<InputException>(() =>
            Engine.Study.Parse(Lab.Json("libraries: 'mine.json', steps: []"), Lab.Catalog, scratch.Root)
        );
        Assert.That(error!.Message, Does.Contain("mine.json:1: entries[0].values.kji").And.Contain("did you mean 'kij'"));
    }
}
