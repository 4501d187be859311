using System.CommandLine;
using Newtonsoft.Json.Linq;
using PolySorb.Engine.Data;
using PolySorb.Engine.Json;
using PolySorb.Engine.Parameters;

namespace PolySorb.Host.Commands;

/// <summary>The options that pick a table of a file, for the commands that read one without a study.</summary>
internal sealed class TableOptions
{
    public Option<string> Sheet { get; } = new("--sheet") { Description = "Which sheet or table of the file to read", HelpName = "NAME" };

    public Option<string> Range { get; } = new("--range") { Description = "Which cells of the sheet to read", HelpName = "B3:E20" };

    /// <summary>The data set that a study would have for the file.</summary>
    public JObject Definition(string path, ParseResult parsed)
    {
        var definition = new JObject { [DataSettings.File.Name] = path };
        if (parsed.GetValue(Sheet) is { } sheet)
            definition[DataSettings.Sheet.Name] = sheet;
        if (parsed.GetValue(Range) is { } range)
            definition[DataSettings.Range.Name] = range;
        return definition;
    }

    public static SurveyedFile Read(JObject definition, Session session, bool wantsSpectra)
    {
        var library = new Lazy<ParameterLibrary>(() => new ParameterLibrary([.. session.Catalog.Library]));
        return SurveyedFile.Read(
            session.Catalog,
            new JsonValue(definition, null),
            name => library.Value.Names.KnownGas(name),
            wantsSpectra
        );
    }
}
