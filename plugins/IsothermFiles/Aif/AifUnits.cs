namespace PolySorb.IsothermFiles.Aif;

/// <summary>Reads a block's units, which the format leaves as free text.</summary>
internal sealed class AifUnits(SourceFile file, AifBlock block, Action<string> warn)
{
    public Unit Temperature()
    {
        var stated = Stated("_units_temperature");
        return FileText.UnitOf(stated.Text, "K") ?? throw Unknown(stated, "temperature, such as K");
    }

    /// <summary>Null where pressures are relative.</summary>
    public Unit? Pressure() =>
        Relative() is not null
            ? null
            : FileText.UnitOf(Stated("_units_pressure").Text, "Pa")
                ?? throw Unknown(Stated("_units_pressure"), "pressure, such as kPa or relative");

    /// <summary>The unit of relative pressures; null where they are absolute.</summary>
    public string? Relative() =>
        Compact(Stated("_units_pressure")) switch
        {
            "relative" or "p/p0" or "p/po" => "",
            "relative%" or "%p/p0" or "%p/po" or "%rh" or "rh%" => "%",
            _ => null,
        };

    /// <summary>The quantity that the amounts are, and their unit.</summary>
    public (string Name, string Unit) Loading()
    {
        var stated = Stated("_units_loading", "_units_sorbed_amount");
        var (text, quoted) = (stated.Text, FileText.Quote(stated.Text));
        var perMass = Compact(stated) switch
        {
            "%" or "%mass" or "mass%" or "wt%" or "wt.%" or "%wt" or "weight%" => FileText.PercentOfDryMass,
            "fractionmass" => "g/g",
            _ => null,
        };
        if (perMass is not null)
        {
            warn($"the loading in {quoted} was taken per mass of dry sample, not per mass of sample and gas");
            return ("uptake", perMass);
        }

        if (FileText.UnitOf(text, "mol/g") is not null)
            return ("molarUptake", text);
        if (FileText.UnitOf(text, "cm3(STP)/cm3") is not null)
            return ("concentration", text);
        var (isMassRatio, isVolumeRatio) = (FileText.UnitOf(text, "g/g") is not null, FileText.UnitOf(text, "cm3/cm3") is not null);
        if (isMassRatio && !isVolumeRatio)
            return (text.Has("mix") || text.Has("total") || text.Has("solution") ? "massFraction" : "uptake", text);

        // The column keeps such a unit, which a step refuses until the study says what it means.
        if (FileText.UnitOf(text, "cm3/g") is null && (isMassRatio || !isVolumeRatio))
            throw Unknown(stated, "gas per mass or volume of sample, such as mmol/g, cm3(STP)/g or mg/g");
        warn(
            $"the loading in {quoted} does not say at which conditions the gas has that volume; "
                + "state its unit in the data set's \"columns\""
        );
        return (isVolumeRatio ? "concentration" : "molarUptake", text);
    }

    private static string Compact(AifToken stated) => stated.Text.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();

    private AifToken Stated(params ReadOnlySpan<string> keys) =>
        block.Find(keys) ?? throw file.Error($"{keys[0]} is missing, so the numbers have no unit", block.Line);

    private InputException Unknown(AifToken stated, string kind) =>
        file.Error($"{FileText.Quote(stated.Text)} is not a known unit of {kind}", stated.Line);
}
