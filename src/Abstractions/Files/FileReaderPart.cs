namespace PolySorb;

/// <summary>A part that reads one file format. Its tables serve as data sets, and its spectra go to steps that ask for them.</summary>
public abstract class FileReaderPart : Part
{
    /// <summary>True for a format with no mark of its own. It is tried last, and only where spectra are wanted.</summary>
    public virtual bool IsFallback => false;

    /// <summary>
    /// Whether the file is of this format, by its content. It is asked about every file, so it must be quick and never throw.
    /// </summary>
    public abstract bool Recognizes(SourceFile file);

    /// <summary>Reads a file that it recognised.</summary>
    /// <exception cref="InputException">The file is truncated or corrupt.</exception>
    public abstract FileContent Read(SourceFile file);
}

/// <summary>What a file holds.</summary>
public sealed class FileContent
{
    /// <summary>Tables whose columns are named as results are (<c>pressure</c>, <c>uptake.CO2</c>). The first is the default.</summary>
    public IList<Table> Tables { get; } = [];

    /// <summary>Spectra, in the file's order.</summary>
    public IList<Spectrum> Spectra { get; } = [];

    /// <summary>What the file says about itself.</summary>
    public IDictionary<string, string> Metadata { get; } = new OrderedDictionary<string, string>();

    /// <summary>What the user should know about how it was read.</summary>
    public IList<string> Warnings { get; } = [];
}

/// <summary>A spectrum, in the file's own order and units.</summary>
/// <param name="X">The abscissa.</param>
/// <param name="Y">The ordinate, with NaN where the file has no value.</param>
/// <param name="XUnit">As <c>1/cm</c>, <c>nm</c> or <c>um</c>; else the file's own word, or empty where it gives none.</param>
/// <param name="YUnit">As <c>absorbance</c>, <c>transmittance</c> or <c>% transmittance</c>; likewise.</param>
public sealed record Spectrum(IReadOnlyList<double> X, IReadOnlyList<double> Y, string XUnit, string YUnit)
{
    /// <summary>Its title or block name in the file.</summary>
    public string? Title { get; init; }

    /// <summary>When it was recorded, where the file says.</summary>
    public DateTimeOffset? RecordedAt { get; init; }

    /// <summary>Whether it only led to the result, as an interferogram or a single beam did. Steps are not given it.</summary>
    public bool IsAuxiliary { get; init; }

    /// <summary>The name of the file that holds it; the engine fills this in.</summary>
    public string? File { get; init; }
}
