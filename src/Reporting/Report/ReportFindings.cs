using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>
/// What a report opens with: the best model of each fit, with its error and its parameters, and the other steps' main values.
/// </summary>
internal static class ReportFindings
{
    private const int MostSteps = 8,
        MostParameters = 12,
        MostOtherValues = 4,
        MostWordsOfHelp = 60;

    public static void Write(StudyResult result, IReadOnlyList<StepView> steps, TextWriter page)
    {
        var help = result
            .Provenance.Models.SelectMany(model => model.Parameters)
            .DistinctBy(each => each.Address)
            .ToDictionary(each => each.Address, each => each.Help);
        var findings = steps.Select(step => OfFit(step, help) ?? OfOtherStep(step)).OfType<string>().Take(MostSteps).ToList();
        var boxes = string.Concat(findings.Select(each => $"<div>{each}</div>\n"));
        if (findings.Count > 0)
            page.WriteLine($"<section class=\"findings\">\n<h2>What was found</h2>\n<div>\n{boxes}</div></section>");
    }

    private static string? OfFit(StepView step, Dictionary<string, string> help)
    {
        double ValueOf(string model, string name) =>
            step.Scalars.FirstOrDefault(scalar => scalar.Model == model && scalar.Name == name)?.Value ?? double.NaN;
        string Error(string model) => $"{Html.Number(NumberText.Rounded(ValueOf(model, "aard"), 2))}&nbsp;%";
        var models = step
            .Outcomes.Select(outcome => outcome.Model)
            .Where(model => model != "data" && double.IsFinite(ValueOf(model, "aard")))
            .ToList();
        if (models.Count == 0)
            return null;

        // Only fits to the very same rows have a rank.
        var areRanked =
            models.TrueForAll(model => ValueOf(model, "rank") > 0) && models.Count(model => ValueOf(model, "deltaAicc") == 0) == 1;
        models = [.. models.OrderBy(model => ValueOf(model, areRanked ? "deltaAicc" : "aard"))];
        var best = models[0];
        var verdict =
            models.Count == 1 ? "has a mean error of"
            : areRanked ? "fits best for its number of parameters, with a mean error of"
            : "has the least mean error,";
        var others = models
            .Skip(1)
            .Take(4)
            .Select(model =>
                areRanked && ValueOf(model, "deltaAicc") < 2
                    ? $"{Html.Text(model)} fits about as well ({Error(model)})."
                    : $"{Html.Text(model)} has {Error(model)}."
            );
        var groups = ValueOf(best, "groups") is > 0 and var count
            ? $" It was fitted to {NumberText.Count((int)count)} groups separately."
            : "";
        var parameters = step.Scalars.Where(scalar => scalar.Model == best && scalar.IsParameter).ToList();
        return $"<p>{Lead(step)}<b>{Html.Text(best)}</b> {verdict} <b>{Error(best)}</b>. {string.Join(' ', others)}{groups}</p>"
            + Values(parameters, MostParameters, scalar => help.GetValueOrDefault(scalar.Name, ""));
    }

    private static string? OfOtherStep(StepView step)
    {
        var numbers = step.Scalars.Where(scalar => scalar.Word is null && double.IsFinite(scalar.Value)).ToList();
        if (numbers.Count == 0)
            return null;
        var model = numbers[0].Model;
        return $"<p>{Lead(step)}{(model == "data" ? "from the data" : $"by <b>{Html.Text(model)}</b>")}</p>"
            + Values(numbers.FindAll(scalar => scalar.Model == model), MostOtherValues, _ => "");
    }

    private static string Lead(StepView step) => $"<span class=\"step\">{Html.Text(step.Id)}</span> ";

    private static string Values(List<ScalarView> scalars, int most, Func<ScalarView, string> helpOf)
    {
        string Row(ScalarView scalar)
        {
            var help = helpOf(scalar).Split(':', ';')[0] is { Length: > 0 and <= MostWordsOfHelp } words
                ? $" <span class=\"note\">{Html.Text(words)}</span>"
                : "";
            var band =
                scalar is { StdError: null, Interval95: { } interval } && double.IsFinite(interval.To - interval.From)
                    ? $" <span class=\"band\">({Html.Number(NumberText.Range(interval))})</span>"
                    : "";
            var value = Html.Number(NumberText.WithError(scalar.Value, scalar.StdError));
            return $"<dt>{Html.Quantity(scalar.Name)}{help}</dt><dd>{value}{band} {Html.Unit(scalar.Unit)}</dd>";
        }

        var more = scalars.Count > most ? $"<p class=\"note\">{NumberText.Count(scalars.Count - most)} more values follow below.</p>" : "";
        return scalars.Count == 0 ? "" : $"<dl>{string.Concat(scalars.Take(most).Select(Row))}</dl>{more}";
    }
}
