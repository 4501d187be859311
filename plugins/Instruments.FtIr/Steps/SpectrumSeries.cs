using static System.FormattableString;
using static PolySorb.SettingKind;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>A step's spectra as recorded, each with its row of the step's data.</summary>
internal sealed class SpectrumSeries
{
    private const double DefaultSaturation = 2;
    private const int MostCurvesDrawn = 5;

    private static readonly Setting Spectra = new(
        "spectra",
        Names,
        "the files of the spectra, with or without wildcards; those in the data's column 'file' if left out"
    );
    private static readonly Setting Interval = new("interval", Quantity, "the time between spectra, if the data has no time")
    {
        Unit = "s",
        Positive = true,
    };
    private static readonly Setting Saturation = new(
        "saturation",
        Quantity,
        "the absorbance above which a band gets a warning; 2 if left out"
    )
    {
        Positive = true,
    };

    private readonly StepContext context;
    private readonly IReadOnlyList<int> rows;
    private readonly double[]? times;

    /// <param name="context">The step.</param>
    /// <param name="needed">The wavenumbers at which it will look.</param>
    public SpectrumSeries(StepContext context, IReadOnlyList<Interval> needed)
    {
        var settings = context.Settings;
        this.context = context;
        Loader = new CurveLoader(context, needed);
        Span = Bands.Hull(needed);
        var listed = settings[Spectra] is { } paths ? Loader.All(paths) : null;
        if (listed is [])
            throw settings[Spectra]!.Error("the list is empty");
        Data = settings[DataName] is { } name ? context.Data(name) : null;
        if (listed is not null)
        {
            (Curves, rows) = (listed, [.. Enumerable.Range(0, listed.Count)]);
            if (Data is not null && Data.RowCount != Count)
                throw settings[Spectra]!.Error(
                    Invariant($"these are {Count} spectra, but '{Data.Name}' has {Data.RowCount} rows; ")
                        + "each spectrum needs one row, in the same order"
                );
        }
        else
        {
            var files = Data?.FindText("file") ?? throw settings.Error("give 'spectra', or 'data' with a column 'file'");

            // A log names a file only in the rows at which a spectrum came.
            rows = [.. Enumerable.Range(0, files.Count).Where(row => !string.IsNullOrWhiteSpace(files[row]))];
            Curves =
                rows.Count > 0
                    ? [.. rows.Select(row => Loader.One(files[row].Trim(), settings[DataName]!))]
                    : throw Data.Error("the column 'file' is empty");
        }

        times = ReadTimes();
        Pressures = Values(DataQuantities.Pressure);
        Temperatures = Values(DataQuantities.Temperature) ?? StatedTemperatures();
    }

    public static Setting DataName { get; } = new("data", Text, "a data set or earlier step with one row for each spectrum");

    public static IReadOnlyList<Setting> Settings { get; } = [Spectra, DataName, Interval, .. CurveLoader.Settings, Saturation];

    public CurveLoader Loader { get; }

    public DataSet? Data { get; }

    public IReadOnlyList<Curve> Curves { get; }

    public int Count => Curves.Count;

    /// <summary>From the lowest to the highest wavenumber that the step looks at.</summary>
    public Interval Span { get; }

    /// <summary>In MPa.</summary>
    public double[]? Pressures { get; }

    /// <summary>In K.</summary>
    public double[]? Temperatures { get; }

    /// <summary>Whether the pressure is within 2 % of one value throughout, as far as the data says.</summary>
    public bool HasOnePressure => Pressures?.Where(double.IsFinite).ToList() is not [_, ..] known || known.Min() >= 0.98 * known.Max();

    /// <summary>One value for each spectrum, with NaN for an empty cell; null where the data has no such column.</summary>
    public double[]? Values(DataQuantity quantity, string? gas = null) => Values(Data?.Find(quantity, gas));

    public double[]? Values(DataColumn? column) => column is null ? null : [.. rows.Select(row => column.Values[row])];

    public string[]? Texts(string heading) => Data?.FindText(heading) is { } texts ? [.. rows.Select(row => texts[row].Trim())] : null;

    /// <summary>An error at the row of a spectrum.</summary>
    public InputException Error(string cause, int spectrum) => Data?.Error(cause, rows[spectrum]) ?? context.Settings.Error(cause);

