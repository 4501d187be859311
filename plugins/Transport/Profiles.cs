namespace PolySorb.Transport;

/// <summary>The concentration through the film, for a few of a result's rows.</summary>
internal sealed class Profiles
{
    private const int MostRows = 4;

    private readonly StepContext step;
    private readonly Film film;
    private readonly List<IPermeation> flows = [];

    public Profiles(StepContext step, Film film, StepResult result, Func<Exposure, double, IPermeation> solve)
    {
        this.step = step;
        this.film = film;
        var pressures = result["pressure"].Values;
        var failed = result.Failures.Select(failure => failure.Row ?? -1);
        var solved = Enumerable.Range(0, film.Grid.Count).Where(row => pressures[row] > 0).Except(failed).ToList();
        if (solved.Count == 0)
            return;
        foreach (var row in Enumerable.Range(1, MostRows).Select(k => solved[(k * solved.Count - 1) / MostRows]).Distinct())
            flows.Add(solve(film.Grid[row], pressures[row]));
    }

    public void AddTo(StepResult result)
    {
        double[] AtEachPlace(Func<ISorbedState, double> read) =>
            [.. flows.SelectMany(flow => Enumerable.Repeat(read(flow.Membrane.Face), flow.Positions.Count))];
        List<Column> columns =
        [
            new("temperature", "K", AtEachPlace(face => face.Temperature)),
            new("pressure", "MPa", AtEachPlace(face => face.Pressure)),
            new("position", "", [.. flows.SelectMany(flow => flow.Positions)]),
        ];
        foreach (var gas in film.Grid.Gases)
            columns.Add(new Column($"concentration.{gas}", "cm3(STP)/cm3", [.. flows.SelectMany(flow => Concentrations(flow, gas))]));
        result.Tables.Add(new Table("profiles", columns));

        var curves = new List<Series>();
        foreach (var flow in flows)
            curves.AddRange(
                film.Grid.Gases.Select(gas => new Series(Label(flow, gas), SeriesStyle.Line, flow.Positions, Concentrations(flow, gas)))
            );
        var depth = new Axis("position", "") { Label = "Depth from the upstream face / thickness" };
        result.Figures.Add(
            new Figure("profiles", $"Concentration through {film.Polymer.Name}", depth, new Axis("concentration", "cm3(STP)/cm3"), curves)
        );
    }

    /// <summary>Rounding turns the trace that stands for a vacuum into zero.</summary>
    private static double[] Concentrations(IPermeation flow, string gas) =>
        [.. flow.Concentrations(gas).Select(value => Math.Round(value, 15))];

    private string Label(IPermeation flow, string gas) =>
        Series.LabelOf(
            film.Grid.Gases.Count > 1 ? gas : null,
            step.Format("pressure", "MPa", flow.Membrane.Face.Pressure),
            film.Grid.Temperatures.Count > 1 ? step.Format("temperature", "K", flow.Membrane.Face.Temperature) : null
        );
}
