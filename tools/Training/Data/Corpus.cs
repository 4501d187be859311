using PolySorb.Engine;

namespace PolySorb.Training;

/// <summary>The screened rows and the gases: all that is the same in every fold.</summary>
internal sealed class Corpus
{
    /// <summary>The library's gases that the training set does not name.</summary>
    private static readonly string[] FurtherGases = ["decane", "acetonitrile", "vinyl chloride"];

    public Corpus(string folder, TextWriter log)
    {
        var catalog = NewCatalog();
        Set = TrainingSet.Read(folder, catalog);
        Rows = Screening.Distinct(Set.Rows, log);
        Constants =
        [
            .. Set
                .CriticalTemperatures.Keys.Concat(FurtherGases)
                .Select(gas => GasConstants.Fit(gas, catalog, Repository.HasEntry("SanchezLacombe/parameters/default", gas))),
        ];
        Gases = Array.ConvertAll(Constants, each => each.Gas);
        var lattice = catalog.Model("sanchez-lacombe");
        foreach (var gas in Gases)
        {
            var fluid = GasConstants.ModelOf(gas, lattice).Fluid(gas.Name);
            foreach (var row in Rows.Where(row => row.Gas == gas.Name))
            {
                var state = fluid.At(row.Temperature, row.Pressure);
                if (fluid.PhaseOf(state) != FluidPhase.Liquid || Set.CriticalTemperatures[gas.Name] < 340)
                    Fugacities[row] = row.Pressure * state.FugacityCoefficients[0];
            }
        }

        log.WriteLine($"{Rows.Count - Fugacities.Count} rows of vapours lie above the vapour pressure, and are not trained on");
    }

    public TrainingSet Set { get; }

    public List<Row> Rows { get; }

    public GasConstants[] Constants { get; }

    public Penetrant[] Gases { get; }

    /// <summary>In MPa, for the rows that are trained on.</summary>
    public Dictionary<Row, double> Fugacities { get; } = new(ReferenceEqualityComparer.Instance);

    public static PartCatalog NewCatalog() => new PartCatalog().AddFolder(PartCatalog.ProgramFolder);
}
