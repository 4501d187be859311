using static PolySorb.PhysicalConstants;

namespace PolySorb.Training;

/// <summary>
/// The preset's uptake of one gas, written out by hand. Training asks for it a hundred million times, and the engine would bind a
/// model for each. The cross-validation runs the engine itself.
/// </summary>
internal readonly struct QuickSorption(Film film, Penetrant gas, PairValues pair, double temperature)
{
    private readonly double gasSites = 1 / gas.Fluid.SiteVolume,
        polymerSites = 1 / pair.Polymer.SiteVolume,
        rt = R * temperature,
        cross = Math.Sqrt(gas.Fluid.PStar * pair.Polymer.PStar) * (1 - pair.KijAt35 - pair.KijSlope * (temperature - PairValues.Kelvin35));

    /// <summary>In g/g of the amorphous part; NaN where the polymer dissolves.</summary>
    public double Uptake(double pressure, double fugacity)
    {
        var self = this;
        var lnFugacity = Math.Log(fugacity);

        // Amounts are shares of the volume that gas and polymer would fill when close-packed.
        (double Gas, double Polymer) Rubber(double share) =>
            self.Packing(share, pressure) is var rho ? (share * rho, (1 - share) * rho) : default;
        var (dissolved, polymer) = Solve(Rubber, lnFugacity, 0.97);
        var relaxed = film.Relaxed(temperature);
        if (relaxed < 1 && polymer > 0)
        {
            var dry = film.GlassDensity(temperature) / pair.Polymer.RhoStar;
            var swelling = pair.PartialVolume / gas.Volume;
            var glass = Solve(held => (held, dry * (1 - swelling * held)), lnFugacity, Math.Min(0.9, (1 - dry) / (1 - dry * swelling)));
            if (glass.Polymer < polymer)
            {
                var blend = double.Lerp(glass.Polymer, polymer, relaxed);
                (dissolved, polymer) = relaxed == 0 ? glass : Solve(held => (held, blend), lnFugacity, 1 - blend);
            }
        }

        return dissolved * gas.Fluid.RhoStar / (polymer * pair.Polymer.RhoStar);
    }

    /// <summary>The first state along a path from zero uptake that has this fugacity, by the Illinois method in the logarithm.</summary>
    private (double Gas, double Polymer) Solve(Func<double, (double Gas, double Polymer)> path, double lnFugacity, double end)
    {
        var self = this;
        double Excess(double x) => self.LnFugacity(path(end / (1 + Math.Exp(-x)))) - lnFugacity;
        var low = (X: -25.0, Y: Excess(-25));
        var high = (X: Math.Min(low.X - low.Y, -3), Y: 0.0);
        for (high.Y = Excess(high.X); high.Y < 0 && high.X < 12; high.Y = Excess(high.X))
        {
            low = high;
            high.X += Math.Clamp(-1.5 * high.Y, 0.05, 0.7) + Math.Max(0, 0.2 * (high.X + 2));
        }

        if (!(high.Y >= 0))
            return (double.NaN, double.NaN);
        for (var i = 0; i < 60 && Math.Abs(high.Y) > 1e-9; i++)
        {
            var x = high.X - high.Y * (high.X - low.X) / (high.Y - low.Y);
            var y = Excess(x);
            low = y * high.Y < 0 ? high : (low.X, low.Y / 2);
            high = (x, y);
        }

        return path(end / (1 + Math.Exp(-high.X)));
    }

    private double LnFugacity((double Gas, double Polymer) state)
    {
        var rho = state.Gas + state.Polymer;
        var lnHoles = Math.Log(1 - rho);
        var sites = state.Gas * gasSites + state.Polymer * polymerSites;
        var cavity = ((1 / rho - 1) * lnHoles + 1) * gasSites - sites * (lnHoles / rho + 1) / rho;
        return Math.Log(state.Gas / gas.Volume * rt)
            + gas.Volume * (cavity - 2 * (state.Gas * gas.Fluid.PStar + state.Polymer * cross) / rt);
    }

    /// <summary>The densest root at a share of gas, by Newton's method from above.</summary>
    private double Packing(double share, double pressure)
    {
        var sites = rt * (share * gasSites + (1 - share) * polymerSites);
        var cohesion = share * share * gas.Fluid.PStar + 2 * share * (1 - share) * cross + (1 - share) * (1 - share) * pair.Polymer.PStar;
        var molecules = rt * share / gas.Volume;
        var rho = 1 - Math.Exp(-1 - (pressure + cohesion) / sites);
        for (var (i, step) = (0, 1.0); i < 50 && Math.Abs(step) > 1e-7; i++, rho -= step)
        {
            var excess = molecules * rho - sites * (Math.Log(1 - rho) + rho) - cohesion * rho * rho - pressure;
            step = excess / (molecules + sites * rho / (1 - rho) - 2 * cohesion * rho);
        }

        return rho;
    }
}
