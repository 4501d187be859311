namespace PolySorb;

/// <summary>The codes of the notices that PolySorb raises. They never change.</summary>
public static class NoticeCodes
{
    /// <summary>A default stood in for a value that matters here.</summary>
    public const string Assumed = "assumed";

    /// <summary>A row lies beyond the range of the values that it used.</summary>
    public const string Extrapolated = "extrapolated";

    /// <summary>A glass is treated as a rubber, or the reverse.</summary>
    public const string WrongState = "wrong-state";

    /// <summary>The model's gas differs from the real one in its phase, or by over 5 % in fugacity or vapour pressure.</summary>
    public const string GasPhase = "gas-phase";

    /// <summary>The outer phase is a liquid, or above saturation.</summary>
    public const string Condenses = "condenses";

    /// <summary>A given or computed value is outside what is physical.</summary>
    public const string Implausible = "implausible";

    /// <summary>The model misses the data by much, or systematically.</summary>
    public const string PoorFit = "poor-fit";

    /// <summary>Single rows lie far from the rest.</summary>
    public const string Outlier = "outlier";

    /// <summary>Rows are treated as one series although they are several.</summary>
    public const string Pooled = "pooled";

    /// <summary>It says which of several ways was used.</summary>
    public const string Method = "method";

    /// <summary>It says which values were estimated, and from what.</summary>
    public const string Estimated = "estimated";

    /// <summary>The data cannot fix a value.</summary>
    public const string Undetermined = "undetermined";

    /// <summary>A raw signal has not come to rest.</summary>
    public const string NotSettled = "not-settled";

    /// <summary>A raw signal changes at a stroke, as when a balance is knocked.</summary>
    public const string Jump = "jump";

    /// <summary>A rig gains or loses gas by another way than the sample.</summary>
    public const string Leak = "leak";

    /// <summary>A file states another gas, polymer or temperature than the study.</summary>
    public const string Contradiction = "contradiction";

    /// <summary>Some of the usual result is not given, such as its bands or a column.</summary>
    public const string LeftOut = "left-out";

    /// <summary>A number is less exact than usual, for a numerical reason.</summary>
    public const string Inexact = "inexact";

    /// <summary>The study gives a value that nothing reads.</summary>
    public const string Unused = "unused";

    /// <summary>How a data file was read.</summary>
    public const string Data = "data";

    /// <summary>A library warns of its own values.</summary>
    public const string Library = "library";

    /// <summary>An installed plugin is at fault, or its values have a say in the result.</summary>
    public const string Plugin = "plugin";

    /// <summary>An equation of state's derivatives disagree with its values.</summary>
    public const string Derivatives = "derivatives";

    /// <summary>A part gave the warning as plain text, with no code.</summary>
    public const string Other = "other";
}
