using static PolySorb.DataQuantities;

namespace PolySorb.Transport;

/// <summary>Activation energies and heats of sorption, from a table over temperature.</summary>
[ExportPart]
public sealed class ArrheniusStep : StepPart
{
    private const double LeastSpanKelvin = 2;

    private static readonly Setting Data = new(
        "data",
        SettingKind.Names,
        "permeabilities, diffusivities or solubilities at several temperatures"
    )
    {
        Required = true,
    };
    private static readonly DataQuantity MeanDiffusivity = new("meanDiffusivity", Diffusivity.Unit);
    private static readonly DataQuantity Solubility = new("solubility", "cm3(STP)/(cm3 MPa)") { Aliases = ["S", "solubility coefficient"] };

    public override string Id => "arrhenius";

    public override string Summary => "activation energies of permeability and diffusivity, and the heat of sorption, for each gas";

    public override IReadOnlyList<Setting> Settings { get; } = [Data, PropertyTable.Label];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var table = new PropertyTable(context, context.OneDataSet(context.Settings[Data]!));
        var temperatures = table.Data.Require(Temperature);
        var rows = table.Data.CompleteRows(temperatures).ToHashSet();
        List<Reading> Read(DataQuantity quantity) => table.Read(quantity).FindAll(reading => rows.Contains(reading.Row));

        var permeabilities = Read(Permeability);
        var diffusivities = Read(Diffusivity) is [_, ..] mutual ? mutual : Read(MeanDiffusivity);
        (DataQuantity Quantity, List<Reading> Readings)[] kinds =
        [
            permeabilities.Count > 0 ? (Permeability, permeabilities) : (Permeance, Read(Permeance)),
            (Diffusivity, diffusivities),
            (Solubility, Read(Solubility) is [_, ..] solubilities ? solubilities : Quotients(permeabilities, diffusivities)),
        ];
        var courses = new List<Course>();
        foreach (var (quantity, readings) in kinds)
        {
            foreach (var same in readings.GroupBy(reading => (reading.Sample, reading.Gas)))
                courses.AddRange(Split(table, new Course(quantity, same.Key.Sample, [.. same])));
        }

