namespace PolySorb.Engine.Steps;

/// <summary>The volume of the pure polymer.</summary>
internal sealed class PvtStep : StepPart
{
    private const int MostCurves = 30;
    private const double SamePressureMPa = 0.15;

    public override string Id => "pvt";

    public override string Summary => "specific volume, expansivity, compressibility and hole fraction of the pure polymer";

    public override IReadOnlyList<Setting> Settings { get; } =
    [CommonSettings.Pressure with { Help = "the pressure; 1 atm if left out" }, MeasuredPoints.Setting];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context) => new Work(context).Run;

    private sealed class Work
    {
        private readonly StepContext step;
        private readonly IPolymer polymer;
        private readonly IReadOnlyList<double> temperatures,
            pressures;
        private readonly MeasuredPoints measured;
        private readonly IReadOnlyList<Scalar> properties;
        private readonly int rows;

        public Work(StepContext step)
        {
            this.step = step;
            polymer = step.RequirePolymer();
            temperatures = step.Temperatures;
            measured = new MeasuredPoints(step);
            var stated = step.Settings[CommonSettings.Pressure];
            pressures = stated is null ? [PhysicalConstants.AtmosphereMPa] : CommonSettings.ReadLevels(stated, CommonSettings.Pressure);
            properties = polymer.PrepareVolume(temperatures[0]);
            rows = step.RowCount(temperatures.Count, pressures.Count);
        }

        public StepResult Run()
        {
            var table = new ResultTable(step, rows);
            var kelvins = table.Add("temperature", "K");
            var megapascals = table.Add("pressure", "MPa");
            var volumes = table.Add("specificVolume", "cm3/g");
            var densities = table.Add("density", "g/cm3");
            var expansivities = table.Add("expansivity", "1/K");
            var compressibilities = table.Add("compressibility", "1/MPa");
            var holes = table.Add("holeFraction", "");
            var result = table.Fill(row =>
            {
                kelvins[row] = temperatures[row / pressures.Count];
                megapascals[row] = pressures[row % pressures.Count];
                var state = polymer.VolumeAt(kelvins[row], megapascals[row]);
                volumes[row] = state.SpecificVolume;
                densities[row] = 1 / state.SpecificVolume;
                expansivities[row] = state.Expansivity;
                compressibilities[row] = state.Compressibility;
                holes[row] = state.HoleFraction ?? double.NaN;
            });

            foreach (var property in properties)
                result.Scalars.Add(property);
            result.Figures.Add(Draw(result["specificVolume"], "Specific volume"));
            if (result.Failures.Count < rows && holes.All(double.IsNaN))
                result.Columns.Remove(result["holeFraction"]);
            else
                result.Figures.Add(Draw(result["holeFraction"], "Hole fraction"));
            return result;
        }

        /// <summary>Isobars where there are several temperatures, and else the one isotherm.</summary>
        private Figure Draw(Column column, string name)
        {
            var points = measured.All.Where(point => point.Quantity.Name == column.Name && point.Polymer == polymer.Name).ToList();
            var series = new List<Series>();
            void Add(Series line, Predicate<Observation> isOnIt, Func<Observation, double> position)
            {
                series.Add(line);
                if (points.Exists(isOnIt))
                    series.Add(MeasuredPoints.AsSeries(line.Label, points.FindAll(isOnIt), position));
            }

            if (temperatures.Count == 1)
            {
                var isotherm = new Series("", SeriesStyle.Line, pressures, column.Values);
                Add(isotherm, point => MeasuredPoints.IsAt(point, temperatures[0]), point => point.Exposure.Level);
            }

            for (var k = 0; temperatures.Count > 1 && k < pressures.Count; k += 1 + pressures.Count / MostCurves)
            {
                var label = pressures.Count > 1 ? step.Format("pressure", "MPa", pressures[k]) : "";
                double[] values = [.. temperatures.Select((_, i) => column.Values[i * pressures.Count + k])];
                var isobar = new Series(label, SeriesStyle.Line, temperatures, values);
                Add(isobar, point => Math.Abs(point.Exposure.Level - pressures[k]) < SamePressureMPa, point => point.Exposure.Temperature);
            }

            var abscissa = temperatures.Count == 1 ? new Axis("pressure", "MPa") : new Axis("temperature", "K");
            return new Figure(column.Name, $"{name} of {polymer.Name}", abscissa, new Axis(column.Name, column.Unit), series);
        }
    }
}
