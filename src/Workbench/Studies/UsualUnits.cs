namespace PolySorb.Workbench;

/// <summary>The units that the page offers in its lists. Any other can still be typed.</summary>
internal static class UsualUnits
{
    private static readonly string[][] Families =
    [
        ["MPa", "bar", "kPa", "mbar", "atm", "psi", "Torr"],
        ["K", "degC", "degF"],
        ["s", "min", "h", "d"],
        ["g/g", "mg/g", "g/100g"],
        ["mol/g", "mmol/g", "cm3(STP)/g"],
        ["cm3(STP)/cm3", "mol/L"],
        ["g", "mg", "ug"],
        ["g/cm3", "kg/m3"],
        ["cm3/g", "m3/kg"],
        ["cm2/s", "m2/s"],
        ["Barrer", "mol/(m s Pa)"],
        ["GPU", "mol/(m2 s Pa)"],
        ["J/mol", "kJ/mol", "kcal/mol"],
        ["cm3(STP)/(cm3 MPa)", "cm3(STP)/(cm3 bar)", "cm3(STP)/(cm3 atm)", "cm3(STP)/(cm3 cmHg)"],
        ["1/MPa", "1/bar", "1/atm"],
        ["cm3/cm3", "%"],
        ["", "%"],
    ];

    public static IReadOnlyList<string> Like(string unit) => Array.Find(Families, family => family[0] == unit) ?? [unit];
}
