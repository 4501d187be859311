using static System.FormattableString;

namespace PolySorb.IsothermFiles.Aif;

[ExportPart]
public sealed class AifStep : StepPart
{
    private const int MostFiles = 200,
        LongestNamePart = 30;

    private static readonly Setting Data = new("data", SettingKind.Text, "the data set or earlier step with the isotherms")
    {
        Required = true,
    };

    public override string Id => "aif";

    public override string Summary => "writes isotherms as adsorption information files, one for each gas and temperature";

    public override IReadOnlyList<Setting> Settings => [Data, IsothermSplitter.AmountSetting, .. AifHeader.Settings];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var header = new AifHeader(context.Settings);
        var result = new StepResult();
        var data = context.Data(context.Settings.Required(Data));
        var isotherms = new IsothermSplitter(context, data, result.Warnings).Split().Take(MostFiles + 1).ToList();
        if (isotherms.Count == 0)
            throw data.Error("no row has both a pressure and an amount of sorbed gas");
        if (isotherms.Count > MostFiles)
            throw data.Error(Invariant($"the data holds more than {MostFiles} isotherms; choose some with \"where\""));
        var materials = isotherms.ConvertAll(isotherm => header.MaterialOf(isotherm));

        return () =>
        {
            var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (var (isotherm, material) in isotherms.Zip(materials))
            {
                var stem = Invariant($"{NamePart(isotherm.Gas)}-{isotherm.Temperature:0.##}K");
                var name = stem;
                for (var copy = 2; !names.Add(name); copy++)
                    name = Invariant($"{stem}-{copy}");
                result.Attachments.Add(new Attachment(name + ".aif", AifWriter.Write(name, header, material, isotherm)));
            }

            result.Columns.Add(new Column("temperature", "K", isotherms.ConvertAll(isotherm => isotherm.Temperature)));
            result.Columns.Add(new Column("gas", isotherms.ConvertAll(isotherm => isotherm.Gas)));
            result.Columns.Add(new Column("material", materials));
            result.Columns.Add(new Column("sorptionPoints", "", isotherms.ConvertAll(isotherm => (double)isotherm.SorptionRows.Count)));
            result.Columns.Add(new Column("desorptionPoints", "", isotherms.ConvertAll(isotherm => (double)isotherm.DesorptionRows.Count)));
            result.Columns.Add(new Column("file", result.Attachments.Select(file => file.Suffix).ToArray()));
            return result;
        };
    }

    private static string NamePart(string text) =>
        string.Concat(text.Take(LongestNamePart).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
}
