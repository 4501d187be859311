namespace PolySorb.Engine.Catalog;

/// <summary>A part with the plugin that it is from, so that messages can name the culprit.</summary>
/// <param name="Part">The part.</param>
/// <param name="Plugin">The plugin's name.</param>
/// <param name="IsShipped">Whether it comes with PolySorb, whose tests have checked it.</param>
internal sealed record PartOrigin(Part Part, string Plugin, bool IsShipped)
{
    /// <summary>For a part that returned something that its contract rules out.</summary>
    public PluginFaultException Returned(string what) => new(Plugin, $"the {PartKind.Of(Part).Noun} '{Part.Id}' returned {what}");

    public override string ToString() => $"{PartKind.Of(Part).Noun} '{Part.Id}' of the plugin '{Plugin}'";
}
