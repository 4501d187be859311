using static System.FormattableString;

namespace PolySorb.Instruments.FtIr.Steps;

[ExportPart]
public sealed class BandsStep : StepPart
{
    public override string Id => "ir-bands";

    public override string Summary => "heights and areas of infrared bands, after subtracting the dry polymer, the free gas and a baseline";

    public override IReadOnlyList<Setting> Settings { get; } =
    [
        .. SpectrumSeries.Settings,
        Bands.List,
        Bands.Measure,
        .. Subtraction.Settings,
        Film.Thickness with
        {
            Required = false,
        },
        Film.Swelling,
    ];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var stated = Bands.Read(settings[Bands.List]!, settings[Bands.Measure]);
        var series = new SpectrumSeries(context, [.. stated.Needed, .. Subtraction.Windows(settings)]);
        var (subtraction, dilations) = (new Subtraction(settings, series, Film.Read(settings)), Film.Dilations(series));
        Film.Check(series, dilations);
        return () =>
        {
            var curves = Enumerable.Range(0, series.Count).Select(i => subtraction.Sorbed(i, dilations?[i] ?? 0)).ToList();
            var bands = stated.Located(curves);
            var result = series.Begin(bands.All);
            double[] signals = [.. curves.Select(bands.Signal)];
            result.Columns.Add(new Column("signal", bands.Unit, signals));
            foreach (var (i, band) in bands.All.Index())
            {
                result.Columns.Add(new Column(Invariant($"height.{i + 1}"), "", curves.ConvertAll(band.Height)));
                result.Columns.Add(new Column(Invariant($"area.{i + 1}"), "1/cm", curves.ConvertAll(band.Area)));
            }

            result.Columns.Add(series.Files());
            foreach (var peak in bands.Peaks())
                result.Scalars.Add(peak);
            if (subtraction.Subtracts)
                result.Figures.Add(subtraction.Figure(curves));
            if (series.Count > 1)
                result.Figures.Add(series.Trend("signal", "The signal of each spectrum", bands.Axis, ("", signals)));
            return result;
        };
    }
}
