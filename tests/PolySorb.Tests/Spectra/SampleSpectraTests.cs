using System.Text.Json.Nodes;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Spectra;

internal sealed class SampleSpectraTests
{
    [Test]
    public void Every_sample_gives_the_spectra_that_other_readers_find()
    {
        var files = JsonNode.Parse(File.ReadAllText(Repository.Sample("instruments/files/expected.json")))!["files"]!.AsArray();
        using var scope = Assert.EnterMultipleScope();
        foreach (var entry in files.Where(entry => entry!["spectra"] is JsonArray { Count: > 0 }))
        {
            var name = (string)entry!["file"]!;
            var spectra = SpectrumFiles.Read(File.ReadAllBytes(Repository.Sample($"instruments/files/{name}"))).Spectra;
            Assert.That(spectra, Has.Count.EqualTo((int?)entry["spectrum_count"] ?? entry["spectra"]!.AsArray().Count), name);
            foreach (var expected in entry["spectra"]!.AsArray())
            {
                var candidates = (string?)expected!["key"] is "a" or "r" ? spectra.Take(1) : spectra;
                Assert.That(candidates.Any(spectrum => Matches(spectrum, expected)), $"{name}: {expected.ToJsonString()}");
            }
        }
    }

    private static bool Matches(Spectrum spectrum, JsonNode expected)
    {
        double Value(string key) => (double)expected[key]!;
        bool Near(double value, string key, string end, string otherEnd, int terms = 1) =>
            Math.Abs(value - Value(key)) <= 1e-6 * terms * Math.Max(Math.Abs(Value(end)), Math.Abs(Value(otherEnd)));

        var y = spectrum.Y.Where(double.IsFinite).ToList();
        return spectrum.X.Count == Value("points")
            && spectrum.Y.Count == spectrum.X.Count
            && Near(spectrum.X[0], "first_x", "first_x", "last_x")
            && Near(spectrum.X[^1], "last_x", "first_x", "last_x")
            && Near(y.Min(), "min_y", "min_y", "max_y")
            && Near(y.Max(), "max_y", "min_y", "max_y")
            && Near(y.Sum(), "sum_y", "min_y", "max_y", y.Count)
            && (expected["first_y"] is null || Near(spectrum.Y[0], "first_y", "min_y", "max_y"));
    }
}
