namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Counts what one file expands to, and refuses it beyond the limits. docs/spectrum-files.md states them.</summary>
internal sealed class SpectrumLimits(SourceFile file)
{
    public const int PointsPerSpectrum = 4_000_000,
        PointsPerFile = 32_000_000,
        SpectraPerFile = 100_000;

    /// <summary>Of a title, a unit or a value in the metadata.</summary>
    public const int TextLength = 1_000;

    /// <summary>Only a repeat count gets more points out of a file than it has bytes, and no measured spectrum comes near this.</summary>
    private const int PointsForAnyFile = 1_000_000,
        PointsPerByte = 100;

    private long points;
    private int spectra;

    /// <summary>Called before the arrays of a spectrum are made.</summary>
    public int Admit(long count, string what, int line = 0)
    {
        if (count < 1)
            throw file.Error($"{what} has no points", line);
        if (count > PointsPerSpectrum)
            throw file.Error($"{what} has {count} points, and the limit is {PointsPerSpectrum}", line);
        if ((points += count) > PointsPerFile)
            throw file.Error($"the spectra have more than {PointsPerFile} points in all, which is the limit", line);
        if (points > PointsForAnyFile + PointsPerByte * file.Length)
            throw file.Error($"{points} points are more than the limit for a file of {file.Length} bytes", line);
        if (++spectra > SpectraPerFile)
            throw file.Error($"there are more than {SpectraPerFile} spectra, which is the limit", line);
        return (int)count;
    }

    public static string Clipped(ReadOnlySpan<char> text, int length = TextLength) =>
        text.Length <= length ? text.ToString() : $"{text[..length]}...";

    /// <summary>A piece of the file, short enough for a message.</summary>
    public static string Quoted(ReadOnlySpan<char> text) => $"'{Clipped(text.Trim(), 60)}'";
}
