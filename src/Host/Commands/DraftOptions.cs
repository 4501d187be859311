using System.CommandLine;
using PolySorb.Authoring;

namespace PolySorb.Host.Commands;

/// <summary>The options of <c>new study --from</c>.</summary>
internal sealed class DraftOptions
{
    private readonly TableOptions table = new([.. FileSettings.OfTable, .. FileSettings.OfSignal]);
    private readonly Option<string> polymer = Stating("polymer", "NAME"),
        gas = Stating("gas", "NAME"),
        temperature = Stating("temperature", "\"35 degC\""),
        thickness = Stating("thickness", "\"50 um\"");

    public Option<string> From { get; } = new("--from") { Description = "For a study: a data file to write it for", HelpName = "FILE" };

    /// <summary>The options that only go with <see cref="From"/>.</summary>
    public IReadOnlyList<Option> Details => [polymer, gas, temperature, thickness, .. table.All];

    public DraftHints Hints(ParseResult parsed) =>
        new()
        {
            Settings = table.Given(parsed),
            Polymer = parsed.GetValue(polymer),
            Gas = parsed.GetValue(gas),
            Temperature = parsed.GetValue(temperature),
            Thickness = parsed.GetValue(thickness),
        };

    private static Option<string> Stating(string what, string form) =>
        new($"--{what}") { Description = $"With --from: the {what}, where the file does not say", HelpName = form };
}
