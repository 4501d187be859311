using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;

namespace PolySorb.Engine.Studies;

/// <summary>Turns a data set into observations, by asking the observables which of its columns they explain.</summary>
internal sealed class ObservationReader : MeasuredData
{
    private readonly StepScope step;
    private readonly ParameterColumns parameterColumns;
    private readonly List<ObservablePart> observables;

    public ObservationReader(StepScope step, DataSet data)
        : base(new DataConditions(step, data))
    {
        this.step = step;
        parameterColumns = new ParameterColumns(step, data);
        observables = [.. step.Study.Catalog.PartsOf(PartKind.Observable).Cast<ObservablePart>()];
        var quantities = DataQuantities.All.Concat(observables.SelectMany(part => part.Quantities));
        string[] names = [.. quantities.Select(quantity => quantity.Name)];
        Chosen = data.Settings[StudySettings.Measured]?.Items.Select(name => SettingsCheck.Choice(name, names)).ToList();
    }

    public override IModel Model => step.Model;

    public override IReadOnlyList<string>? Chosen { get; }

    /// <summary>
    /// Whatever its precedence, a plugin that the study does not ask for comes last, so that installing it changes no fit.
    /// </summary>
    public List<Observation> ReadAll()
    {
        var ranks = observables
            .GroupBy(part => new { IsAskedFor = IsAskedFor(part), part.Precedence })
            .OrderByDescending(rank => rank.Key.IsAskedFor)
            .ThenByDescending(rank => rank.Key.Precedence)
            .ToList();
        foreach (var (index, rank) in ranks.Index())
        {
            var found = rank.Select(part => part.Read(this)).OfType<IReadOnlyList<Observation>>().ToList();
            if (found.Count == 0)
                continue;
            var points = found.SelectMany(ofPart => ofPart).ToList();
            foreach (var part in ranks.Skip(index + 1).SelectMany(later => later).Where(part => part.Precedence == 0))
                AddFurtherColumns(part, points);
            return points;
        }

        var headings = string.Join(", ", Data.Headings.Select(heading => $"'{heading}'"));
        throw Data.Error(
            $"no column holds a measurement that a model can calculate, such as an uptake; the headings are {headings}. "
                + "Name one with \"columns\", as in {\"uptake\": {\"heading\": \"...\", \"unit\": \"g/g\"}}"
        );
    }

    public override IReadOnlyList<Observation> Rows(
        ObservablePart observable,
        MeasuredColumn column,
        RowValues<Exposure> exposures,
        Func<int, string?> polymerAt
    )
    {
        var measured = column.Column;
        var sigmas = Data.FindUncertainty(measured);
        var weight = (step.Settings[StudySettings.Weights]?[Data.Name] ?? Data.Settings[StudySettings.Weight])?.Quantity("") ?? 1;
        var points = new List<Observation>();
        foreach (var row in Data.CompleteRows([measured, sigmas, .. exposures.Columns, .. parameterColumns.Columns]))
        {
            if (sigmas?.Values[row] <= 0 && measured.Values[row] != 0)
                throw Data.Error("an uncertainty must be above zero", row, sigmas);
            var point = new Observation(observable, column.Quantity, polymerAt(row), exposures.At(row), measured.Values[row])
            {
                Data = Data,
                Row = row,
                Sigma = sigmas?.Values[row],
                Weight = weight,
            };
            points.Add(point with { RowParameters = parameterColumns.ValuesAt(point) });
        }

        return points;
    }

    private bool IsAskedFor(ObservablePart part)
    {
        var origin = step.Study.Catalog.OriginOf(part);
        return origin.IsShipped || step.Study.Library.IsListed(origin.Plugin);
    }

    private void AddFurtherColumns(ObservablePart part, List<Observation> points)
    {
        var explained = points.Select(point => point.Quantity.Name).ToHashSet();
        var further = part.Quantities.Where(quantity => !explained.Contains(quantity.Name)).ToList();
        if (further.Count == 0)
            return;
        if (Chosen is not null || IsAskedFor(part))
        {
            points.AddRange(part.Read(this)?.Where(point => further.Contains(point.Quantity)) ?? []);
            return;
        }

        foreach (var column in further.SelectMany(quantity => new Problems().Try(() => ColumnsOf(quantity)) ?? []))
        {
            var text =
                $"The column '{column.Column.Heading}' of the data '{Data.Name}' is not used. The {step.Study.Catalog.OriginOf(part)} "
                + "can calculate it; to use it, list that plugin under \"plugins\".";
            step.Usage.Notify(Notice.Note(NoticeCodes.Plugin, text));
        }
    }
}
