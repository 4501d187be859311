using System.Globalization;
using System.Xml.Linq;
using PolySorb.Engine;
using PolySorb.Reporting;
using PolySorb.Tests.Support;
using static PolySorb.Tests.Output.MadeUp;

namespace PolySorb.Tests.Output;

internal sealed class FigureTests
{
    private const string Blue = "#0072b2",
        Orange = "#d55e00",
        Black = "#000000";

    [Test]
    public void Models_share_a_picture_in_their_own_colours_with_the_measurements_once()
    {
        StepOutcome Fit(string model, double slope) =>
            Step("s", model, Figure("f", Curve("run", SeriesStyle.Measured, 5, p => p), Curve("", SeriesStyle.Line, 20, p => slope * p)));

        var svg = Drawn(Fit("a", 1), Fit("b", 2)).Single();

        Assert.That(
            Named(svg, "circle").Select(circle => Of(circle, "fill")),
            Is.EqualTo(Enumerable.Repeat(Black, 5 + 1)),
            "five points and their key"
        );
        Assert.That(Curves(svg), Is.EqualTo(new[] { (Blue, false), (Orange, true) }));
        Assert.That(Texts(svg), Is.SupersetOf(new[] { "Pressure (bar)", "30", "CO2 concentration (cm³(STP)/cm³)", "measured", "a", "b" }));
    }

    [Test]
    public void With_several_labels_colour_goes_by_label_and_dashes_by_model()
    {
        StepOutcome Two(string model) =>
            Step("s", model, Figure("f", Curve("cold", SeriesStyle.Line, 20, p => p), Curve("hot", SeriesStyle.Line, 20, p => p / 2)));

        var svg = Drawn(Two("a"), Two("b")).Single();

        Assert.That(Curves(svg), Is.EqualTo(new[] { (Blue, false), (Orange, false), (Blue, true), (Orange, true) }));
        Assert.That(Texts(svg).TakeLast(4), Is.EqualTo(new[] { "cold", "hot", "a", "b" }));
    }

    [Test]
    public void A_legend_of_thirty_labels_shows_a_sample_from_first_to_last()
    {
        var curves = Enumerable.Range(1, 30).Select(at => Curve($"run {at}", SeriesStyle.Line, 20, p => at * p));

        var svg = Drawn(Step("s", "m", Figure("f", [.. curves]))).Single();

        Assert.That(Curves(svg), Is.Unique.And.Exactly(30).Items);
        Assert.That(Texts(svg), Has.Exactly(8).StartsWith("run"));
        Assert.That(Texts(svg), Is.SupersetOf(new[] { "run 1", "run 30", "(8 of 30)" }));
    }

    [Test]
    public void Figures_with_regions_are_drawn_per_model_with_the_regions_behind()
    {
        var figure = Figure("map", Curve("", SeriesStyle.Line, 20, p => p), new Series("glass", SeriesStyle.Region, [0, 3, 3], [0, 3, 0]));

        var pictures = Pictures(Step("s", "a", figure), Step("s", "b", figure));

        Assert.That(pictures.Select(picture => picture.FileName), Is.EqualTo(new[] { "s.map.a.svg", "s.map.b.svg" }));
        Assert.That(Of(Named(XElement.Parse(pictures[0].Image.Markup), "polygon", "polyline").First(), "fill"), Is.EqualTo("#cfe3f1"));
    }

    [Test]
    public void Figures_with_nothing_to_show_are_skipped()
    {
        var negative = Figure("log", Curve("", SeriesStyle.Line, 5, p => -p)) with { Y = Uptake with { Logarithmic = true } };
        var unsolved = Figure("nan", Curve("", SeriesStyle.Points, 5, _ => double.NaN), Curve("", SeriesStyle.Guide, 2, _ => 0));

        Assert.That(Pictures(Step("s", "m", Figure("empty"), unsolved, negative)), Is.Empty);
    }

    [Test]
    public void A_point_of_a_line_that_stands_alone_is_a_marker()
    {
        var gappy = new Series("", SeriesStyle.Line, [0, 1, 2, 3], [1, double.NaN, 2, 3]);

        Assert.That(Named(Drawn(Step("s", "data", Figure("f", gappy))).Single(), "circle"), Has.Exactly(1).Items);
        Assert.That(
            Named(Drawn(Step("s", "data", Figure("f", Curve("", SeriesStyle.Line, 1, _ => 2)))).Single(), "circle"),
            Has.Exactly(1).Items
        );
    }

    [Test]
    public void A_reversed_axis_falls_to_the_right()
    {
        var figure = Figure("f", Curve("", SeriesStyle.Line, 20, p => p / 10)) with { X = Pressure with { Reversed = true } };
        var labels = Named(Drawn(Step("s", "m", figure)).Single(), "text");
        double At(string label) => Number(Of(labels.Single(text => text.Value == label), "x"));

        Assert.That(At("30"), Is.LessThan(At("10")));
    }

    [Test]
    public void Thinning_keeps_spikes_gaps_and_ends()
    {
        var y = new double[100_000];
        (y[12_345], y[12_346], y[77_777]) = (9, -9, double.NaN);

        var kept = Thinning.Indices(new Series("", SeriesStyle.Line, [.. y.Select((_, at) => (double)at)], y), 1000);

        Assert.That(kept, Is.Ordered.And.SupersetOf(new[] { 0, 12_345, 12_346, 77_777, 99_999 }).And.Count.LessThan(1000));
    }

