using static System.FormattableString;

namespace PolySorb.Authoring;

/// <summary>A part's declarations as rows of text, for <c>describe</c> and the reference.</summary>
internal static class Declarations
{
    public static IReadOnlyList<string> ParameterHeadings { get; } = ["parameter", "of a", "unit", "default", "range", "meaning"];

    public static IReadOnlyList<string> SettingHeadings { get; } = ["key", "takes", "meaning"];

    public static IEnumerable<string[]> ParameterRows(IEnumerable<Parameter> parameters) =>
        parameters.Select(parameter =>
            new[]
            {
                parameter.Name,
                parameter.Scope.ToString().ToLowerInvariant(),
                parameter.Unit,
                Invariant($"{parameter.Default}") + (parameter.PolymerDefault is { } polymer ? Invariant($" (polymer: {polymer})") : ""),
                Range(parameter),
                parameter.Help,
            }
        );

    public static IEnumerable<string[]> SettingRows(IEnumerable<Setting> settings, string prefix = "") =>
        settings.SelectMany(setting =>
            SettingRows(setting.Item?.Members ?? setting.Members, $"{prefix}{setting.Name}.")
                .Prepend([prefix + setting.Name, Shape(setting) + (setting.Required ? ", required" : ""), setting.Help])
        );

    public static string Explains(ObservablePart part) =>
        $"It predicts these measured quantities: {string.Join(", ", part.Quantities.Select(quantity => quantity.Name))}.";

    private static string Shape(Setting setting) =>
        setting.Choices.Count > 0
            ? string.Join(" or ", setting.Choices)
            : setting.Kind.ToString().ToLowerInvariant() + (setting.Unit.Length > 0 ? $" ({setting.Unit})" : "");

    private static string Range(Parameter parameter) =>
        parameter switch
        {
            { Choices.Count: > 0 } => string.Join(" or ", parameter.Choices),
            { Positive: true, Maximum: double.PositiveInfinity } => "above 0",
            { Positive: true } => Invariant($"above 0, to {parameter.Maximum}"),
            { Minimum: double.NegativeInfinity, Maximum: double.PositiveInfinity } => "",
            { Minimum: double.NegativeInfinity } => Invariant($"up to {parameter.Maximum}"),
            { Maximum: double.PositiveInfinity } => Invariant($"from {parameter.Minimum}"),
            _ => Invariant($"{parameter.Minimum} to {parameter.Maximum}"),
        };
}
