namespace PolySorb.Membranes;

/// <summary>The main table of a module's step.</summary>
internal sealed class ModuleColumns
{
    private readonly List<(double[] Column, Func<Module, Separation, double> Value)> results = [];
    private readonly ModulePlan plan;

    public ModuleColumns(ResultTable table, ModulePlan plan)
    {
        this.plan = plan;
        void Condition(string name, string unit, Func<ModuleCase, double> value) =>
            plan.Cases.ConvertAll(each => value(each)).CopyTo(table.Add(name, unit));
        void Result(string name, string unit, Func<Module, Separation, double> value) => results.Add((table.Add(name, unit), value));
        void PerGas(string name, int gases, Func<Module, Separation, int, double> value)
        {
            foreach (var gas in Enumerable.Range(0, gases))
                Result($"{name}.{plan.Gases[gas]}", "", (module, separation) => value(module, separation, gas));
        }

        var first = plan.Cases[0];
        if (!double.IsNaN(first.Temperature))
            Condition("temperature", "K", each => each.Temperature);
        Condition("pressure", "MPa", each => each.Module.FeedPressure);
        Result("permeatePressure", "MPa", PermeateOutlet);
        Result("stageCut", "", (module, separation) => 1 - separation.Retentate.Sum() / module.Feed.Sum());
        Result("area", "cm2", (_, separation) => separation.Area);
        PerGas("permeateFraction", plan.Gases.Count, (_, separation, i) => separation.Permeate[i] / separation.Permeate.Sum());
        PerGas("retentateFraction", plan.Gases.Count, (_, separation, i) => separation.Retentate[i] / separation.Retentate.Sum());
        PerGas("permeateRecovery", plan.Feed.Flows.Count, (module, separation, i) =>
            (separation.Permeate[i] - module.Sweep[i]) / module.Feed[i]
        );
        PerGas("retentateRecovery", plan.Feed.Flows.Count, (module, separation, i) => separation.Retentate[i] / module.Feed[i]);
        Condition("feedFlow", "mol/s", _ => plan.Feed.Total);
        Result("permeateFlow", "mol/s", (_, separation) => separation.Permeate.Sum());
        Result("retentateFlow", "mol/s", (_, separation) => separation.Retentate.Sum());
        if (plan.Fibers is not { } fibers)
            return;
        Result("fibers", "", (_, separation) => fibers.Count(separation.Area));
        if (fibers.CarryFeed)
            Result("retentatePressure", "MPa", RetentateOutlet);
        else
            Result("highestPermeatePressure", "MPa", (_, separation) => separation.Places.Max(place => place.PermeatePressure));
    }

    public static double PermeateOutlet(Module module, Separation separation) =>
        module.Bores is { CarryFeed: false, IsKnownAtInlet: true }
            ? separation.Places.Min(place => place.PermeatePressure)
            : module.PermeatePressure;

    public static double RetentateOutlet(Module module, Separation separation) =>
        module.Bores is { CarryFeed: true } ? separation.Places[^1].FeedPressure : module.FeedPressure;

    public void Set(int row, Separation separation)
    {
        foreach (var (column, value) in results)
            column[row] = value(plan.Cases[row].Module, separation);
    }
}
