using System.Globalization;
using System.Text;

namespace PolySorb.IsothermFiles.Aif;

/// <summary>Spells one isotherm as the text of an AIF file.</summary>
internal static class AifWriter
{
    /// <summary>The version of the dictionary that both old and new programs read.</summary>
    private const string Dictionary = "d546195";

    public static string Write(string name, AifHeader header, string material, MeasuredIsotherm isotherm)
    {
        var text = new StringBuilder($"data_{name}\n");
        void Key(string key, string value) => text.Append(key).Append(value.StartsWith('\n') ? "" : " ").Append(value).Append('\n');

        if (isotherm.Remark is { } remark)
            text.Append("# ").Append(FileText.WithoutControls(remark)).Append('\n');
        Key("_audit_aif_version", Dictionary);
        Key("_exptl_adsorptive", Quoted(isotherm.Gas));
        Key("_exptl_temperature", Number(isotherm.Temperature));
        Key("_adsnt_material_id", Quoted(material));
        foreach (var (key, value) in header.Stated)
            Key(key, Quoted(value));
        if (header.Grams is { } grams)
            Key("_adsnt_sample_mass", Number(grams));
        Key("_units_temperature", "K");
        Key("_units_pressure", isotherm.Points.PressureUnit);
        Key("_units_mass", "g");
        Key("_units_loading", Quoted(isotherm.Points.LoadingUnit));

        foreach (var (prefix, rows) in new[] { ("_adsorp_", isotherm.SorptionRows), ("_desorp_", isotherm.DesorptionRows) })
        {
            if (rows.Count == 0)
                continue;
            text.Append("\nloop_\n");
            foreach (var (column, _) in isotherm.Points.Columns)
                text.Append(prefix).Append(column).Append('\n');
            foreach (var row in rows)
                text.AppendJoin(' ', isotherm.Points.Columns.Select(column => Number(column.Values[row]))).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Fifteen digits hide the rounding of a change of unit.</summary>
    private static string Number(double value) => double.IsFinite(value) ? value.ToString("G15", CultureInfo.InvariantCulture) : "?";

    /// <summary>STAR has no escapes: text with both kinds of quote goes between semicolons. As one line, it cannot end the field.</summary>
    private static string Quoted(string text)
    {
        text = FileText.WithoutControls(text).Trim();
        if (!text.Has("'"))
            return $"'{text}'";
        return text.Has("\"") ? $"\n;{text}\n;" : $"\"{text}\"";
    }
}
