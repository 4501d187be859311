using Newtonsoft.Json.Linq;
using PolySorb.Data;
using static System.FormattableString;
using static PolySorb.DataQuantities;

namespace PolySorb.Authoring;

/// <summary>Studies for a signal against time.</summary>
internal sealed class SignalDrafts(DraftData data, DraftSample sample, DraftHints hints)
{
    private const string Kinetics = "Fickian kinetics of a film open on both faces",
        PressureRise = "time lag of a downstream pressure rise";

    /// <summary>A run whose temperature spans more is a scan, or holds one.</summary>
    private const double ScanKelvins = 10;

    public IEnumerable<Draft> All()
    {
        var columns = data.Survey.Columns.Where(column => column.Values is not null && !column.Source.IsFromTitles).ToList();
        columns.RemoveAll(column => IsIn(column, Time) || IsIn(column, Temperature));
        var stated = hints.OfSignal()["signal"]?.ToString();
        if (stated is not null)
            columns.RemoveAll(column => !data.Survey.Table.Named(stated).Contains(column.Source));
        else if (data.Amount is not null || data.Has(Mass))
            yield return OfFilm("kinetics", Kinetics, null);
        if (columns.FindAll(column => column.Unit.StartsWith("ppm", StringComparison.Ordinal)) is [var trace])
            yield return OfFilm("time-lag", "time lag of a sweep-gas signal", trace);
        var gauges = columns.FindAll(column => IsIn(column, Pressure));
        double Highest(ColumnSurvey gauge) => Unit.Parse(gauge.Unit).Convert(gauge.Range?.To ?? 0, Unit.Parse(Pressure.Unit));
        if (gauges.Count == 2 || (gauges.Count == 1 && columns.Count == 1))
            yield return OfFilm("time-lag", PressureRise, gauges.MinBy(Highest));
        else if (columns is [var signal])
            yield return OfFilm("kinetics", Kinetics, signal);
    }

    private static bool IsIn(ColumnSurvey column, DataQuantity quantity) =>
        column.Holds?.Quantity == quantity || (Unit.TryParse(column.Unit, out var unit) && unit.Measures(quantity));

    private Draft OfFilm(string run, string subject, ColumnSurvey? signal)
    {
        if (run == "kinetics")
            RefuseScan();
        var step = new JObject
        {
            ["run"] = run,
            ["data"] = Draft.DataName,
            ["thickness"] = hints.Thickness ?? "1 m",
        };
        if (signal is not null)
            step["signal"] = DraftData.NameOf(signal.Source);
        step.Merge(hints.OfSignal());
        var draft = new Draft(subject, step);
        sample.AddKnown(draft);
        if (hints.Thickness is not null)
            return draft;
        draft.Assumed.Add("placeholder thickness, so the diffusivity is not the sample's");
        draft.Notes.Add(
            "ASSUMED: the thickness is not known, so an obviously wrong placeholder of 1 m is used. The diffusivity is proportional to "
                + "the square of the thickness, so it has no meaning until you give the real thickness (on the command line: --thickness)."
        );
        return draft;
    }

    /// <summary>A thermobalance's programme may hold a sorption curve, but only its owner knows in which of the steady parts.</summary>
    private void RefuseScan()
    {
        if (data.First(Temperature) is not { } thermometer)
            return;

        // Instruments mark events with rows whose time is out of order.
        var readings = new List<(double Second, double Kelvin)>();
        foreach (var (second, kelvin) in data.ValuesOf(data.First(Time)!).Zip(data.ValuesOf(thermometer)))
        {
            if (second >= (readings.Count == 0 ? 0 : readings[^1].Second) && double.IsFinite(kelvin))
                readings.Add((second, kelvin));
        }

        var seconds = readings.ConvertAll(reading => reading.Second).ToArray();
        var kelvins = readings.ConvertAll(reading => reading.Kelvin).ToArray();
        if (kelvins.Length == 0 || kelvins.Max() - kelvins.Min() <= ScanKelvins)
            return;
        var shortest = 0.05 * (seconds[^1] - seconds[0]);

        // From the end backwards, since a temperature settles only late in its part.
        var parts = new List<string>();
        for (int last = seconds.Length - 1, first = last; last > 0; last = --first)
        {
            while (first > 0 && Math.Abs(kelvins[first - 1] - kelvins[last]) <= 1)
                first--;
            var from = Math.Ceiling(seconds[first]);
            if (last - first >= 10 && seconds[last] - from >= shortest)
                parts.Insert(0, Invariant($"--where \"time={from} s..{Math.Floor(seconds[last])} s\" (at {kelvins[last] - 273.15:F0} °C)"));
        }

        var span = Invariant($"the temperature runs from {kelvins.Min() - 273.15:F0} to {kelvins.Max() - 273.15:F0} °C");
        throw Refusal.Of(
            $"{data.Definition["file"]}: {span}, but a sorption curve needs a constant temperature. "
                + (
                    parts.Count == 0
                        ? "No part of this run is steady, so it contains no such curve; "
                            + "add a step at constant temperature to the instrument's programme"
                        : "Use \"where\" to choose the part in which the gas was let in. "
                            + $"On the command line, that is {string.Join(" or ", parts.Take(8))}"
                )
        );
    }
}
