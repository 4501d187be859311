namespace PolySorb.Reporting;

/// <summary>Decides what colours, dashes and markers mean in a picture, and says so in its legend.</summary>
internal sealed class Styling
{
    private const int MostLabelsListed = 12,
        LabelsSampled = 8;

    private readonly List<Trace> traces;
    private readonly List<string> labels,
        models,
        guides,
        regions,
        colouredModels;
    private readonly bool byLabel,
        hasLeftOut;

    /// <summary>
    /// Where labels differ in their gas and in something else: the gases, which get the colours, and the rest of the labels.
    /// </summary>
    private readonly List<string> gases,
        rests;

    /// <param name="traces">The picture's series.</param>
    /// <param name="allModels">The study's models, so that each keeps its colour from one picture to the next.</param>
    public Styling(List<Trace> traces, List<string> allModels)
    {
        hasLeftOut = traces.Exists(trace => trace.IsLeftOut);
        this.traces = traces = traces.FindAll(trace => !trace.IsLeftOut);
        var calculated = traces.FindAll(IsCalculated);
        labels = Labels(traces.Where(IsData));
        guides = Labels(traces.Where(trace => trace.Series.Style == SeriesStyle.Guide));
        regions = Labels(traces.Where(trace => trace.Series.Style == SeriesStyle.Region));
        models = [.. calculated.Select(trace => trace.Model).Distinct()];
        colouredModels = allModels.Count <= Palette.ColourCount ? allModels : models;

        // An empty label stands for the only series, unless the same model has a named one beside it.
        byLabel =
            labels.Count(label => label.Length > 0) > 1 || calculated.GroupBy(trace => trace.Model).Any(same => Labels(same).Count > 1);
        labels.Remove("");

        var data = traces.FindAll(IsData);
        gases = data.TrueForAll(trace => Rest(trace.Series) is { Length: > 0 })
            ? [.. data.Select(trace => trace.Series.Gas!).Distinct()]
            : [];
        rests = gases.Count > 1 ? [.. data.Select(trace => Rest(trace.Series)!).Distinct()] : [];
    }

    private static Look LeftOutLook => new(SeriesStyle.Points, Palette.Guide, null, Palette.Cross);

    private bool ByGas => rests.Count is > 1 and <= MostLabelsListed && gases.Count <= Palette.ColourCount;

    public Look LookOf(Trace trace)
    {
        if (trace.IsLeftOut)
            return LeftOutLook;
        var style = trace.Series.Style;
        var label = trace.Series.Label;
        if (style == SeriesStyle.Region)
            return new Look(style, Palette.Region(regions.IndexOf(label)), null, Palette.Marker(0));
        if (style == SeriesStyle.Guide)
        {
            return new Look(style, Palette.Guide, Palette.Dashes(label.Length == 0 ? 0 : guides.IndexOf(label) + 1), Palette.Marker(0));
        }

        var model = Math.Max(0, models.IndexOf(trace.Model));
        var named = labels.IndexOf(label);
        if (!byLabel)
        {
            if (style == SeriesStyle.Measured)
                return new Look(style, Palette.Ink, null, Palette.Marker(0));
            var own = Palette.Colour(colouredModels.IndexOf(trace.Model), colouredModels.Count);
            return new Look(style, own, Palette.Dashes(model), Palette.Marker(model));
        }

        if (ByGas)
            return Varied(
                new Look(style, Palette.Colour(gases.IndexOf(trace.Series.Gas!), gases.Count), null, Palette.Marker(0)),
                Rest(trace.Series)!,
                model
            );

        // With only one model, dashes and shapes are free to repeat what the colours say.
        var colour = named < 0 ? Palette.Neutral : Palette.Colour(named, labels.Count);
        var dashes =
            models.Count > 1 ? model
            : labels.Count <= Palette.DashCount ? named
            : 0;
        var shape = models.Count > 1 && style != SeriesStyle.Measured ? model : named;
        return new Look(style, colour, Palette.Dashes(Math.Max(0, dashes)), Palette.Marker(Math.Max(0, shape)));
    }

    /// <summary>The legend's entries, in groups that each start a line.</summary>
    public List<List<LegendEntry>> Legend()
    {
        List<LegendEntry> background = [.. KeysOf(SeriesStyle.Guide, guides), .. KeysOf(SeriesStyle.Region, regions)];
        if (hasLeftOut)
            background.Add(new LegendEntry("left out", [LeftOutLook]));
        var sources = SourceEntries();
        if (ByGas)
        {
            LegendEntry OfGas(string gas, int at) =>
                new(Typeset.Formulas(gas), [new Look(SeriesStyle.Region, Palette.Colour(at, gases.Count), null, Palette.Marker(0))]);
            LegendEntry OfRest(string rest) =>
                new(
                    Typeset.Formulas(rest),
                    [
                        .. OnePerStyle(IsData)
                            .Select(trace => Varied(new Look(trace.Series.Style, Palette.Neutral, null, Palette.Marker(0)), rest, 0)),
                    ]
                );
            return
            [
                [.. gases.Select(OfGas)],
                [.. rests.Select(OfRest)],
                [.. sources.Count > 1 ? sources : [], .. background],
            ];
        }

        if (!byLabel)
            return
            [
                [.. labels.Select(label => new LegendEntry(Typeset.Formulas(label) + ":", [])), .. sources, .. background],
            ];
        return sources is [var only]
            ?
            [
                [new LegendEntry(only.Text + ":", []), .. LabelEntries()],
                background,
            ]
            : [LabelEntries(), [.. sources, .. background]];
    }

