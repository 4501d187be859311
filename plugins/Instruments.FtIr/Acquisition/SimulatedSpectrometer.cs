using System.Globalization;
using System.Text;

namespace PolySorb.Instruments.FtIr.Acquisition;

/// <summary>Saves spectra with one band of the sorbed gas. Each is written in two parts, as a real one may be.</summary>
internal sealed class SimulatedSpectrometer(InstrumentContext context, SimulatedRig rig, string folder, string pattern, TimeSpan interval)
    : SimulatedInstrument
{
    private const double BandCentre = 4955,
        BandDeviation = 12,
        AbsorbancePerUptake = 10;
    private const int FirstWavenumber = 4805,
        LastWavenumber = 5105,
        WavenumberStep = 2;
    private (string Path, string Text)? secondPart;
    private TimeSpan? due;
    private int count;

    public override string Advance()
    {
        if (due is null)
        {
            due = context.Now; // Not yet: the follower may still have to start, and ignores what it finds then.
        }
        else if (secondPart is { } rest)
        {
            File.AppendAllText(rest.Path, rest.Text);
            secondPart = null;
        }
        else if (context.Now >= due)
        {
            due = context.Now + interval;
            var (path, text) = (NextPath(), SpectrumText());
            File.WriteAllText(path, text[..(text.Length / 2)]);
            secondPart = (path, text[(text.Length / 2)..]);
        }

        return "";
    }

    private string NextPath()
    {
        var shape = pattern == "*" ? "*.csv" : pattern.Replace('?', '0');
        var star = shape.IndexOf('*', StringComparison.Ordinal);
        var (prefix, suffix) = (shape[..star], shape[(star + 1)..].Replace('*', '0'));
        string path;
        do path = Path.Combine(folder, FormattableString.Invariant($"{prefix}simulated-{++count:000000}{suffix}"));
        while (File.Exists(path));
        return path;
    }

    private string SpectrumText()
    {
        var height = AbsorbancePerUptake * rig.Uptake;
        var text = new StringBuilder("TITLE,Simulated spectrum (not measured)\nXUNITS,1/CM\nYUNITS,ABSORBANCE\n");
        for (var wavenumber = FirstWavenumber; wavenumber <= LastWavenumber; wavenumber += WavenumberStep)
        {
            var distance = (wavenumber - BandCentre) / BandDeviation;
            text.Append(CultureInfo.InvariantCulture, $"{wavenumber},{height * Math.Exp(-distance * distance / 2):F6}\n");
        }

        return text.ToString();
    }
}
