namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Turns the many spellings of a unit into the one that <see cref="Spectrum"/> promises.</summary>
internal static class SpectrumUnits
{
    public const string Wavenumber = "1/cm",
        Nanometre = "nm",
        Micrometre = "um",
        RamanShift = "Raman shift (1/cm)",
        Points = "points";
    public const string Absorbance = "absorbance",
        Transmittance = "transmittance",
        Reflectance = "reflectance";
    public const string PercentTransmittance = "% transmittance",
        PercentReflectance = "% reflectance";
    public const string SingleBeam = "single beam",
        Interferogram = "interferogram",
        KubelkaMunk = "Kubelka-Munk",
        LogReflectance = "log(1/R)";

    /// <summary>Noise takes a fraction somewhat above 1, and a percentage stays below this only in an opaque sample.</summary>
    private const double LargestFraction = 2;

    /// <summary>Null where the text states no known unit.</summary>
    public static string? KnownX(string text)
    {
        var key = Key(text);
        foreach (var name in (ReadOnlySpan<string>)["wavenumbers", "wavenumber", "wavelength", "wellenzahl", "x"])
        {
            if (!key.StartsWith(name, StringComparison.Ordinal))
                continue;
            key = key[name.Length..];
            if (key.StartsWith("in", StringComparison.Ordinal))
                key = key[2..];
            break;
        }

        return key switch
        {
            "1cm" or "cm1" => Wavenumber,
            "nm" or "nanometers" or "nanometres" or "nanometer" or "nanometre" or "nanometersnm" => Nanometre,
            "um" or "micrometers" or "micrometres" or "micrometer" or "micrometre" or "microns" or "micron" or "micrometersum" =>
                Micrometre,
            "ramanshiftcm1" or "ramanshift1cm" => RamanShift,
            _ => null,
        };
    }

    /// <summary>Null where the text states no known unit. <see cref="Scaled"/> decides whether a transmittance is in percent.</summary>
    public static string? KnownY(string text)
    {
        var key = Key(text);
        var isPercent = key.Contains('%', StringComparison.Ordinal);
        return key.Replace("%", "", StringComparison.Ordinal) switch
        {
            "a" or "abs" or "absorbance" or "absorbanceunits" or "absorbanceau" or "absau" or "absorbanceabs" when !isPercent => Absorbance,
            "t" or "transmittance" or "transmission" or "transmittancet" => isPercent ? PercentTransmittance : Transmittance,
            "r" or "reflectance" or "reflectancer" => isPercent ? PercentReflectance : Reflectance,
            "kubelkamunk" => KubelkaMunk,
            "log1r" => LogReflectance,
            "singlebeam" => SingleBeam,
            _ => null,
        };
    }

    public static string X(string text) => KnownX(text) ?? text.Trim();

    public static string Y(string text, IReadOnlyList<double> y, FileContent content) => Scaled(KnownY(text) ?? text.Trim(), y, content);

    /// <summary>Files call both fractions and percentages "transmittance" or "reflectance", so the values have to decide.</summary>
    public static string Scaled(string unit, IReadOnlyList<double> y, FileContent content)
    {
        if (unit is not (Transmittance or Reflectance))
            return unit;
        var (above, known) = (y.Count(value => value > LargestFraction), y.Count(value => !double.IsNaN(value)));

        // A ratio is wild where the detector sees nothing, so a few large values do not make a percentage.
        var isPercent = above > known / 4.0;
        var isDoubtful = isPercent ? !y.Any(value => value > 10) || above < known / 2.0 : above > 0;
        if (isDoubtful)
        {
            content.WarnOnce(
                $"the file does not say whether its {unit} is a fraction or a percentage, and its values do not show it clearly; "
                    + $"it is taken as a {(isPercent ? "percentage" : "fraction")}"
            );
        }

        return isPercent ? $"% {unit}" : unit;
    }

    private static string Key(string text) =>
        string.Concat(
            text.ToLowerInvariant()
                .Replace("percent", "%", StringComparison.Ordinal)
                .Select(letter =>
                    letter switch
                    {
                        '\u00B5' or '\u03BC' => 'u',
                        '\u00B9' => '1',
                        _ => letter,
                    }
                )
                .Where(letter => char.IsLetterOrDigit(letter) || letter == '%')
        );
}
