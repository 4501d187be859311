using System.Text;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Drivers;

internal sealed class CahnLogTests
{
    private const double Gap = double.NaN;
    private ScratchFolder folder = null!;

    private string Log => folder.PathTo("run.log");

    [SetUp]
    public void MakeFolder() => folder = new ScratchFolder();

    [TearDown]
    public void RemoveFolder() => folder.Dispose();

    [Test]
    public void It_starts_at_the_end_and_takes_only_whole_lines()
    {
        File.WriteAllText(Log, "10.10\r\n1");
        var bench = Follow("column: 1");
        Assert.That(After(bench, "0.20\r\n10.30\r\n10.4"), Is.EqualTo(new[] { 10.3 }));
        Assert.That(After(bench, ""), Is.Empty);
        File.AppendAllText(Log, "5\r");
        Assert.That(After(bench.Started(), "\n10.50\n"), Is.EqualTo(new[] { 10.45, 10.5 }));
    }

    [
        TestCase("column: 2", "1,50.25"),
        TestCase("column: 3", "12:00:01   7   50.25"),
        TestCase("column: 2, decimal: ','", "\"1,5\";\"50,25\"")
    ]
    [TestCase("column: 3", "1\t\t50.25\tok"), TestCase("column: 2, separator: '|'", "1|50.25")]
    [TestCase("pattern: 'Mon .* m={value} µg'", "Mon 3 m=50.25 µg")]
    public void A_file_that_comes_later_is_read_from_below_its_headings(string settings, string line)
    {
        var bench = Follow(settings);
        Assert.That(bench.Read(), Is.Empty);
        Assert.That(After(bench, $"Balance log\nSample mass,49.00\n\ntime,mass\n{line}\n"), Is.EqualTo(new[] { 50.25 }));
    }

    [Test]
    public void Headings_that_look_like_data_are_skipped_by_count() =>
        Assert.That(After(Follow("column: 1, headerLines: 3"), "2.0\r\n\r\n49.0\r\n50.0\r\n"), Is.EqualTo(new[] { 50.0 }));

    [TestCase("2,50.1"), TestCase("2,50"), TestCase("2,"), TestCase("2,50.12343,50.1234"), TestCase("2,5#.1234"), TestCase("Overload")]
    [TestCase("2,NaN")]
    public void A_bad_line_is_a_gap_between_its_neighbours(string bad) =>
        Assert.That(After(Follow("column: 2"), $"1,50.1233\n{bad}\n3,50.1235\n"), Is.EqualTo(new[] { 50.1233, Gap, 50.1235 }));

    [Test]
    public void Decimals_may_change_for_good_or_be_declared_free()
    {
        Assert.That(After(Follow("column: 1"), "9.999\n10.00\n10.01\n"), Is.EqualTo(new[] { 9.999, Gap, 10.01 }));
        Assert.That(After(Follow("column: 1, fixedDecimals: false"), "9.999\n10\n10.01\n"), Is.EqualTo(new[] { 9.999, 10, 10.01 }));
    }

    [Test]
    public void A_decimal_comma_is_not_taken_for_a_separator() =>
        Assert.That(After(Follow("column: 1"), "50,1234\n"), Is.EqualTo(new[] { Gap }));

    [TestCase("mass\n3.0\n", new[] { 3.0 }), TestCase("mass\n3.0\n4.0\n5.0\n", new[] { 3.0, 4, 5 })]
    public void A_shorter_or_longer_file_in_its_place_is_read_from_the_top(string replacement, double[] values)
    {
        var bench = Follow("column: 1");
        After(bench, "mass\n1.0\n2.0\n");
        File.Move(Log, folder.PathTo("run.old"));
        Assert.That(bench.Read(), Is.Empty);
        Assert.That(After(bench, replacement), Is.EqualTo(values));
    }

    [Test]
    public void Any_encoding_is_followed_byte_by_byte([Values("utf-8", "utf-16", "utf-16BE", "latin1")] string name, [Values] bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var bench = Follow("pattern: '{value} µg'");
        List<Reading> readings = [];
        foreach (var next in (hasMark ? encoding.GetPreamble() : []).Concat(encoding.GetBytes("1.5 µg\r\n2.5 µg\r\n")))
        {
            File.AppendAllBytes(Log, [next]);
            readings.AddRange(bench.Read());
        }

        Assert.That(readings.Select(reading => reading.Value), Is.EqualTo(new[] { 1.5, 2.5 }));
        var late = Follow("pattern: '{value} µg'");
        File.AppendAllBytes(Log, encoding.GetBytes("3.5 µg\r\n"));
        Assert.That(late.Value(), Is.EqualTo(3.5));
    }

    [Test]
    public void A_backlog_comes_in_bounded_parts_and_an_endless_line_is_one_gap()
    {
        var bench = Follow("column: 1");
        File.WriteAllText(Log, new string('7', 1_000_000) + ".0\n" + string.Concat(Enumerable.Repeat("50.1234\n", 100_000)));
        var parts = Enumerable.Range(0, 10).Select(_ => bench.Read()).ToList();
        Assert.That(parts.Max(part => part.Count), Is.LessThan(50_000));
        Assert.That(
            parts.SelectMany(part => part).CountBy(reading => reading.Value).Select(group => group.Value),
            Is.EqualTo(new[] { 1, 100_000 })
        );
    }

    [TestCase("column: 2, timeColumn: 1"), TestCase("pattern: '{time},{value}'")]
    public void The_time_of_a_line_gives_its_age(string settings)
    {
        var bench = Follow($"{settings}, timeUnit: 'min'");
        File.WriteAllText(Log, "0,1.0\n90,1.0\n90.5,1.0\n91,1.0\n");
        Assert.That(bench.Read(afterSeconds: 100).Select(reading => reading.Age.TotalSeconds), Is.EqualTo(new[] { 100.0, 60, 30, 0 }));
    }

    [TestCase("column: 3, timeColumn: 1, decimal: ',', headerLines: 2"), TestCase("pattern: '{time} {value} mg'")]
    public void The_simulator_writes_what_the_follower_reads(string settings)
    {
        var bench = new Bench("cahn-log", $"file: 'logs/run.log', unit: 'mg', {settings}", folder: folder.Root).Simulated().Started();
        Assert.That(new[] { bench.Value(), bench.Value() }, Is.All.EqualTo(0.0501234).Within(1e-12));
    }

    [TestCase("scale: 2", "either"), TestCase("column: 1, decimal: ',', separator: ','", "decimal mark")]
    [TestCase("column: 1, timeColumn: 1", "reading")]
    public void Wrong_settings_are_refused(string settings, string cause) =>
        Assert.That(Assert.Throws<InputException>(() => Follow(settings))!.Message, Does.Contain(cause));

    private Bench Follow(string settings) =>
        new Bench("cahn-log", $"file: 'run.log', unit: 'g', {settings}", folder: folder.Root).Started();

    private double[] After(Bench bench, string appended)
    {
        File.AppendAllText(Log, appended);
        var readings = bench.Read();
        Assert.That(readings.Where(reading => double.IsNaN(reading.Value) == (reading.Fault is null)), Is.Empty);
        return [.. readings.Select(reading => reading.Value)];
    }
}
