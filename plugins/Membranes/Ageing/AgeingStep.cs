using System.Composition;
using static System.FormattableString;
using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>Fits Struik's law to permeability against age, with P = A exp(-B / f).</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class AgeingStep(ILeastSquaresFitter fitter, IRootFinder roots) : StepPart
{
    private static readonly DataQuantity Age = new("age", "s") { Aliases = ["ageing time", "aging time", "sample age"] };
    private static readonly Setting Data =
        new("data", Names, "a data set with the permeability of one gas at several ages of the film") { Required = true };
    private static readonly Setting A =
        Constant("a", "Barrer", "the gas's constant A in P = A exp(-B/f), where f is the fractional free volume");
    private static readonly Setting B = Constant("b", "", "the gas's constant B in P = A exp(-B/f)");
    private static readonly Setting Equilibrium = Constant(
        "equilibriumFreeVolume",
        "",
        "the fractional free volume that the film approaches with age; it cannot be fitted to ageing data"
    );
    private static readonly Setting Ages = new("age", Sweep, "the ages at which to predict the permeability") { Unit = "s" };

    public override string Id => "ageing";

    public override string Summary => "Struik's law of physical ageing, fitted to permeability against age";

    public override IReadOnlyList<Setting> Settings { get; } = [Data, A, B, Equilibrium, Ages];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var data = context.OneDataSet(settings[Data]!);
        var ages = data.Find(Age) ?? data.Require(DataQuantities.Time);
        var measured = ReadPermeabilities(context, data);
        var rows = data.CompleteRows(ages, measured).OrderBy(row => ages.Values[row]).ToList();
        var film = new FreeVolume(settings[A]!.Quantity("Barrer"), settings[B]!.Quantity(""), settings[Equilibrium]!.Quantity(""));
        foreach (var row in rows)
        {
            if (ages.Values[row] < 0)
                throw data.Error("an age cannot be negative", row, ages);
            if (!(measured.Values[row] > 0 && film.ExcessAt(measured.Values[row]) is > -1 and < 1 && measured.Values[row] < film.A))
                throw data.Error(
                    "with this 'a' and 'b', no free volume gives this permeability; check both, and the unit of the column",
                    row,
                    measured
                );
        }

        var (x, y) = (rows.ConvertAll(row => ages.Values[row]), rows.ConvertAll(row => measured.Values[row]));
        if (x.Distinct().Count() < 4)
            throw data.Error("the law has three constants, so it needs at least four different ages");
        if (film.ExcessAt(y.Min()) <= 0)
            throw settings[Equilibrium]!.Error(
                Invariant(
                    $"this must be below {film.Equilibrium + film.ExcessAt(y.Min()):F3}, the free volume that the film has already reached"
                )
            );
        var wanted = settings[Ages]?.Sweep("s") ?? [];
        if (wanted.Any(age => age < 0))
            throw settings[Ages]!.Error("an age cannot be negative");
        return () => new AgeingFit(film, x, y, fitter, roots).Report(wanted);
    }

    private static Setting Constant(string name, string unit, string help) =>
        new(name, Quantity, help)
        {
            Unit = unit,
            Positive = true,
            Required = true,
        };

    private static DataColumn ReadPermeabilities(StepContext step, DataSet data)
    {
        var conditions = new DataConditions(step, data);
        bool HasSeveralValues(string column) => data.FindText(column)?.Distinct().Count() > 1;
        if (conditions.SampleHeadings.Append("gas").FirstOrDefault(HasSeveralValues) is { } heading)
            throw data.Error($"the column '{heading}' shows that the data has several series; select one with \"where\"");
        var columns = conditions.PerGas(DataQuantities.Permeability);
        if (columns.Count == 0)
            return data.Require(DataQuantities.Permeability);
        var gases = step.ConditionsOf(data).Gases;
        if (columns.Where(column => gases.Count == 0 || gases.Contains(column.Gas)).ToList() is [var only])
            return only.Column;
        var names = string.Join(", ", columns.Select(column => column.Gas));
        throw data.Error($"the data has permeabilities of {names}; give the step one of them as \"gas\"");
    }
}
