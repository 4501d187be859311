using System.Composition;

namespace PolySorb;

/// <summary>
/// Something that a plugin offers under an id. Derive from one of the kinds, such as <see cref="EquationOfStatePart"/>,
/// and mark the class with <see cref="ExportPartAttribute"/>. One instance serves every study and thread, so it keeps no state.
/// </summary>
public abstract class Part
{
    private protected Part() { }

    /// <summary>The name that a study uses: lower-case words joined by hyphens.</summary>
    public abstract string Id { get; }

    /// <summary>One line on what it is.</summary>
    public abstract string Summary { get; }

    /// <summary>The values that it takes from the library or from a model's <c>parameters</c>.</summary>
    public virtual IReadOnlyList<Parameter> Parameters => [];

    /// <summary>The keys that it takes where it is named: beside <c>use</c> in a slot, or beside <c>run</c> in a step.</summary>
    public virtual IReadOnlyList<Setting> Settings => [];

    /// <summary>The parameters, for a part whose settings declare more of them.</summary>
    public virtual IReadOnlyList<Parameter> ParametersFor(SettingValue settings) => Parameters;
}

/// <summary>Makes a <see cref="Part"/> visible to the host.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportPartAttribute() : ExportAttribute(typeof(Part));
