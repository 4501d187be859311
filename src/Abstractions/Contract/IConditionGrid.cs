namespace PolySorb;

/// <summary>Computes one row of a grid.</summary>
/// <param name="row">From 0.</param>
/// <param name="exposure">Its conditions.</param>
/// <param name="pressure">Its total pressure by the step's model, in MPa.</param>
public delegate void RowCalculation(int row, Exposure exposure, double pressure);

/// <summary>
/// The conditions of a step's rows, from <see cref="CommonSettings.Conditions"/>. Temperature is the outer loop, and then
/// comes the pressure, the activity or each partial pressure.
/// </summary>
public interface IConditionGrid
{
    /// <summary>The number of rows.</summary>
    int Count { get; }

    /// <summary>In K.</summary>
    IReadOnlyList<double> Temperatures { get; }

    /// <summary>All gases that are named.</summary>
    IReadOnlyList<string> Gases { get; }

    /// <summary>The gases that some row really has.</summary>
    IReadOnlyList<string> GasesPresent { get; }

    /// <summary>What the rows' levels are.</summary>
    PressureScale Scale { get; }

    /// <summary>What figures put on the horizontal axis: the innermost condition that varies.</summary>
    Axis Abscissa { get; }

    /// <summary>The conditions of a row.</summary>
    Exposure this[int row] { get; }

    /// <summary>Refuses a model that gives no sorption at these conditions, or a dry polymer that cannot exist at them.</summary>
    SorptionModel PrepareSorption(IPolymer polymer);

    /// <summary>A table with the columns of the conditions, to add others to.</summary>
    ResultTable CreateTable();

    /// <summary>Fills such a table, on all cores. The polymer is as in <see cref="IModel.PressureOf"/>.</summary>
    StepResult Fill(ResultTable table, IPolymer? polymer, RowCalculation compute);

    /// <summary>A column as curves against the abscissa, one for each value of the other conditions.</summary>
    IReadOnlyList<Series> Curves(IReadOnlyList<double> values, string label = "");

    /// <summary>A figure of the columns <c>name.gas</c>, or of the one column <c>name</c>.</summary>
    Figure Figure(StepResult result, string name, string title);
}
