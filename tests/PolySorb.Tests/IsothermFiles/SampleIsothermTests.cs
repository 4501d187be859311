using System.Text.Json.Nodes;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.IsothermFiles;

internal sealed class SampleIsothermTests
{
    [TestCase("aif"), TestCase("sms-dvs"), TestCase("hiden-iga")]
    public void Every_sample_gives_its_expected_branches(string format)
    {
        var files = JsonNode.Parse(File.ReadAllText(Repository.Sample("instruments/files/expected.json")))!["files"]!
            .AsArray()
            .Where(entry => (string?)entry!["format"] == format)
            .ToList();
        Assert.That(files, Is.Not.Empty);
        foreach (var entry in files)
        {
            var name = (string)entry!["file"]!;
            var (reader, content) = Isotherms.TryRead(File.ReadAllBytes(Repository.Sample($"instruments/files/{name}")))!.Value;
            var (tables, branches) = (
                content.Tables.Where(table => table.Name is not ("all" or "readings")).ToList(),
                entry["branches"]!.AsArray()
            );
            Assert.That((reader.Id, tables.Count), Is.EqualTo((format, branches.Count)), name);
            foreach (var (table, branch) in tables.Zip(branches))
            {
                IReadOnlyList<double> First(params string[] names) =>
                    names.SelectMany(wanted => table.Columns.Where(column => column.Name == wanted)).First().Values;
                var x = (string?)branch!["x_units"] == "% P/Po" ? First("activity") : First("sensorReading", "pressure");
                var y = First("uptake", "molarUptake").Where(double.IsFinite).ToList();
                string[] keys = ["points", "first_x", "last_x", "first_y", "min_y", "max_y", "sum_y"];
                double[] found = [x.Count, x[0], x[^1], y[0], y.Min(), y.Max(), y.Sum()];
                Assert.That(
                    found,
                    Is.EqualTo(Array.ConvertAll(keys, key => (double)branch[key]!)).Within(1e-7).Percent,
                    $"{name}: {table.Name}"
                );
            }
        }
    }

    [Test]
    public void No_reader_claims_a_laboratorys_ordinary_files() =>
        Assert.That(
            Directory.GetFiles(Repository.Sample("data/lab-files")).Where(path => Isotherms.TryRead(File.ReadAllBytes(path)) is not null),
            Is.Empty
        );
}
