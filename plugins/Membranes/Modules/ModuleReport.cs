namespace PolySorb.Membranes;

/// <summary>The further tables and the figures of a module's step.</summary>
internal sealed class ModuleReport(StepContext step, ModulePlan plan)
{
    public void AddStreams(StepResult result, Separation separation)
    {
        var module = plan.Cases[0].Module;
        result.Tables.Add(
            GasStream.AsTable("retentate", plan.Gases, separation.Retentate, ModuleColumns.RetentateOutlet(module, separation))
        );
        result.Tables.Add(GasStream.AsTable("permeate", plan.Gases, separation.Permeate, ModuleColumns.PermeateOutlet(module, separation)));
    }

    /// <summary>Repeats the columns that matter most, so that a summary shows them.</summary>
    public void AddScalars(StepResult result, Separation separation)
    {
        var (fast, slow) = Products(separation);
        string[] names =
        [
            $"permeateFraction.{plan.Gases[fast]}",
            $"permeateRecovery.{plan.Gases[fast]}",
            $"retentateFraction.{plan.Gases[slow]}",
            $"retentateRecovery.{plan.Gases[slow]}",
        ];
        foreach (var name in names)
            result.Scalars.Add(new Scalar(name, "", result[name].Values[0]));
    }

    public void AddProfiles(StepResult result, Separation separation)
    {
        var places = separation.Places;
        double[] positions = [.. places.Select((_, node) => Cells.Position(node, places.Length - 1))];
        List<Column> columns = [new("position", "", positions)];
        var curves = new List<Series>();
        foreach (var (i, gas) in plan.Gases.Index())
        {
            columns.Add(new Column($"feedFraction.{gas}", "", Array.ConvertAll(places, place => place.Feed[i])));
            columns.Add(new Column($"permeateFraction.{gas}", "", Array.ConvertAll(places, place => place.Permeate[i])));
            curves.Add(new Series($"{gas}, feed side", SeriesStyle.Line, positions, columns[^2].Values) { Gas = gas });
            curves.Add(new Series($"{gas}, permeate side", SeriesStyle.Line, positions, columns[^1].Values) { Gas = gas });
        }

        columns.Add(new Column("pressure", "MPa", Array.ConvertAll(places, place => place.FeedPressure)));
        columns.Add(new Column("permeatePressure", "MPa", Array.ConvertAll(places, place => place.PermeatePressure)));
        result.Tables.Add(new Table("profiles", columns));
        var along = new Axis("position", "") { Label = "Share of the area, from the feed's inlet" };
        result.Figures.Add(new Figure("profiles", "Composition along the module", along, new Axis("moleFraction", ""), curves));
        if (plan.Fibers is { } fibers)
        {
            Series[] pressures = [new("", SeriesStyle.Line, positions, columns[fibers.CarryFeed ? ^2 : ^1].Values)];
            result.Figures.Add(new Figure("pressure", "Pressure in the bores", along, new Axis("pressure", "MPa"), pressures));
        }
    }

    public void AddCurves(StepResult result, List<Separation?[]> curves, Separation first)
    {
        var (feed, sweep) = (plan.Cases[0].Module.Feed, plan.Cases[0].Module.Sweep);
        var (fast, slow) = Products(first);
        Figure Draw(string outlet, int gas, Func<Separation, double[]> flowsOf, double added)
        {
            Series Points(string label, SeriesStyle style, Separation?[] points) =>
                new(
                    label,
                    style,
                    Array.ConvertAll(points, point => point is null ? double.NaN : (flowsOf(point)[gas] - added) / feed[gas]),
                    Array.ConvertAll(points, point => point is null ? double.NaN : flowsOf(point)[gas] / flowsOf(point).Sum())
                );
            var series = curves.Select((curve, k) => Points(curves.Count > 1 ? Label(k * curve.Length) : "", SeriesStyle.Line, curve));
            return new Figure(
                outlet,
                $"Purity against recovery of {plan.Gases[gas]} in the {outlet}",
                new Axis("recovery", "") { Label = $"Recovery of {plan.Gases[gas]}" },
                new Axis("moleFraction", "") { Label = $"Mole fraction of {plan.Gases[gas]}" },
                plan.Cases.Count == 1 ? [.. series, Points("", SeriesStyle.Points, [first])] : [.. series]
            );
        }

        result.Figures.Add(Draw("permeate", fast, separation => separation.Permeate, sweep[fast]));
        result.Figures.Add(Draw("retentate", slow, separation => separation.Retentate, 0));
    }

    /// <summary>The gases whose fractions fall most and rise most from the feed to the retentate.</summary>
    private (int OfPermeate, int OfRetentate) Products(Separation separation)
    {
        var feed = plan.Cases[0].Module.Feed;
        var gains = Enumerable
            .Range(0, plan.Feed.Flows.Count)
            .OrderBy(i => separation.Retentate[i] / separation.Retentate.Sum() - feed[i] / feed.Sum())
            .ToList();
        return (gains[0], gains[^1]);
    }

    /// <summary>The conditions of a row in which the rows differ.</summary>
    private string Label(int row)
    {
        Func<ModuleCase, string>[] conditions =
        [
            each => step.Format("temperature", "K", each.Temperature),
            each => step.Format("pressure", "MPa", each.Module.FeedPressure),
            each => "into " + step.Format("permeatePressure", "MPa", each.Module.PermeatePressure),
        ];
        return Series.LabelOf(
            conditions
                .Where(condition => condition(plan.Cases[0]) != condition(plan.Cases[^1]))
                .Select(condition => condition(plan.Cases[row]))
        );
    }
}
