using PolySorb.Engine;

namespace PolySorb.Host.Commands;

/// <summary>A small study spends its time compiling the engine. Running a made-up one gets that done while the plugins load.</summary>
internal static class StudyRehearsal
{
    private const string Json = """
        {
          "format": 1, "polymer": "P", "gas": "G", "temperature": "35 degC",
          "models": { "m": { "sorption": "rehearsal", "parameters": { "G": { "molarMass": "40 g/mol" }, "P": { "k": 1, "n": 1 } } } },
          "data": { "d": { "table": [["pressure [bar]", "uptake [mg/g]"], [1, 101], [2, 198], [3, 303], [4, 397], [5, 502]] } },
          "steps": [
            { "run": "fit", "data": "d", "vary": ["P.k", "P.n"] },
            { "run": "sorption", "pressure": { "from": "1 bar", "to": "6 bar", "points": 2 } }
          ]
        }
        """;

    /// <summary>Returns at once, and touches no file.</summary>
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            _ = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public static StudyResult Run() => Study.Parse(Json, new PartCatalog().Add(new PowerLawPart())).Run();

    private sealed class PowerLawPart : SorptionPart
    {
        public override string Id => "rehearsal";

        public override string Summary => "";

        public override IReadOnlyList<Parameter> Parameters { get; } =
        [new("k", ParameterScope.Polymer, "", ""), new("n", ParameterScope.Polymer, "", "")];

        public override SorptionModel Bind(ModelContext context) =>
            new PowerLaw(context.Value(Parameters[0], context.Polymer), context.Value(Parameters[1], context.Polymer));
    }

    private sealed class PowerLaw(double k, double n) : SorptionModel
    {
        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
        {
            concentrations.Fill(k * Math.Pow(gas.Pressure, n));
            return new PolymerPhase(1, 1);
        }
    }
}