    /// <summary>A label without its gas; null where it has none.</summary>
    private static string? Rest(Series series) =>
        series.Label.Split(", ") is var parts && parts.Contains(series.Gas)
            ? Series.LabelOf(parts.Where(part => part != series.Gas))
            : null;

    /// <summary>
    /// Within a gas's colour, the rest of a label picks the shade and the shape, and the dashes unless those tell the models apart.
    /// </summary>
    private Look Varied(Look look, string rest, int model)
    {
        var at = rests.IndexOf(rest);
        var shape = models.Count > 1 && look.Style != SeriesStyle.Measured ? model : at;
        return new Look(
            look.Style,
            Palette.Shade(look.Colour, at, rests.Count),
            Palette.Dashes(models.Count > 1 ? model : at),
            Palette.Marker(shape)
        );
    }

    private List<LegendEntry> SourceEntries()
    {
        Look Key(Trace trace) => byLabel ? Neutral(trace) : LookOf(trace);

        var entries = new List<LegendEntry>();
        if (traces.Find(trace => trace.Series.Style == SeriesStyle.Measured) is { } measured)
        {
            entries.Add(new LegendEntry("measured", [Key(measured)]));
        }

        foreach (var model in models)
        {
            var looks = OnePerStyle(trace => IsCalculated(trace) && trace.Model == model).Select(Key);
            entries.Add(new LegendEntry(model == "data" ? "calculated" : model, [.. looks]));
        }

        // A step without a model has nothing to tell its curves from.
        return entries.Count == 1 && models is ["data"] ? [] : entries;
    }

    private List<LegendEntry> LabelEntries()
    {
        string Sample(int at) => labels[(int)Math.Round(at * (labels.Count - 1.0) / (LabelsSampled - 1))];

        var listed = labels.Count <= MostLabelsListed ? labels : [.. Enumerable.Range(0, LabelsSampled).Select(Sample)];
        var entries = listed.ConvertAll(label => new LegendEntry(Typeset.Formulas(label), LabelKey(label)));
        if (listed.Count < labels.Count)
        {
            entries.Add(new LegendEntry($"({NumberText.Count(listed.Count)} of {NumberText.Count(labels.Count)})", []));
        }

        return entries;
    }

    private List<Look> LabelKey(string label)
    {
        var looks = OnePerStyle(trace => trace.Series.Label == label && IsData(trace)).Select(LookOf);

        // Among several models a dash or an open shape names a model, so the label's key shows only the colour.
        return
        [
            .. looks.Select(look =>
                models.Count > 1 && look.Style != SeriesStyle.Measured ? look with { Style = SeriesStyle.Line, Dashes = null } : look
            ),
        ];
    }

    private Look Neutral(Trace trace) =>
        models.Count > 1 && IsCalculated(trace)
            ? LookOf(trace) with
            {
                Colour = Palette.Neutral,
            }
            : new Look(LookOf(trace).Style, Palette.Neutral, null, Palette.Marker(0));

    private IEnumerable<LegendEntry> KeysOf(SeriesStyle style, List<string> named) =>
        named
            .Where(label => label.Length > 0)
            .Take(MostLabelsListed)
            .Select(label => FirstTrace(style, label))
            .Select(trace => new LegendEntry(Typeset.Formulas(trace.Series.Label), [LookOf(trace)]));

    private Trace FirstTrace(SeriesStyle style, string label) =>
        traces.First(trace => trace.Series.Style == style && trace.Series.Label == label);

    private IEnumerable<Trace> OnePerStyle(Func<Trace, bool> belongs) =>
        traces.Where(belongs).GroupBy(trace => trace.Series.Style.ToString()).Select(same => same.First());

    private static bool IsCalculated(Trace trace) => trace.Series.Style is SeriesStyle.Line or SeriesStyle.Points;

    private static bool IsData(Trace trace) => IsCalculated(trace) || trace.Series.Style == SeriesStyle.Measured;

    private static List<string> Labels(IEnumerable<Trace> traces) => [.. traces.Select(trace => trace.Series.Label).Distinct()];
}
