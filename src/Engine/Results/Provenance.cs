namespace PolySorb.Engine;

/// <summary>What it takes to repeat a run.</summary>
/// <param name="Version">The engine's version.</param>
/// <param name="Plugins">The plugins that the run could use.</param>
/// <param name="Inputs">The study and the files that it read.</param>
/// <param name="Models">Each model, with every parameter that it used.</param>
public sealed record Provenance(
    string Version,
    IReadOnlyList<PluginInfo> Plugins,
    IReadOnlyList<InputFile> Inputs,
    IReadOnlyList<ModelRecord> Models
);

/// <summary>A loaded plugin.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Version">Its version.</param>
public sealed record PluginInfo(string Name, string Version)
{
    /// <summary>The hash of its assembly's file, which holds its libraries too; null for one that has no file.</summary>
    public string? Sha256 { get; init; }
}

/// <summary>A file that a run read.</summary>
/// <param name="Path">As the study names it.</param>
/// <param name="Sha256">The hash of its bytes, in hexadecimal.</param>
public sealed record InputFile(string Path, string Sha256);

/// <summary>A model as it was used.</summary>
/// <param name="Name">Its name in the study.</param>
/// <param name="Parts">The id of the part in each slot, defaults included.</param>
/// <param name="Parameters">Every value that was used. One that a fit changed is listed once for each value.</param>
public sealed record ModelRecord(string Name, IReadOnlyDictionary<string, string> Parts, IReadOnlyList<UsedParameter> Parameters);

/// <summary>A parameter's value and its origin.</summary>
/// <param name="Address">As <c>CO2/PMMA.kij</c>.</param>
/// <param name="Unit">The unit of the value.</param>
/// <param name="Value">The number; NaN where <see cref="Text"/> stands in its place.</param>
/// <param name="Source">The publication, <c>default</c>, the study, or the step that fitted it.</param>
public sealed record UsedParameter(string Address, string Unit, double Value, string Source)
{
    /// <summary>A value that is not one number: sites, a choice, or a table over temperature.</summary>
    public string? Text { get; init; }

    /// <summary>What the parameter is, in a line.</summary>
    public string Help { get; init; } = "";

    /// <summary>The standard error of a fitted value.</summary>
    public double? StdError { get; init; }

    /// <summary>The ids of the steps that used this value.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];
}
