using static System.FormattableString;

namespace PolySorb.Engine.Parameters;

/// <summary>Finds values that no real material has.</summary>
internal static class PlausibleValues
{
    /// <summary>How far a kij may lie beyond all those of the library.</summary>
    public const double KijMargin = 0.15;

    private const int FewestKnownPairs = 5;

    /// <summary>Null where the value is within the range, or within two standard errors of it.</summary>
    public static Notice? Check(string subject, double value, double stdError, Interval usual, string unit)
    {
        var excess = Math.Max(usual.From - value, value - usual.To);
        if (!(excess > (double.IsFinite(stdError) ? 2 * stdError : 0)))
            return null;
        string Shown(double number) => Invariant($"{number:G4} {unit}").TrimEnd();
        var range = double.IsFinite(usual.To) ? $"{Shown(usual.From)} to {Shown(usual.To)}" : $"at least {Shown(usual.From)}";
        var text = $"{subject} is {Shown(value)}, but real materials have {range}. If you gave this value, check it and its unit. "
            + "If it was fitted, another value is probably wrong, or the model does not suit the data.";
        return Notice.Warning(NoticeCodes.Implausible, text).About(subject, excess);
    }

    /// <summary>The kij at 35 °C that the plugins' libraries have for an equation of state, with a margin.</summary>
    public static Interval KijRange(ParameterLibrary library, string equationOfState)
    {
        var known = new List<double> { 0 };
        foreach (var entry in library.Keys.Where(key => key.Scope == ParameterScope.Pair).SelectMany(library.EntriesOf))
        {
            var isFor = entry.Owner is { IsShipped: true } && entry.ForParts.Contains(equationOfState, StringComparer.OrdinalIgnoreCase);
            if (isFor && entry.Values[CommonParameters.Kij.Name] is { } kij)
                known.Add(kij.Quantity("") + 308.15 * (entry.Values[CommonParameters.KijSlope.Name]?.Quantity("1/K") ?? 0));
        }

        return known.Count > FewestKnownPairs ? new Interval(known.Min() - KijMargin, known.Max() + KijMargin) : new Interval(-0.5, 0.5);
    }
}