    /// <summary>A result that holds the conditions, the figure of the spectra, and the warnings on them.</summary>
    public StepResult Begin(IEnumerable<Band> bands)
    {
        var result = new StepResult();
        if (times is not null)
            result.Columns.Add(new Column("time", "s", times));
        if (Temperatures is not null)
            result.Columns.Add(new Column("temperature", "K", Temperatures));
        if (Pressures is not null)
            result.Columns.Add(new Column("pressure", "MPa", Pressures));
        foreach (var warning in Loader.Warnings.Concat(bands.Select(Saturated).OfType<string>()))
            result.Warnings.Add(warning);
        result.Figures.Add(Figure("spectra", "The spectra as recorded", Curves));
        return result;
    }

    public Column Files() => new("file", [.. Curves.Select(curve => curve.Name)]);

    /// <summary>Draws a few of one curve for each spectrum, the first and the last among them.</summary>
    public Figure Figure(string id, string title, IReadOnlyList<Curve> curves)
    {
        var drawn = Math.Min(Count, MostCurvesDrawn);
        var chosen = Enumerable.Range(0, drawn).Select(k => drawn == 1 ? 0 : (int)Math.Round(k * (Count - 1.0) / (drawn - 1)));
        return new Figure(
            id,
            drawn < Count ? Invariant($"{title} ({drawn} of {Count})") : title,
            new Axis("wavenumber", "1/cm") { Reversed = true },
            new Axis("absorbance", ""),
            [.. chosen.Select(i => new Series(Label(i), SeriesStyle.Line, curves[i].X, curves[i].Y))]
        );
    }

    /// <summary>Values against the pressure where that varies, or else the time, or else the number of the spectrum.</summary>
    public Figure Trend(string id, string title, Axis axis, params (string Label, double[] Values)[] series)
    {
        var (abscissa, x) = Abscissa();
        return new Figure(
            id,
            title,
            abscissa,
            axis,
            [.. series.Select(each => new Series(series.Length > 1 ? each.Label : "", SeriesStyle.Measured, x, each.Values))]
        );
    }

    /// <summary>Times from a file's stamp alone do not make a series of pressures a run in time.</summary>
    private bool IsAgainstPressure =>
        Pressures is not null && (times is null || (!HasOnePressure && Data!.Find(DataQuantities.Time) is null));

    private (Axis Axis, double[] Values) Abscissa()
    {
        if (IsAgainstPressure)
            return (new Axis("pressure", "MPa"), Pressures!);
        if (times is not null)
            return (new Axis("time", "s"), times);
        return (new Axis("spectrum", ""), [.. Enumerable.Range(1, Count).Select(number => (double)number)]);
    }

    private string Label(int i)
    {
        if (IsAgainstPressure)
            return Invariant($"{10 * Pressures![i]:G3} bar");
        return times is not null ? Invariant($"{times[i]:0.#} s") : Invariant($"{i + 1}: {Path.GetFileName(Curves[i].Name)}");
    }

    private double[]? ReadTimes()
    {
        var (logged, interval) = (Values(DataQuantities.Time), context.Settings[Interval]);
        if (logged is not null)
            return interval is null ? logged : throw interval.Error("the data already has a time; remove 'interval'");
        if (interval is not null)
            return [.. Enumerable.Range(0, Count).Select(i => i * interval.Quantity("s"))];
        return Count > 1 && Curves.All(curve => curve.RecordedAt is not null) && Curves.DistinctBy(curve => curve.RecordedAt).Count() > 1
            ? [.. Curves.Select(curve => (curve.RecordedAt - Curves[0].RecordedAt)!.Value.TotalSeconds)]
            : null;
    }

    private double[]? StatedTemperatures()
    {
        try
        {
            var stated = Data is null ? context.Temperatures : context.ConditionsOf(Data).Temperatures;
            return stated is [var only] ? [.. Enumerable.Repeat(only, Count)] : null;
        }
        catch (InputException)
        {
            // Bands need no temperature.
            return null;
        }
    }

    /// <summary>Judged before any subtraction, which would hide it.</summary>
    private string? Saturated(Band band)
    {
        var limit = context.Settings[Saturation]?.Quantity("") ?? DefaultSaturation;
        var above = Curves
            .Select(curve => (curve.Name, Highest: curve.Within(band.Range).Y.Max()))
            .Where(curve => curve.Highest > limit)
            .ToList();
        return above.Count == 0
            ? null
            : Invariant($"The band from {Bands.Words(band.Range)} 1/cm is saturated in {above.Count} of {Count} spectra, ")
                + Invariant($"first in '{above[0].Name}': its absorbance reaches {above.Max(curve => curve.Highest):G3}, and above ")
                + Invariant($"{limit:G3} it is no longer proportional to the amount. Use a weaker band or a shorter path.");
    }
}
