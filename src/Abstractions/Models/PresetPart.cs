namespace PolySorb;

/// <summary>A named bundle of slots, for a model's <c>preset</c>. A slot that the study fills itself replaces the preset's.</summary>
public abstract class PresetPart : Part
{
    /// <summary>The slots as a study writes them, such as <c>{"eos": "nrhb", "sorption": "netgp"}</c>.</summary>
    public abstract string Slots { get; }
}
