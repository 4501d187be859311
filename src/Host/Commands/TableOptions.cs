using System.CommandLine;
using System.Text.Json;

namespace PolySorb.Host.Commands;

/// <summary>Settings of a study as options, for the commands that read a file without one: headerRow is --header-row.</summary>
internal sealed class TableOptions(IEnumerable<Setting> settings)
{
    public const string Advice =
        "On the command line, give a setting as an option. For example, \"lastRow\": 20 becomes --last-row 20, and "
        + "\"columns\": {\"time\": {\"heading\": \"t\", \"unit\": \"s\"}} becomes --column time=t --unit time=s.";

    private readonly List<(string Name, Option Option)> options = [.. settings.Select(setting => (setting.Name, OptionFor(setting)))];

    public IEnumerable<Option> All => options.Select(entry => entry.Option);

    /// <summary>Reads a file. A refusal of its content advises a study's settings, so it gets a word on giving them as options.</summary>
    public static T Advised<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
            when (error.Problems.Any(problem => problem.Location.File == path && problem.Location != new InputLocation(path)))
        {
            throw new InputException([.. error.Problems, new InputProblem(default, Advice)]);
        }
    }

    public List<KeyValuePair<string, string>> Given(ParseResult parsed)
    {
        var given = new List<KeyValuePair<string, string>>();
        foreach (var (name, option) in options.Where(entry => parsed.GetResult(entry.Option) is { Implicit: false }))
        {
            var texts = option is Option<bool> flag
                ? [$"{parsed.GetValue(flag)}"]
                : parsed.GetResult(option)!.Tokens.Select(token => token.Value);
            given.AddRange(texts.Select(text => KeyValuePair.Create(name, text)));
        }

        return given;
    }

    private static Option OptionFor(Setting setting)
    {
        var name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting.Name)}";
        Option option = setting.Kind switch
        {
            SettingKind.Flag => new Option<bool>(name),
            SettingKind.Map => new Option<string[]>(name, name == "--columns" ? ["--column"] : []) { HelpName = "NAME=VALUE" },
            _ => new Option<string>(name) { HelpName = setting.Choices.Count > 0 ? string.Join(' ', setting.Choices) : "VALUE" },
        };
        option.Description = setting.Help;
        return option;
    }
}
