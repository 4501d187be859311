namespace PolySorb.Transport;

/// <summary>A pair, why the model cannot take it if so, and the addresses for which a default stands in for an unknown value.</summary>
internal sealed record Candidate(string Polymer, string Gas, InputException? Refusal, string Guessed);

internal sealed record Score(double Value, double Merit, string? Reason)
{
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>The ends of its 95 % band lie at this factor above and below.</summary>
    public double ValueFactor { get; init; } = 1;

    public double MeritFactor { get; init; } = 1;

    public static Score Failed(string reason) => new(double.NaN, double.NaN, reason);
}

/// <summary>
/// What is computed for each pair: a quantity at a temperature (K) and pressure (MPa), perhaps over that of another gas.
/// </summary>
internal sealed record Screening(DataQuantity Quantity, double Temperature, double Pressure, string? Reference)
{
    private const double Normal95 = 1.959963984540054;

    private bool IsPermeability => Quantity == DataQuantities.Permeability;

    public Candidate Prepare(IModel model, string polymer, string gas)
    {
        var problems = new List<InputProblem>();
        foreach (var each in new[] { gas, Reference }.OfType<string>())
        {
            try
            {
                Amounts.Prepare(
                    model,
                    IsPermeability ? DataQuantities.Concentration : Quantity,
                    polymer,
                    new(each, Temperature, Pressure)
                );
                if (IsPermeability)
                    model.Polymer(polymer).PrepareTransport([each], Temperature);
            }
            catch (InputException refusal)
            {
                problems.AddRange(refusal.Problems);
            }
        }

        return new Candidate(polymer, gas, problems.Count > 0 ? new InputException(problems) : null, string.Join(", ", model.Guessed));
    }

    public Score Evaluate(StepContext step, Candidate pair)
    {
        double[] Logarithms(IModel model)
        {
            var polymer = model.Polymer(pair.Polymer);
            var value = Math.Log(ValueOf(polymer, pair.Gas));
            return [value, Reference is null ? value : value - Math.Log(ValueOf(polymer, Reference))];
        }

        if (pair.Refusal is { } refusal)
            return Score.Failed(refusal.Problems[0].Summary);
        try
        {
            var polymer = step.Model.Polymer(pair.Polymer);
            var value = ValueOf(polymer, pair.Gas);
            var deviations = step.Deviations(Logarithms);
            double Factor(int i) => Math.Exp(Normal95 * Math.Sqrt(deviations.Sum(shifts => shifts[i] * shifts[i])));
            return new Score(value, Reference is null ? value : value / ValueOf(polymer, Reference), null)
            {
                Notices = polymer.Sorb(pair.Gas, Temperature, Pressure).Review(),
                ValueFactor = Factor(0),
                MeritFactor = Factor(1),
            };
        }
        catch (InputException error)
        {
            return Score.Failed(error.Problems[0].Summary);
        }
        catch (NoSolutionException error)
        {
            return Score.Failed(error.Message);
        }
    }

    private double ValueOf(IPolymer polymer, string gas) =>
        IsPermeability
            ? polymer.Permeate(gas, Temperature, Pressure).Permeability(gas)
            : polymer.Sorb(gas, Temperature, Pressure).Amount(Quantity, gas);
}
