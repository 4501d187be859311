using static System.FormattableString;
using static PolySorb.SettingKind;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>A band, in 1/cm.</summary>
/// <param name="Range">Over which its area is taken.</param>
/// <param name="Peak">Where its height is read; null until it has been found.</param>
/// <param name="Baseline">The ranges through which a straight baseline is fitted.</param>
internal sealed record Band(Interval Range, double? Peak, IReadOnlyList<Interval> Baseline)
{
    public double Height(Curve curve) => curve.LessLineThrough(Baseline).At(Peak!.Value);

    public double Area(Curve curve) => Shape(curve).Area();

    /// <summary>One position serves all spectra: the highest point of a weak band would be that of its noise.</summary>
    public Band Located(IEnumerable<Curve> curves) =>
        Peak is not null
            ? this
            : this with
            {
                Peak = curves.Select(Shape).SelectMany(shape => shape.X.Zip(shape.Y)).MaxBy(point => point.Second).First,
            };

    private Curve Shape(Curve curve) => curve.LessLineThrough(Baseline).Within(Range);
}

/// <summary>Bands whose heights, or areas, are summed to one signal.</summary>
internal sealed record Bands(IReadOnlyList<Band> All, bool IsArea)
{
    private const string PerCm = "1/cm";

    private static readonly Setting From = new("from", Quantity, "the band's lowest wavenumber")
    {
        Unit = PerCm,
        Positive = true,
        Required = true,
    };
    private static readonly Setting To = new("to", Quantity, "the band's highest wavenumber")
    {
        Unit = PerCm,
        Positive = true,
        Required = true,
    };
    private static readonly Setting Peak = new(
        "peak",
        Quantity,
        "the wavenumber at which the height is read; the highest point of all spectra if left out"
    )
    {
        Unit = PerCm,
    };
    private static readonly Setting Baseline = Ranges(
        "baseline",
        "ranges to fit a straight baseline to, or [] for no baseline; the band's two ends if left out"
    );
    private static readonly Setting OneBand = new("band", Group, "a band") { Members = [From, To, Peak, Baseline] };

    public static Setting List { get; } =
        new("bands", SettingKind.List, "the bands; their sum is the signal") { Item = OneBand, Required = true };

    public static Setting Measure { get; } =
        new("measure", Text, "whether the height or the area of each band is used; 'height' if left out") { Choices = ["height", "area"] };

    public string Unit => IsArea ? PerCm : "";

    public Axis Axis => new("signal", Unit) { Label = IsArea ? "Band area" : "Band height (absorbance)" };

    /// <summary>Wherever it looks at a spectrum.</summary>
    public IEnumerable<Interval> Needed => All.SelectMany(band => band.Baseline.Prepend(band.Range));

    /// <summary>Equal for two lists that give the same signal, once their peaks are located.</summary>
    public string Description =>
        string.Join(
            " + ",
            All.Select(band =>
                (IsArea ? $"area {Words(band.Range)}" : Invariant($"height at {band.Peak:G7}"))
                + (band.Baseline.Count == 0 ? "" : $" above {string.Join(" and ", band.Baseline.Select(Words))}")
            )
        );

    public static Setting Ranges(string name, string help) =>
        new(name, SettingKind.List, help)
        {
            Item = new("range", SettingKind.Range, "a range of wavenumbers") { Unit = PerCm, Positive = true },
        };

    public static List<Interval> ReadRanges(SettingValue list)
    {
        List<Interval> ranges = [.. list.Items.Select(range => range.Range(PerCm))];
        if (ranges.Count > 0 && Hull(ranges).From == Hull(ranges).To)
            throw list.Error("these ranges contain only one wavenumber, and a straight line needs at least two");
        return ranges;
    }

    public static Interval Hull(IReadOnlyCollection<Interval> ranges) =>
        new(ranges.Min(range => range.From), ranges.Max(range => range.To));

    public static string Words(Interval range) =>
        range.From == range.To ? Invariant($"{range.From:G7}") : Invariant($"{range.From:G7} to {range.To:G7}");

    public static Bands Read(SettingValue list, SettingValue? measure) =>
        list.Items.Count > 0
            ? new Bands([.. list.Items.Select(ReadBand)], measure?.Text() == "area")
            : throw list.Error("this needs a band, such as {\"from\": \"4920 1/cm\", \"to\": \"4990 1/cm\"}");

    public Bands Located(IReadOnlyList<Curve> curves) => this with { All = [.. All.Select(band => band.Located(curves))] };

    public double Signal(Curve curve) => All.Sum(band => IsArea ? band.Area(curve) : band.Height(curve));

    /// <summary>The positions at which heights are read.</summary>
    public IEnumerable<Scalar> Peaks() => All.Select((band, i) => new Scalar(Invariant($"peak.{i + 1}"), PerCm, band.Peak!.Value));

    private static Band ReadBand(SettingValue json)
    {
        var range = new Interval(json[From]!.Quantity(PerCm), json[To]!.Quantity(PerCm));
        if (range.From >= range.To)
            throw json.Error("\"from\" must lie below \"to\"");
        var peak = json[Peak]?.Quantity(PerCm);
        if (peak is { } stated && !range.Contains(stated))
            throw json[Peak]!.Error("the peak must lie within the band");
        return new Band(
            range,
            peak,
            json[Baseline] is { } baseline ? ReadRanges(baseline) : [new(range.From, range.From), new(range.To, range.To)]
        );
    }
}
