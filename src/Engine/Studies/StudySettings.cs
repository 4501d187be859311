using PolySorb.Data;
using PolySorb.Engine.Fitting;
using static PolySorb.CommonSettings;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Studies;

/// <summary>The keys of a study, and those that all its steps and data sets share.</summary>
internal static class StudySettings
{
    public const int Format = 1;

    public static Setting Libraries { get; } =
        new("libraries", Names, "the parameter files to load; where two give the same parameter, the later one is used");

    public static Setting Plugins { get; } =
        new("plugins", Names, "the plugins that must be loaded; their values may then replace those of other plugins");

    public static Setting Units { get; } =
        new("units", Map, "units of the CSV files and the report, as {\"pressure\": \"bar\"}") { Item = new("unit", Text, "") };

    public static Setting Models { get; } = new("models", Map, "the models, by name");

    public static Setting Data { get; } = new("data", Map, "the data sets, by name");

    public static Setting Steps { get; } = new("steps", List, "what to compute, in order") { Required = true };

    public static IReadOnlyList<Setting> OfStudy { get; } =
    [
        new("format", Count, "the number of the study format") { Required = true },
        new("$schema", Text, "a schema for your editor"),
        new("title", Text, "the report's heading"),
        Plugins,
        Libraries,
        Polymer,
        Gas,
        Temperature,
        Units,
        Models,
        Data,
        Steps,
    ];

    public static Setting StepId { get; } = new("id", Text, "the name of the step's results; the value of 'run' if left out");

    public static Setting StepRun { get; } = new("run", Text, "the kind of step") { Required = true };

    public static Setting StepModels { get; } = new("models", Names, "the models to run it for; all if left out");

    public static IReadOnlyList<Setting> OfEveryStep { get; } = [StepId, StepRun, StepModels, Polymer, Gas, Temperature, Bands.Setting];

    public static Setting FromStep { get; } = new("step", Text, "takes the rows from an earlier step: its id, or id.table");

    public static Setting Weight { get; } =
        new("weight", Quantity, "the weight of this data set in a fit, which multiplies its squared residuals; 1 if left out")
        {
            Positive = true,
        };

    public static Setting Weights { get; } =
        new("weights", Map, "the weight of each data set, by its name; it multiplies the squared residuals") { Item = Weight };

    public static Setting Measured { get; } =
        new("measured", Names, "the quantities to fit, if the data set also has others that should not be fitted");

    public static Setting ParameterColumns { get; } =
        new("parameters", Map, "columns that supply a parameter, as {\"polymer.dryDensity\": \"heading\"}")
        {
            Item = new("heading", Text, ""),
        };

    public static IReadOnlyList<Setting> OfDataSet { get; } =
    [
        .. DataSetReader.Settings,
        FromStep,
        Polymer,
        Gas,
        Temperature with
        {
            Kind = Quantity,
        },
        Downstream.Setting,
        Weight,
        Measured,
        ParameterColumns,
    ];
}
