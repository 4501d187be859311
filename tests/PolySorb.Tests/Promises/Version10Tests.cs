using System.Reflection;
using Newtonsoft.Json.Linq;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Promises;

internal sealed class Version10Tests() : ReleaseTests("1.0.0")
{
    [TestCase("study.json", "results"), TestCase("steps.json", "steps.results")]
    public void A_stored_study_gives_every_stored_key_and_number_again(string study, string folder)
    {
        var stored = Results(folder);
        Assert.That(Lab.Command("run", Scratch.PathTo(study), "--plugins", Plugins).Status, Is.Zero, "as it was stored");

        // The release took a balance's buoyancy from the model's own gas, which docs/upgrading.md says how to get back.
        if (study == "study.json")
            Scratch.Write(
                study,
                File.ReadAllText(Scratch.PathTo(study)).Replace("\"eos\"", "\"gasPhase\": \"nrhb\", \"eos\"", StringComparison.Ordinal)
            );
        var (status, _, errors) = Lab.Command("run", Scratch.PathTo(study), "--plugins", Plugins);

        Assert.That(status, Is.Zero, errors);
        AssertResultsStillHold(stored, Results(folder));
    }

    [Test]
    public void Stored_results_are_recognised_and_replaced()
    {
        Lab.Command("run", Scratch.PathTo("steps.json"), "--plugins", Plugins, "--out", Scratch.PathTo("other"));
        File.Copy(Scratch.PathTo("results/results.json"), Scratch.PathTo("other/results.json"), overwrite: true);
        var outdated = Scratch.Write("other/isotherm.csv", "listed in the stored results.json");

        Lab.Command("run", Scratch.PathTo("steps.json"), "--plugins", Plugins, "--out", Scratch.PathTo("other"));

        Assert.That(outdated, Does.Not.Exist);
    }

    [Test]
    public void A_stored_rig_resumes_its_stored_journal_with_the_released_driver()
    {
        var rig = JObject.Parse(File.ReadAllText(Scratch.PathTo("rig.json")));
        ((JArray)rig["programme"]!).Add(JObject.Parse("{ do: 'hold', pressure: '800 Torr', duration: '12 min' }"));
        var path = Scratch.Write("rig.json", rig.ToString());

        var (status, _, errors) = Lab.Command("acquire", path, "--simulate", "--resume", "--plugins", Plugins);

        Assert.That(status, Is.Zero, errors);
        Lab.Command("run", Scratch.PathTo("study.json"));
        var torrs = Results("results").SelectTokens("steps.isotherm.data.columns.pressure.values[*]").Select(p => (double)p * 7500.62);
        Assert.That(torrs, Is.EqualTo(new[] { 300.0, 700, 800 }).Within(1));
    }

    [Test]
    public void A_new_catalog_offers_every_released_part()
    {
        string[] released =
        [
            .. "bubble check diffusivity fit fluid gravimetric journal kinetics permeability pressure-decay pvt saturation".Split(' '),
            .. "screen sorption sorption-heat tg time-lag transient trend volume-calibration".Split(' '),
        ];

        Assert.That((string[])Call("BuiltInParts"), Is.SupersetOf(released));
    }

    [Test]
    public void A_program_that_was_compiled_against_the_released_engine_gets_the_stored_number()
    {
        var plugins = new[]
        {
            Path.Combine(AppContext.BaseDirectory, "plugins/SanchezLacombe/PolySorb.SanchezLacombe.dll"),
            Path.Combine(AppContext.BaseDirectory, "plugins/Substances/PolySorb.Substances.dll"),
            Path.Combine(Plugins, "Released/Released.dll"),
        };
        var stored = (double)Results("steps.results")["steps"]!["permeability"]!["own"]!["columns"]!["permeability.CO2"]!["values"]![0]!;

        var permeability = (double)Call("Permeability", [Array.ConvertAll(plugins, Assembly.LoadFile)]);

        Assert.That(permeability, Is.EqualTo(stored).Within(1e-7).Percent);
    }
}
