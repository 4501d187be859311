using System.Reflection;
using Newtonsoft.Json.Linq;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Promises;

/// <summary>What a released version wrote, and what was compiled against it, works with today's program.</summary>
internal abstract class ReleaseTests(string version)
{
    protected ScratchFolder Scratch { get; private set; } = null!;

    protected string Plugins => Path.Combine(Release, "plugins");

    private string Release => Repository.PathTo($"tests/released/{version}");

    [SetUp]
    public void CopyTheStoredFiles()
    {
        Scratch = new ScratchFolder();
        var stored = Path.Combine(Release, "stored");
        foreach (var file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
            Scratch.Write(Path.GetRelativePath(stored, file), File.ReadAllBytes(file));
    }

    [TearDown]
    public void Leave() => Scratch.Dispose();

    protected static void AssertResultsStillHold(JObject stored, JObject today)
    {
        Assert.That(stored.Properties().Select(key => key.Name), Is.SubsetOf(today.Properties().Select(key => key.Name)));
        AssertStillHolds(stored["steps"]!, today["steps"]);
        AssertStillHolds(stored["provenance"]!["models"]!, today["provenance"]!["models"]);
    }

    protected JObject Results(string folder) => JObject.Parse(File.ReadAllText(Scratch.PathTo($"{folder}/results.json")));

    protected object Call(string method, params object[] arguments) =>
        Assembly.LoadFile(Path.Combine(Release, "Caller.dll")).GetType("Released.Caller")!.GetMethod(method)!.Invoke(null, arguments)!;

    /// <summary>Keys and parameters may be added, and warnings may change.</summary>
    private static void AssertStillHolds(JToken stored, JToken? today)
    {
        Assert.That(today, Is.Not.Null, stored.Path);
        switch (stored)
        {
            case JArray { Parent: JProperty { Name: "warnings" or "notices" } }:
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
}
