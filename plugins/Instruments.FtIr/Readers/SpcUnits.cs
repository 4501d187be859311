using static PolySorb.Instruments.FtIr.Readers.SpectrumUnits;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>The unit codes of SPC files.</summary>
internal static class SpcUnits
{
    public static string Axis(int code) =>
        code switch
        {
            0 => "",
            1 => Wavenumber,
            2 => Micrometre,
            3 => Nanometre,
            4 => "s",
            5 => "min",
            6 => "Hz",
            9 => "m/z",
            13 => RamanShift,
            22 => Points,
            23 => "ms",
            30 => "h",
            _ => $"SPC unit {code}",
        };

    public static string Ordinate(int code) =>
        code switch
        {
            0 => "",
            1 => Interferogram,
            2 => Absorbance,
            3 => KubelkaMunk,
            4 => "counts",
            5 => "V",
            10 => LogReflectance,
            11 => "%",
            128 => Transmittance,
            129 => Reflectance,
            130 => SingleBeam,
            131 => "emission",
            _ => $"SPC unit {code}",
        };

    public static double? SecondsIn(string unit) =>
        unit switch
        {
            "ms" => 1e-3,
            "s" => 1,
            "min" => 60,
            "h" => 3600,
            _ => null,
        };
}
