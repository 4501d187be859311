namespace PolySorb.Engine.Catalog;

/// <summary>
/// A plugin has broken its contract. Programs see it as a PluginException wherever they call through a study or a catalog.
/// </summary>
internal sealed class PluginFaultException(string plugin, string cause, Exception? inner = null)
    : InvalidOperationException($"plugin '{plugin}': {cause}", inner)
{
    public string Plugin => plugin;

    public string Cause => cause;
}
