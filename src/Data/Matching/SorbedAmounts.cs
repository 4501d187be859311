using static PolySorb.DataQuantities;

namespace PolySorb.Data;

/// <summary>The four ways of giving an amount of sorbed gas. They share their names, and the unit tells them apart.</summary>
internal static class SorbedAmounts
{
    private static readonly string[] PolymerWords = ["POLYMER", "POLY", "POL", "DRY", "PHR"];
    private static readonly string[] MixtureWords = ["MIXTURE", "MIX", "TOTAL", "SOLUTION"];

    public static IReadOnlyList<DataQuantity> All { get; } = [Uptake, MassFraction, Concentration, MolarUptake];

    /// <summary>Which of the four a column is; null where its unit suits none.</summary>
    public static DataQuantity? Classify(Unit unit, bool namedFraction)
    {
        var perMixture = IsPer(MixtureWords, unit);
        if (unit.Measures(Uptake))
            return perMixture || (namedFraction && !IsPer(PolymerWords, unit)) ? MassFraction : Uptake;
        if (namedFraction || perMixture)
            return null;
        if (unit.Measures(Concentration))
            return Concentration;
        return unit.Measures(MolarUptake) ? MolarUptake : null;
    }

    /// <summary>For a mass or an amount of gas: the quantity that it becomes per gram of sample, and its unit then.</summary>
    public static (DataQuantity Quantity, Unit Unit)? PerGram(Unit unit) =>
        unit.Measure.Dimension != default && Unit.TryParse($"{unit.Text}/g", out var perGram) && Classify(perGram, false) is { } amount
            ? (amount, perGram)
            : null;

    /// <summary>The unit that was probably meant by a volume of gas without its conditions; null for any other unit.</summary>
    public static string? WithStp(Unit unit)
    {
        if (!unit.Measure.IsPlain && unit.Measures(Dilation))
            return Concentration.Unit;
        return unit.Measures(SpecificVolume) ? "cm3(STP)/g" : null;
    }

    /// <summary>Says which basis was taken, where the heading leaves room for the other.</summary>
    public static string? BasisWarning(SourceColumn column, Unit unit, DataQuantity taken, bool namedFraction)
    {
        if (IsPer(["AM", "AMORPHOUS"], unit) && !IsPer(["GRAM"], unit))
            return $"{column} is per amount of amorphous polymer; give the model no crystallinity, or the crystals are corrected for twice";
        if (taken != Uptake)
            return null;
        var open =
            unit.Measure.IsPlain
            || unit.Text.Contains('%', StringComparison.Ordinal)
            || unit.Text.Contains("w/w", StringComparison.OrdinalIgnoreCase)
            || IsPer(["SOL", "SAMPLE", "OVERALL"], unit);
        return namedFraction || (open && !IsPer(PolymerWords, unit))
            ? $"{column} was taken as mass of gas per mass of dry polymer. If it is per mass of the mixture, "
                + $"state \"columns\": {{\"massFraction\": \"{column.Heading.Text}\"}}"
            : null;
    }

    /// <summary>Looks at the gloss of the denominator only, since "g total/g polymer" is per polymer.</summary>
    private static bool IsPer(string[] glosses, Unit unit)
    {
        var denominator = unit.Text[(unit.Text.IndexOf('/', StringComparison.Ordinal) + 1)..];
        return NameMatcher.Words(denominator.ToUpperInvariant()).Any(EndsInGloss);

        bool EndsInGloss(string word) => glosses.Any(gloss => word.EndsWith(gloss, StringComparison.Ordinal));
    }
}
