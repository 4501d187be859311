namespace PolySorb;

/// <summary>One measured number, and the conditions under which it was measured.</summary>
/// <param name="Observable">The part that explains it.</param>
/// <param name="Quantity">What was measured.</param>
/// <param name="Polymer">In what, if in any polymer.</param>
/// <param name="Exposure">The gas, temperature and pressure.</param>
/// <param name="Measured">The number, in the unit of its quantity.</param>
public sealed record Observation(ObservablePart Observable, DataQuantity Quantity, string? Polymer, Exposure Exposure, double Measured)
{
    /// <summary>The data set that holds it; null for a point that is only predicted.</summary>
    public DataSet? Data { get; init; }

    /// <summary>Its row there, from 0.</summary>
    public int Row { get; init; }

    /// <summary>The gas that the number belongs to, if to one.</summary>
    public string? Gas { get; init; }

    /// <summary>One more condition, such as the amount sorbed or the sample's age. Figures draw the number against it.</summary>
    public FurtherCondition? Condition { get; init; }

    /// <summary>The far side of the film, for a measurement of permeation.</summary>
    public Downstream Downstream { get; init; } = Downstream.Vacuum;

    /// <summary>Its stated uncertainty.</summary>
    public double? Sigma { get; init; }

    /// <summary>The factor on its squared residual.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>A relative residual has no meaning at zero, nor where every model gives zero, so a fit only shows such rows.</summary>
    public bool Counts => Measured != 0 && !IsNearlyZero && !IsLeftOut && !(Observable.StartsAtZero && Exposure.Level == 0);

    /// <summary>Whether the study leaves it out. Only figures are given such points.</summary>
    internal bool IsLeftOut { get; init; }

    /// <summary>Whether a fit has found the number to be zero within the data's scatter.</summary>
    internal bool IsNearlyZero { get; init; }

    /// <summary>Rows with the same key lie on one isotherm.</summary>
    internal object Isotherm => (Data, Polymer, Gas, Exposure.Gas.Label, Kind, Math.Round(Exposure.Temperature), RowParameters);

    /// <summary>The engine's record of the parameters that the row's own cells supply. Rows with equal values share one.</summary>
    internal object? RowParameters { get; init; }

    /// <summary>Rows of one kind share a figure, and their residuals can be exchanged.</summary>
    internal (ObservablePart Part, DataQuantity Quantity, DataQuantity? Condition) Kind => (Observable, Quantity, Condition?.Quantity);

    /// <summary>What turns model / measured - 1 into the residual that is squared.</summary>
    internal double ResidualScale => Math.Sqrt(Weight) * (Measured / Sigma ?? 1);
}

/// <summary>A condition of a measurement besides its gas, temperature and pressure.</summary>
/// <param name="Quantity">What it is.</param>
/// <param name="Value">In the unit of its quantity.</param>
public readonly record struct FurtherCondition(DataQuantity Quantity, double Value);
