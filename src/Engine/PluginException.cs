namespace PolySorb.Engine;

/// <summary>A plugin is at fault, not the study.</summary>
/// <param name="plugin">The plugin's name.</param>
/// <param name="cause">What went wrong.</param>
/// <param name="inner">The error behind it, if there is one.</param>
public sealed class PluginException(string plugin, string cause, Exception? inner = null) : Exception($"plugin '{plugin}': {cause}", inner)
{
    /// <summary>The plugin's name.</summary>
    public string Plugin => plugin;

    /// <summary>What went wrong.</summary>
    public string Cause => cause;
}