        if (courses.Count == 0)
            throw table.Data.Error(
                "no column holds a permeability, a permeance, a diffusivity or a solubility coefficient; "
                    + "a heading needs its unit, as in 'CO2 (Barrer)'"
            );
        return courses.Exists(course => Spans(table, course.Readings))
            ? () => Run(table, courses)
            : throw table.Data.Error("an activation energy needs one gas in one sample at two temperatures or more");
    }

    /// <summary>S = P / D, where a row has both.</summary>
    private static List<Reading> Quotients(List<Reading> permeabilities, List<Reading> diffusivities)
    {
        const double PerBarrer = PhysicalConstants.Barrer * PhysicalConstants.StpCm3PerMole;
        static (int, string, string) Key(Reading reading) => (reading.Row, reading.Gas, reading.Sample);
        return [.. permeabilities.Join(diffusivities, Key, Key, (p, d) => p with { Value = PerBarrer * p.Value / d.Value, Sigma = null })];
    }

    private static bool Spans(PropertyTable table, IEnumerable<Reading> readings)
    {
        var kelvins = readings.Select(reading => table.Temperatures!.Values[reading.Row]).ToList();
        return kelvins.Max() - kelvins.Min() >= LeastSpanKelvin;
    }

    /// <summary>Where temperatures repeat, a column such as the pressure may tell series apart.</summary>
    private static IEnumerable<Course> Split(PropertyTable table, Course course)
    {
        var keys = table.Distinctions().ToList();
        int Repeats(IEnumerable<Reading> part) => part.Count() - part.DistinctBy(keys[0]).Count();
        var repeats = Repeats(course.Readings);
        var splits = keys.Skip(1).Select(key => course.Readings.GroupBy(key).ToList());
        var chosen = splits.FirstOrDefault(parts =>
            parts.Sum(Repeats) < repeats && parts.Count(part => Spans(table, part)) > Math.Max(1, parts.Count / 2)
        );
        return chosen?.SelectMany(part => Split(table, new Course(course.Quantity, Series.LabelOf(course.Sample, part.Key), [.. part])))
            ?? [course];
    }

    private static StepResult Run(PropertyTable table, List<Course> courses)
    {
        var result = new StepResult();
        var fits = new List<(Course Course, ArrheniusLine Line)>();
        foreach (var course in courses)
        {
            if (!Spans(table, course.Readings))
            {
                result.Warn(NoticeCodes.LeftOut, $"The {course.Subject} has one temperature only, and is left out.");
                continue;
            }

            var line = new ArrheniusLine(
                course.Readings.ConvertAll(each => new ArrheniusPoint(table.Temperatures!.Values[each.Row], each.Value, each.Sigma))
            );
            var pressures = course.Readings.ConvertAll(reading => table.Pressures?.Values[reading.Row] ?? 1);
            var notices = line.Review(course.Subject).ToList();
            if (pressures.Max() > 1.25 * pressures.Min())
                notices.Add(
                    Notice.Warning(
                        NoticeCodes.Pooled,
                        "The pressure changes by over 25 % within a series, so the energy includes the effect of pressure. "
                            + "Select one pressure with \"where\"."
                    )
                );
            notices.ForEach(notice => result.Notices.Add(notice with { Rows = [fits.Count] }));
            fits.Add((course, line));
        }

        Column[] columns =
        [
            new("sample", [.. fits.Select(fit => fit.Course.Sample)]),
            new("gas", [.. fits.Select(fit => fit.Course.Gas)]),
            new("of", [.. fits.Select(fit => fit.Course.Quantity.Name)]),
            new("energy", "J/mol", fits.ConvertAll(fit => fit.Line.Energy)),
            new("energy.stdError", "J/mol", fits.ConvertAll(fit => fit.Line.EnergyError)) { IsDifference = true, MayBeMissing = true },
            new("prefactor", "", fits.ConvertAll(fit => fit.Line.Prefactor)),
            new("prefactorUnit", [.. fits.Select(fit => fit.Course.Quantity.Unit)]),
            new("rows", "", fits.ConvertAll(fit => (double)fit.Line.Points.Count)),
        ];
        Array.ForEach(columns, result.Columns.Add);
        AddScalars(result, fits);
        foreach (var kind in fits.GroupBy(fit => fit.Course.Quantity))
            result.Figures.Add(Draw(kind.Key, [.. kind]));
        return result;
    }

    /// <summary>Only for a gas that has one series.</summary>
    private static void AddScalars(StepResult result, List<(Course Course, ArrheniusLine Line)> fits)
    {
        var hasPermeation = fits[0].Course.Quantity != Diffusivity;
        foreach (var same in fits.GroupBy(fit => (fit.Course.Quantity, fit.Course.Gas), fit => fit.Line).Where(same => same.Count() == 1))
        {
            var (quantity, gas) = same.Key;
            var line = same.First();
            foreach (var name in EnergyNames(quantity, hasPermeation))
                result.Scalars.Add(
                    new Scalar(gas.Length > 0 ? $"{name}.{gas}" : name, "J/mol", line.Energy)
                    {
                        StdError = line.EnergyError,
                        Interval95 = line.Energy95,
                    }
                );
        }
    }

    private static string[] EnergyNames(DataQuantity quantity, bool hasPermeation)
    {
        if (quantity == Solubility)
            return ["sorptionEnthalpy"];
        if (quantity != Diffusivity)
            return ["activationEnergy"];
        return hasPermeation ? ["diffusionEnergy"] : ["activationEnergy", "diffusionEnergy"];
    }

    private static Figure Draw(DataQuantity quantity, List<(Course Course, ArrheniusLine Line)> fits)
    {
        var series = new List<Series>();
        var hasSamples = fits.DistinctBy(fit => fit.Course.Sample).Count() > 1;
        foreach (var (course, line) in fits)
        {
            var label = Series.LabelOf(course.Gas, hasSamples ? course.Sample : null);
            double[] x = [.. line.Points.Select(point => 1000 / point.Temperature)];
            double[] Bar(int side) => [.. line.Points.Select(point => point.Value + side * (point.Sigma ?? double.NaN))];
            series.Add(
                new Series(label, SeriesStyle.Measured, x, [.. line.Points.Select(point => point.Value)])
                {
                    Low = Bar(-1),
                    High = Bar(1),
                    Gas = course.Gas,
                }
            );
            series.Add(
                new Series(label, SeriesStyle.Line, x, [.. line.Points.Select(point => line.At(point.Temperature))]) { Gas = course.Gas }
            );
        }

        var title = $"{(quantity == Solubility ? "Van 't Hoff" : "Arrhenius")} plot of the {quantity.Name}";
        return new Figure(
            quantity.Name,
            title,
            Axis.InverseTemperature,
            new Axis(quantity.Name, quantity.Unit) { Logarithmic = true },
            series
        );
    }

    /// <summary>One quantity of one gas in one sample, over temperature.</summary>
    private sealed record Course(DataQuantity Quantity, string Sample, List<Reading> Readings)
    {
        public string Gas => Readings[0].Gas;

        public string Subject => $"{Quantity.Name}{(Gas.Length > 0 ? $" of {Gas}" : "")}{(Sample.Length > 0 ? $" ({Sample})" : "")}";
    }
}
