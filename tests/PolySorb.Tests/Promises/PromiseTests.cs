using System.Reflection;
using Newtonsoft.Json.Linq;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Promises;

/// <summary>What a released version wrote, and what was compiled against it, works with today's program.</summary>
[TestFixture("1.0.0")]
internal sealed class PromiseTests(string version)
{
    private ScratchFolder scratch = null!;

    private string Release => Repository.PathTo($"tests/released/{version}");

    private string Plugins => Path.Combine(Release, "plugins");

    [SetUp]
    public void CopyTheStoredFiles()
    {
        scratch = new ScratchFolder();
        var stored = Path.Combine(Release, "stored");
        foreach (var file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
            scratch.Write(Path.GetRelativePath(stored, file), File.ReadAllBytes(file));
    }

    [TearDown]
    public void Leave() => scratch.Dispose();

    [TestCase("study.json", "results"), TestCase("steps.json", "steps.results")]
    public void A_stored_study_gives_every_stored_key_and_number_again(string study, string folder)
    {
        var stored = Results(folder);
        Assert.That(Lab.Command("run", scratch.PathTo(study), "--plugins", Plugins).Status, Is.Zero, "as it was stored");

        // The release took a balance's buoyancy from the model's own gas, which docs/upgrading.md says how to get back.
        if (study == "study.json")
            scratch.Write(
                study,
                File.ReadAllText(scratch.PathTo(study)).Replace("\"eos\"", "\"gasPhase\": \"nrhb\", \"eos\"", StringComparison.Ordinal)
            );
        var (status, _, errors) = Lab.Command("run", scratch.PathTo(study), "--plugins", Plugins);

        Assert.That(status, Is.Zero, errors);
        var today = Results(folder);
        Assert.That(stored.Properties().Select(key => key.Name), Is.SubsetOf(today.Properties().Select(key => key.Name)));
        AssertStillHolds(stored["steps"]!, today["steps"]);
        AssertStillHolds(stored["provenance"]!["models"]!, today["provenance"]!["models"]);
    }

    [Test]
    public void Stored_results_are_recognised_and_replaced()
    {
        Lab.Command("run", scratch.PathTo("steps.json"), "--plugins", Plugins, "--out", scratch.PathTo("other"));
        File.Copy(scratch.PathTo("results/results.json"), scratch.PathTo("other/results.json"), overwrite: true);
        var outdated = scratch.Write("other/isotherm.csv", "listed in the stored results.json");

        Lab.Command("run", scratch.PathTo("steps.json"), "--plugins", Plugins, "--out", scratch.PathTo("other"));

        Assert.That(outdated, Does.Not.Exist);
    }

    [Test]
    public void A_stored_rig_resumes_its_stored_journal_with_the_released_driver()
    {
        var rig = JObject.Parse(File.ReadAllText(scratch.PathTo("rig.json")));
        ((JArray)rig["programme"]!).Add(JObject.Parse("{ do: 'hold', pressure: '800 Torr', duration: '12 min' }"));
        var path = scratch.Write("rig.json", rig.ToString());

        var (status, _, errors) = Lab.Command("acquire", path, "--simulate", "--resume", "--plugins", Plugins);

        Assert.That(status, Is.Zero, errors);
        Lab.Command("run", scratch.PathTo("study.json"));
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

    /// <summary>Keys and parameters may be added, and warnings may change.</summary>
    private static void AssertStillHolds(JToken stored, JToken? today)
    {
        Assert.That(today, Is.Not.Null, stored.Path);
        switch (stored)
        {
            case JArray { Parent: JProperty { Name: "warnings" } }:
                Assert.That(today, Is.InstanceOf<JArray>(), stored.Path);
                break;
            case JArray { Parent: JProperty { Name: "parameters" } } values:
                foreach (var value in values)
                    AssertStillHolds(
                        value,
                        today!.FirstOrDefault(other =>
                            (string?)other["address"] == (string?)value["address"] && (string?)other["source"] == (string?)value["source"]
                        )
                    );
                break;
            case JObject group:
                foreach (var (key, value) in group)
                    AssertStillHolds(value!, today![key]);
                break;
            case JArray list:
                Assert.That(today!.Count(), Is.EqualTo(list.Count), stored.Path);
                foreach (var (index, item) in list.Index())
                    AssertStillHolds(item, today![index]);
                break;
            case { Type: JTokenType.Float }:
                // A fit's last digits depend on the processor's instructions.
                Assert.That((double)today!, Is.EqualTo((double)stored).Within(1e-4 * Math.Abs((double)stored) + 1e-300), stored.Path);
                break;
            default:
                Assert.That(today!.ToString(), Is.EqualTo(stored.ToString()), stored.Path);
                break;
        }
    }

    private JObject Results(string folder) => JObject.Parse(File.ReadAllText(scratch.PathTo($"{folder}/results.json")));

    private object Call(string method, params object[] arguments) =>
        Assembly.LoadFile(Path.Combine(Release, "Caller.dll")).GetType("Released.Caller")!.GetMethod(method)!.Invoke(null, arguments)!;
}