    [Test]
    public void Every_point_and_error_bar_lies_inside_the_frame_at_any_scale()
    {
        var random = new Random(1);
        double[] shifts = [0, -0.5, 1, 1e6, 1e12];
        double[] Coordinates()
        {
            var (scale, shift) = (Math.Pow(10, random.Next(-30, 30)), shifts[random.Next(shifts.Length)]);
            return [.. Enumerable.Range(0, 4).Select(_ => (random.NextDouble() + shift) * scale)];
        }

        for (var trial = 0; trial < 300; trial++)
        {
            var (x, y) = (Coordinates(), Coordinates());
            double[] low = [.. y.Select(value => value - 1.5 * Math.Abs(value))],
                high = [.. y.Select(value => value + Math.Abs(value))];
            var figure = new Figure(
                "f",
                "",
                Pressure with
                {
                    Reversed = trial % 3 == 0,
                },
                Uptake with
                {
                    Logarithmic = trial % 2 == 0 && y.Min() > 0,
                },
                [new Series("", SeriesStyle.Measured, x, y) { Low = low, High = high }]
            );
            var svg = Drawn(Step("s", "m", figure)).Single();
            var polygons = Named(svg, "polygon").ConvertAll(Points);
            var frame = polygons.Single(corners => corners.Count == 4);
            var ends = polygons.Where(cap => cap.Count == 2).Select(cap => (X: cap.Average(end => end.X), cap[0].Y)).ToList();

            Assert.That(Named(svg, "circle"), Has.Exactly(4 + 1).Items, $"trial {trial}");
            Assert.That(ends, Has.Count.EqualTo(8), $"trial {trial}");
            Assert.That(
                ends.Select(end => end.X),
                Has.All.InRange(frame.Min(corner => corner.X) - 0.02, frame.Max(corner => corner.X) + 0.02)
            );
            Assert.That(
                ends.Select(end => end.Y),
                Has.All.InRange(frame.Min(corner => corner.Y) - 0.02, frame.Max(corner => corner.Y) + 0.02)
            );
        }
    }

    [Test]
    public void With_several_gases_and_temperatures_colour_goes_by_gas_and_dashes_by_temperature()
    {
        Series Line(string gas, string temperature) => Curve($"{gas}, {temperature}", SeriesStyle.Line, 20, p => p) with { Gas = gas };

        var svg = Drawn(Step("s", "m", Figure("f", Line("He", "cold"), Line("He", "hot"), Line("Ar", "cold"), Line("Ar", "hot")))).Single();

        Assert.That(Curves(svg).Select(curve => curve.IsDashed), Is.EqualTo(new[] { false, true, false, true }));
        Assert.That(Curves(svg).Select(curve => IsBluish(curve.Colour)), Is.EqualTo(new[] { true, true, false, false }));
        Assert.That(Texts(svg), Is.SupersetOf(new[] { "He", "Ar", "cold", "hot" }));
        static bool IsBluish(string colour) => string.CompareOrdinal(colour[5..7], colour[1..3]) > 0;
    }

    [Test]
    public void A_parameter_against_temperature_has_a_labelled_series_for_each_gas()
    {
        var rows =
            from gas in new[] { "He", "Ar" }
            from kelvin in new[] { 300, 320, 340 }
            from pressure in new[] { 1, 2, 3 }
            select $"['{gas}', {kelvin}, {pressure}, {pressure * (gas == "He" ? 1 : 9) * (400 - kelvin)}e-2]";
        var result = Lab.Run(
            $$"""
            polymer: 'PMMA', models: { m: { sorption: 'henry' } },
            data: { d: { table: [['gas', 'T [K]', 'p [MPa]', 'c [cm3(STP)/cm3]'], {{string.Join(", ", rows)}}] } },
            steps: [{ run: 'fit', data: 'd', each: ['gas', 'temperature'], vary: 'gas/polymer.kD' }]
            """
        );
        var trend = result.Steps[0].Result.Figures.First(figure => figure.X.Quantity.Contains("emperature", StringComparison.Ordinal));

        Assert.That(
            trend.Series.Where(series => series.X.Count == 3).Select(series => series.Label).Distinct(),
            Is.EquivalentTo(new[] { "He", "Ar" })
        );
    }

    private static List<Picture> Pictures(params StepOutcome[] steps) => Picture.Of(StepView.Of(Study(steps)), new FileNames());

    private static List<XElement> Drawn(params StepOutcome[] steps) =>
        Pictures(steps).ConvertAll(picture => XElement.Parse(picture.Image.Markup));

    private static List<XElement> Named(XElement svg, params string[] names) =>
        [.. svg.Elements().Where(element => names.Contains(element.Name.LocalName))];

    private static List<string> Texts(XElement svg) => Named(svg, "text").ConvertAll(text => text.Value);

    private static List<(string Colour, bool IsDashed)> Curves(XElement svg) =>
        [
            .. Named(svg, "polyline")
                .Where(line => Points(line).Count > 10)
                .Select(line => (Of(line, "stroke"), line.Attribute("stroke-dasharray") is not null)),
        ];

    private static List<(double X, double Y)> Points(XElement shape) =>
        [.. Of(shape, "points").Split(' ').Select(point => point.Split(',')).Select(pair => (Number(pair[0]), Number(pair[1])))];

    private static string Of(XElement element, string attribute) => element.Attribute(attribute)!.Value;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
