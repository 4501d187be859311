using System.CommandLine;

namespace PolySorb.Host.Commands;

/// <summary>The options that pick a table of a file, for the commands that read one without a study.</summary>
internal sealed class TableOptions
{
    public Option<string> Sheet { get; } = new("--sheet") { Description = "Which sheet or table of the file to read", HelpName = "NAME" };

    public Option<string> Range { get; } = new("--range") { Description = "Which cells of the sheet to read", HelpName = "B3:E20" };
}
