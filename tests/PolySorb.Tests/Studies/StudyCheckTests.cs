using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

internal sealed class StudyCheckTests
{
    private const string Model = "eos: 'nrhb', sorption: 'netgp'",
        Step = "run: 'sorption', pressure: '1 MPa'";

    [TestCase("eos: 'nrbh', sorption: 'netgp'", Step, "models.m.eos", "'nrbh'", "did you mean 'nrhb'")]
    [TestCase(Model, "run: 'sorption', pressure: 10", "steps[0].pressure", "no unit", "MPa")]
    [TestCase(Model, "run: 'sorption', pressure: '1 K'", "steps[0].pressure", "does not fit", "MPa")]
    [TestCase(Model, "run: 'sorption', pressure: '1,500 bar'", "steps[0].pressure", "1.500", "1500")]
    [TestCase(Model, "run: 'sorption', pressure: '-2 barg'", "steps[0].pressure", "negative", "absolute")]
    [TestCase(Model, "run: 'sorption', presure: '1 bar'", "steps[0].presure", "unknown key", "did you mean 'pressure'")]
    [TestCase(
        Model,
        "run: 'sorption', pressure: { from: '0 bar', to: '1 bar', points: 1e9 }",
        "steps[0].pressure.points",
        "2000000",
        "sweep"
    )]
    [TestCase(Model, Step + ", gas: { CO2: 0.4, CH4: 0.4 }", "steps[0].gas", "sum to 1", "0.8")]
    [TestCase(Model, Step + ", gas: 'PMMA'", "steps[0].gas", "is a polymer", "not a gas")]
    [TestCase(Model, Step + ", polymer: 'PMAA'", "models.m", "dryDensity", "did you mean 'PMMA'")]
    [TestCase(Model, Step + ", models: 'n'", "steps[0].models", "no model 'n'", "'m'")]
    [TestCase("eos: 'nrhb'", Step, "models.m", "no \"sorption\"", "add one")]
    [TestCase(Model + ", mixing: 'classic'", Step, "models.m.mixing", "lattice-fluid", "nrhb")]
    [TestCase(
        Model + ", parameters: { PSf: { dryDensity: '1.4 g/cm3' } }",
        Step,
        "models.m.parameters.PSf.dryDensity",
        "close packing",
        "1.3166"
    )]
    [TestCase(Model + ", parameters: { PSf: { set: 'condo' } }", Step, "models.m.parameters.PSf.set", "no set 'condo'", "PSf")]
    [TestCase(Model + ", parameters: { 'CO2/PSff': { kij: 0 } }", Step, "models.m.parameters.CO2/PSff.kij", "'PSff'", "did you mean 'PSf'")]
    [TestCase(Model + ", parameters: { 'CO2/PSf': { kij: 0 }, 'psf/co2': { kij: 1 } }", Step, "psf/co2.kij", "twice", "kij")]
    public void A_wrong_study_is_refused_with_the_place_and_the_cause(string model, string step, string place, string cause, string help)
    {
        var error = Assert.Throws<InputException>(() => Lab.Parse(Study(model, step)));
        Assert.That(error!.Message, Does.Contain(place).And.Contain(cause).And.Contain(help).And.StartWith("study:2"));
    }

    [Test]
    public void All_problems_come_at_once()
    {
        var message = Lab.Refusal(
            """
            titel: 'x', polymer: 'PSf', gas: 'CO2', temperature: '35 degC',
            models: { a: { eos: 'nrbh' }, b: { eos: 'nrhb', sorption: 'netgp' } },
            data: { d: { file: 'absent.csv' } },
            steps: [{ id: 'one', run: 'sorption', pressure: 1 }, { id: 'two', run: 'sorption', gas: 'Rn', pressure: '1 bar' }]
            """
        );
        Assert.That(
            message,
            Does.Contain("study:2: titel")
                .And.Contain("study:3: models.a.eos")
                .And.Contain("study:4: data.d.file")
                .And.Contain("study:5: steps[0].pressure")
                .And.Contain("Rn has no molarMass")
        );
    }

    [TestCase("{ \"format\": 2, \"steps\": [] }", "reads format 1")]
    [TestCase("{ \"steps\": [] }", "'format' is missing")]
    [TestCase("{ \"format\": 1,\n \"title\": \"a\" \"gas\": 1 }", "study:2")]
    [TestCase("{ \"format\": 1, \"gas\": \"CO2\", \"gas\": \"N2\" }", "already exists")]
    [TestCase("", "empty")]
    public void A_file_that_is_not_a_study_is_refused(string text, string says) =>
        Assert.That(Assert.Throws<InputException>(() => Engine.Study.Parse(text, Lab.Catalog))!.Message, Does.Contain(says));

    [TestCase("1,5 bar", 0.15), TestCase("0.5 barg", 0.151325), TestCase("760 Torr", 0.101325), TestCase("1e5Pa", 0.1)]
    public void A_quantity_is_converted(string written, double megapascals) =>
        Lab.Last(Study(Model, $"run: 'sorption', pressure: '{written}'")).AssertColumn("pressure", 1e-12, megapascals);

    [Test]
    public void A_named_set_replaces_the_default_and_shows_in_the_source()
    {
        var result = Lab.Run(Study("eos: 'sanchez-lacombe', sorption: 'netgp', parameters: { polysulfone: { set: 'handbook' } }", Step));
        Assert.That(
            result.Provenance.Models[0].Parameters.Single(used => used.Address == "PSf.tStar"),
            Has.Property("Value").EqualTo(787).And.Property("Source").Contains("handbook")
        );
    }

    [Test]
    public void A_value_that_no_step_uses_and_an_implausible_temperature_get_warnings() =>
        Assert.That(
            Lab.Run(Study(Model + ", parameters: { 'CO2/PS': { kij: 0.1 } }", Step + ", temperature: '35 K'")).Steps[0].Result.Warnings,
            Has.Some.Contains("CO2/PS.kij is given").And.Some.Contains("°C")
        );

    [Test]
    public void Every_value_of_the_built_in_library_is_declared_and_has_a_source()
    {
        var problems = new Problems();
        LibraryCheck.Check([.. Lab.Catalog.Registry.Library], Lab.Catalog.Registry, problems);
        Assert.DoesNotThrow(problems.ThrowIfAny);
        Assert.That(Lab.Catalog.Registry.Library.Select(entry => entry.Source), Is.All.Not.Empty);
    }

    [Test]
    public void Every_built_in_library_has_the_form_that_is_demanded_of_a_users()
    {
        var files = Directory
            .GetDirectories(Repository.PathTo("plugins"), "parameters", SearchOption.AllDirectories)
            .SelectMany(folder => Directory.GetFiles(folder, "*.library.json"));
        Assert.That(files.Select(file => LibraryFile.Read(JsonFile.Read(file, file))), Is.Not.Empty.And.All.Not.Empty);
    }

    private static string Study(string model, string step) =>
        $"polymer: 'PSf', gas: 'CO2', temperature: '35 degC', models: {{ m: {{ {model} }} }}, steps: [{{ {step} }}]";
}
