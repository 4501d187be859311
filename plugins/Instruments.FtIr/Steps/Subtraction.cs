using static System.FormattableString;
using static PolySorb.SettingKind;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>Sorbed gas = spectrum - dry polymer - gas x (path - thickness)/path.</summary>
internal sealed class Subtraction
{
    private static readonly Setting Dry = new("dry", Text, "the spectrum of the dry film");
    private static readonly Setting GasSpectra = new(
        "gasSpectra",
        Names,
        "spectra of the cell with gas but no film: one, or one for each spectrum; the data's 'gasFile' if left out"
    );
    private static readonly Setting GasWindows = Bands.Ranges(
        "gasWindows",
        "ranges where only free gas absorbs, used instead of the path to scale the gas spectrum"
    );

    private readonly SpectrumSeries series;
    private readonly Film film;
    private readonly Curve? dry;
    private readonly List<Curve>? gases;
    private readonly List<Interval> windows;
    private readonly SettingValue? path;

    public Subtraction(SettingValue settings, SpectrumSeries series, Film film)
    {
        (this.series, this.film, windows, path) = (series, film, Windows(settings), settings[Path]);
        dry = settings[Dry] is { } file ? series.Loader.One(file.Text(), file) : null;
        Curve GasOfRow(string name, int row) =>
            name.Length > 0
                ? series.Loader.One(name, settings[SpectrumSeries.DataName]!)
                : throw series.Error("this row has no 'gasFile'", row);
        gases = settings[GasSpectra] is { } listed ? series.Loader.All(listed) : series.Texts("gasFile")?.Select(GasOfRow).ToList();
        if (path is not null && !(path.Quantity("cm") > film.DryThicknessCm))
            throw path.Error("the path needs the film's 'thickness', and must be longer than that");
        if (gases is null)
        {
            if (windows.Count > 0)
                throw settings[GasWindows]!.Error("there is no gas spectrum to scale; give 'gasSpectra'");
            return;
        }

        var place = settings[GasSpectra] ?? settings;
        if (gases.Count != 1 && gases.Count != series.Count)
            throw place.Error(Invariant($"these are {gases.Count} gas spectra for {series.Count} spectra; give one, or one for each"));
        if (windows.Count == 0 && path is null)
            throw place.Error("to subtract the gas, give the cell's 'path' and the film's 'thickness', or 'gasWindows'");
        if (windows.Count == 0 && gases.Count == 1 && !series.HasOnePressure)
            throw place.Error("one gas spectrum cannot be used for several pressures; give one for each, or 'gasWindows' to scale it");
        bool IsFlat(Curve gas) => gas.LessLineThrough(windows).PointsIn(windows).TrueForAll(point => Math.Abs(point.Y) < 1e-9);
        if (windows.Count > 0 && gases.Find(IsFlat) is { } flat)
            throw settings[GasWindows]!.Error($"'{flat.Name}' has no band in these ranges, so it cannot be scaled there");
    }

    public static Setting Path { get; } =
        new("path", Quantity, "the length of the beam through the empty cell") { Unit = "cm", Positive = true };

    public static IReadOnlyList<Setting> Settings { get; } = [Dry, GasSpectra, Path, GasWindows];

    public bool Subtracts => dry is not null || gases is not null;

    /// <summary>For a step that takes what is left as sorbed gas.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            if (dry is null)
                yield return "No 'dry' spectrum is subtracted, so whatever the polymer absorbs above the baseline counts as gas.";
            if (gases is null)
                yield return "No gas spectrum is subtracted, so whatever the free gas absorbs above the baseline counts as sorbed.";
        }
    }

    public static List<Interval> Windows(SettingValue settings) => settings[GasWindows] is { } list ? Bands.ReadRanges(list) : [];

    public Curve Sorbed(int spectrum, double dilation)
    {
        var difference = LessDry(spectrum, dilation);
        if (gases is null)
            return difference;
        var gas = gases[gases.Count == 1 ? 0 : spectrum];
        return difference.Minus(gas, windows.Count == 0 ? GasShareOfPath(dilation) : FittedFactor(difference, gas));
    }

    /// <summary>As the cell would show it with no film, where the sorbed gas has no band.</summary>
    public Curve FreeGas(int spectrum, double dilation) => LessDry(spectrum, dilation).Times(1 / GasShareOfPath(dilation));

    public Figure Figure(IReadOnlyList<Curve> sorbed) =>
        series.Figure(
            "difference",
            (dry, gases) switch
            {
                (_, null) => "After subtracting the dry polymer",
                (null, _) => "After subtracting the free gas",
                _ => "After subtracting the dry polymer and the free gas",
            },
            sorbed
        );

    private Curve LessDry(int spectrum, double dilation)
    {
        var curve = series.Curves[spectrum].Within(series.Span);
        return dry is null ? curve : curve.Minus(dry, film.InBeam(dilation));
    }

    private double GasShareOfPath(double dilation)
    {
        var share = 1 - film.ThicknessCm(dilation) / path!.Quantity("cm");
        return share > 0 ? share : throw new NoSolutionException("the swollen film would be thicker than the cell's path");
    }

    /// <summary>Least squares of the gas spectrum plus a straight line, which takes up a drift of the baseline.</summary>
    private double FittedFactor(Curve difference, Curve gas)
    {
        var shape = (difference with { Y = Array.ConvertAll(difference.X, gas.At) }).LessLineThrough(windows).PointsIn(windows);
        return difference.PointsIn(windows).Zip(shape, (point, of) => point.Y * of.Y).Sum() / shape.Sum(point => point.Y * point.Y);
    }
}
