using static System.FormattableString;

namespace PolySorb.Engine.Studies;

/// <summary>Adds to any step's result the warnings that follow from its data, its parameters and its conditions.</summary>
internal static class ResultReview
{
    private const double ColdestPlausibleKelvin = 150;

    public static void Complete(StepResult result, StepScope scope)
    {
        RequireWellFormed(result, scope);
        var (temperatures, pressures) = (Extent(result, "temperature", "tg"), Extent(result, "pressure"));
        var warnings = result
            .Warnings.Concat(scope.DataUsed.SelectMany(data => data.Warnings))
            .Concat(scope.Usage.Warnings)
            .Concat(scope.Usage.Ranges.Select(range => range.Check(temperatures, pressures, scope.Study.Units)).OfType<string>())
            .ToList();
        if (scope.UsesPolymer && Extent(result, "temperature") is { From: < ColdestPlausibleKelvin and var coldest })
            warnings.Add(
                Invariant($"A temperature of {coldest:G5} K is far colder than polymers are usually studied at. Was it meant in °C?")
            );

        result.Warnings.Clear();
        foreach (var warning in warnings.Distinct())
            result.Warnings.Add(warning);
    }

    private static Interval? Extent(StepResult result, params string[] names)
    {
        var values = result.Columns.Where(column => names.Contains(column.Name)).SelectMany(column => column.Values).Where(double.IsFinite);
        return values.Any() ? new Interval(values.Min(), values.Max()) : null;
    }

    private static void RequireWellFormed(StepResult result, StepScope scope)
    {
        foreach (var columns in result.Tables.Select(table => table.Columns).Append([.. result.Columns]))
        {
            var fault =
                columns.DistinctBy(column => column.Length).Count() > 1 ? "columns of different lengths"
                : columns.DistinctBy(column => column.Name).Count() < columns.Count ? "two columns of one name"
                : columns
                    .Select(column => column.Unit)
                    .Concat(result.Scalars.Select(scalar => scalar.Unit))
                    .FirstOrDefault(unit => !Unit.TryParse(unit, out _))
                    is { } unknown
                    ? $"the unknown unit '{unknown}'"
                : null;
            if (fault is not null)
                throw new PluginException(
                    scope.Study.Catalog.PluginOf(scope.Step.Part),
                    $"the step '{scope.Step.Part.Id}' returned {fault}"
                );
        }
    }
}
