using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Fitting;

/// <summary>One measured number and the conditions under which it was measured.</summary>
/// <param name="Observable">What was measured.</param>
/// <param name="Polymer">In what, if in any polymer.</param>
/// <param name="Exposure">The gas, temperature and pressure.</param>
/// <param name="Measured">The number, in the unit of its quantity.</param>
internal sealed record Observation(Observable Observable, string? Polymer, Exposure Exposure, double Measured)
{
    /// <summary>The data set that holds it; none for a point that is only predicted.</summary>
    public DataSet Data
    {
        get => field ?? throw new InvalidOperationException("This point was not measured.");
        init;
    }

    public int Row { get; init; }

    /// <summary>The gas that the number belongs to, if to one.</summary>
    public string? Gas { get; init; }

    /// <summary>The amount of sorbed gas, where that is the condition and not the pressure.</summary>
    public double Content { get; init; }

    public double? Sigma { get; init; }

    public double Weight { get; init; } = 1;

    /// <summary>Parameters that the row's own cells supply. Rows with equal values share one list.</summary>
    public IReadOnlyList<KeyValuePair<Address, ParameterValue>>? RowValues { get; init; }

    /// <summary>A relative residual has no meaning at zero, nor where every model gives zero, so such rows are only shown.</summary>
    public bool Counts => Measured != 0 && !(Observable.StartsAtZero && Exposure.Level == 0);

    /// <summary>What turns model / measured - 1 into the residual that is squared.</summary>
    public double ResidualScale => Math.Sqrt(Weight) * (Measured / Sigma ?? 1);

    public int GasIndex => Exposure.Gas.IndexOf(Gas ?? "");

    public Model ModelFor(Model model) => RowValues is null ? model : model.With(RowValues);
}
