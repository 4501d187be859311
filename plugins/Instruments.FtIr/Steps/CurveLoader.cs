using static System.FormattableString;
using static PolySorb.Instruments.FtIr.Readers.SpectrumUnits;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>Reads spectra as absorbance against wavenumber, and checks that each has values wherever the step will look.</summary>
internal sealed class CurveLoader(StepContext context, IReadOnlyList<Interval> needed)
{
    /// <summary>Stands for a transmittance that noise has taken to zero or below, so that it counts as saturated.</summary>
    private const double OpaqueAbsorbance = 6;

    private static readonly Setting XUnit = new("xUnit", SettingKind.Text, "the unit of x, for files that do not state a known unit")
    {
        Choices = [Wavenumber, Nanometre, Micrometre],
    };

    private static readonly Setting YUnit = new("yUnit", SettingKind.Text, "the unit of y, for files that do not state a known unit")
    {
        Choices = [Absorbance, Transmittance, PercentTransmittance],
    };

    private readonly Dictionary<string, List<Curve>> byPath = [];

    public static IReadOnlyList<Setting> Settings { get; } = [XUnit, YUnit];

    public List<string> Warnings { get; } = [];

    /// <summary>Of a setting that holds a file, a wildcard or a list of them.</summary>
    public List<Curve> All(SettingValue paths) => [.. paths.Items.SelectMany(path => Load(path.Text(), path))];

    public Curve One(string path, SettingValue place)
    {
        var curves = Load(path, place);
        if (curves.Count != 1)
            throw place.Error(Invariant($"'{path}' holds {curves.Count} spectra, and one is needed here"));
        return curves[0];
    }

    private List<Curve> Load(string path, SettingValue place)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        return byPath.TryGetValue(path, out var known)
            ? known
            : byPath[path] = [.. context.Spectra(path, place).Select(spectrum => Convert(spectrum, place))];
    }

    private Curve Convert(Spectrum spectrum, SettingValue place)
    {
        var name = spectrum.File ?? "";
        var (xUnit, yUnit) = (UnitOf(spectrum.XUnit, XUnit, name, place), UnitOf(spectrum.YUnit, YUnit, name, place));
        if (xUnit != Wavenumber && spectrum.X.Any(x => x <= 0))
            throw place.Error($"'{name}' has a wavelength that is not above zero");
        if (yUnit == Transmittance && spectrum.Y.Count(y => y > 2) > spectrum.Y.Count / 2)
            throw place.Error(
                $"most of '{name}' lies above a transmittance of 2; if it is in percent, state \"yUnit\": \"{PercentTransmittance}\""
            );

        double ToWavenumber(double x) =>
            xUnit switch
            {
                Nanometre => 1e7 / x,
                Micrometre => 1e4 / x,
                _ => x,
            };
        double ToAbsorbance(double y)
        {
            if (yUnit == Absorbance)
                return y;
            var transmittance = yUnit == Transmittance ? y : y / 100;
            return y <= 0 ? OpaqueAbsorbance : -Math.Log10(transmittance);
        }

        double[] x = [.. spectrum.X.Select(ToWavenumber)],
            y = [.. spectrum.Y.Select(ToAbsorbance)];
        if (x.Length > 1 && x[0] > x[^1])
        {
            Array.Reverse(x);
            Array.Reverse(y);
        }

        if (x.Length < 2 || Enumerable.Range(1, x.Length - 1).Any(i => !(x[i] > x[i - 1])))
            throw place.Error($"the x of '{name}' repeats or turns back; a spectrum needs two or more points in order");

        var curve = new Curve(name, x, y) { RecordedAt = spectrum.RecordedAt };
        foreach (var range in needed)
        {
            var wanted = Invariant($"the step needs {range.From:G6} to {range.To:G6} 1/cm");
            if (!curve.Covers(range))
                throw place.Error(Invariant($"'{name}' covers {x[0]:G6} to {x[^1]:G6} 1/cm, but {wanted}"));
            if (!Array.TrueForAll(curve.Within(range).Y, double.IsFinite))
                throw place.Error($"'{name}' has a gap where {wanted}");
        }

        return curve;
    }

    private string UnitOf(string inFile, Setting setting, string name, SettingValue place)
    {
        var (stated, isKnown) = (context.Settings[setting]?.Text(), setting.Choices.Contains(inFile));
        if (stated is null)
        {
            return isKnown
                ? inFile
                : throw place.Error(
                    $"'{name}' {(inFile.Length == 0 ? "states no unit" : $"has the unit '{inFile}'")} for its "
                        + $"{setting.Name[0]}. If it is '{string.Join("' or '", setting.Choices)}', say which in \"{setting.Name}\""
                );
        }

        // Between a fraction and a percentage, a reader may have had to guess.
        var onlyScaleDiffers =
            inFile.EndsWith(Transmittance, StringComparison.Ordinal) && stated.EndsWith(Transmittance, StringComparison.Ordinal);
        var taken = isKnown && !onlyScaleDiffers ? inFile : stated;
        var warning = $"Some files state the unit '{inFile}' where '{setting.Name}' says '{stated}'; they are read as '{taken}'.";
        if (inFile.Length > 0 && inFile != stated && !Warnings.Contains(warning))
            Warnings.Add(warning);
        return taken;
    }
}
