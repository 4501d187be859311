namespace PolySorb.Tests.Reduction;

/// <summary>
/// A film of 100 µm and 2 cm2 before a closed volume at 35 °C, by explicit finite differences, which share nothing with the
/// series that the product uses. Pressures are in mbar.
/// </summary>
internal sealed record SimulatedMembrane(Func<double, double> Feed, double Seconds)
{
    public const double Diffusivity = 1e-8,
        Barrers = 10,
        Lag = 1e-4 / (6 * Diffusivity);

    private const int Cells = 40;

    public double VolumeCm3 { get; init; } = 30;

    public double LeakPerSecond { get; init; }

    public double Interval { get; init; } = 50;

    /// <summary>The diffusivity is larger by exp(this) at 2 bar.</summary>
    public double Plasticisation { get; init; }

    /// <summary>The steady rise per second at 2 bar into a vacuum.</summary>
    public double Rise => 2000 * Conductance;

    private double Conductance => Barrers * 1e-10 * 2 / 0.01 * (76 / 1013.25) * 1013.25 * (308.15 / 273.15) / VolumeCm3;

    /// <summary>Time, downstream pressure and feed.</summary>
    public List<double[]> Readings()
    {
        const double Width = 0.01 / Cells;
        var steps = (int)Math.Ceiling(Interval * Diffusivity * Math.Exp(Plasticisation) / (0.2 * Width * Width));
        var tick = Interval / steps;
        var film = new double[Cells + 1];
        var potential = new double[Cells + 1];
        var rows = new List<double[]>();
        for (var reading = 0; reading * Interval <= Seconds; reading++)
        {
            var time = reading * Interval;
            rows.Add([time, film[Cells] + LeakPerSecond * time, Feed(time)]);
            for (var step = 0; step < steps; step++)
            {
                film[0] = Feed(time + (step + 0.5) * tick);
                for (var i = 0; i <= Cells; i++)
                    potential[i] = Plasticisation == 0 ? film[i] : 2000 * Math.Exp(Plasticisation * film[i] / 2000) / Plasticisation;
                for (var i = 1; i < Cells; i++)
                    film[i] += Diffusivity * tick / (Width * Width) * (potential[i - 1] - 2 * potential[i] + potential[i + 1]);
                film[Cells] += tick * Conductance * Cells * (4 * potential[Cells - 1] - 3 * potential[Cells] - potential[Cells - 2]) / 2;
            }
        }

        return rows;
    }
}
