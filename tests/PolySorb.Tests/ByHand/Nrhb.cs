using System.Numerics;
using static PolySorb.Tests.ByHand.Numerical;

namespace PolySorb.Tests.ByHand;

/// <summary>A substance as Baldanza's thesis lists it. Sites are counted for each <see cref="SiteMass"/> grams.</summary>
internal sealed record Segment(double MolarMass, double EnergyH, double EnergyS, double Volume, double Shape, double VolumeSlope = 0.15e-3)
{
    private const double Polymer = double.PositiveInfinity;

    public static Segment CO2 { get; } = new(44.01, 3468.4, -4.5855, 0.79641, 0.909) { SiteMass = 44.01, Acceptors = ["CO2", "CO2"] };

    public static Segment CH4 { get; } = new(16.043, 1956.2, -0.9181, 2.12519, 0.961, -0.412e-3);

    public static Segment H2O { get; } =
        new(18.015, 5336.5, -6.5057, 0.97034, 0.861, -0.3e-3)
        {
            SiteMass = 18.015,
            Donors = ["H2O", "H2O"],
            Acceptors = ["H2O", "H2O"],
        };

    public static Segment PEI { get; } = new(Polymer, 6775.3, 5.503, 0.7228, 0.743);

    public static Segment PMMA { get; } = new(Polymer, 6398.5, 4.8071, 0.79954, 0.843) { Flex = 3011, States = 5 };

    public static Segment PSf { get; } = new(Polymer, 6602.7, 3.5470, 0.75806, 0.693);

    public static Segment PH { get; } =
        new(Polymer, 6732.4, 2.1049, 0.82794, 0.7592)
        {
            SiteMass = 284.35,
            Donors = ["OH"],
            Acceptors = ["OH", "O", "O"],
        };

    public static Segment PA66 { get; } =
        new(Polymer, 7690.7, 0.1161, 0.8923, 0.783)
        {
            SiteMass = 226.32,
            Donors = ["NH", "NH"],
            Acceptors = ["NH", "NH", "CO", "CO", "CO", "CO"],
            Flex = 838,
            States = 4,
        };

    public double SiteMass { get; init; } = 1;

    public string[] Donors { get; init; } = [];

    public string[] Acceptors { get; init; } = [];

    public double Flex { get; init; }

    public double States { get; init; }

    public double VolumeAt(double t) => Volume + VolumeSlope * (t - 298.15);

    public double EnergyAt(double t) => (EnergyH + EnergyS * (t - 298.15)) / (5 * R * t);
}

/// <summary>NRHB by plain substitution. The kij are those of the pairs (0,1), (0,2) and (1,2).</summary>
internal sealed class Nrhb(Segment[] parts, params double[] kij) : Equation([.. parts.Select(part => part.MolarMass)])
{
    private const double Z = 10;
    private const double Cell = 9.75;

    private static readonly Dictionary<(string Donor, string Acceptor), (double Energy, double Entropy)> Bonds = new()
    {
        [("H2O", "H2O")] = (-16100, -14.7),
        [("OH", "OH")] = (-22500, -27.5),
        [("OH", "O")] = (-19000, -24),
        [("OH", "CO2")] = (-11250, -13.75),
        [("NH", "NH")] = (-8500, -10.25),
        [("NH", "CO")] = (-9176, -6.94),
        [("NH", "H2O")] = (-10019, -4.69),
        [("H2O", "NH")] = (-10019, -4.69),
        [("H2O", "CO")] = (-11736, -2.31),
    };

    private int Hole => parts.Length;

    public override double ClosePacked(double t, int component) => 1 / parts[component].VolumeAt(t);

    public override Complex Helmholtz(double t, Complex[] c)
    {
        var (rho, u, total, g) = Contacts(t, c);
        var a = (1 - rho) * Complex.Log(1 - rho) + rho - Z / 2 * (total * Complex.Log(total) - total + 1);
        for (var i = 0; i <= Hole; i++)
            a += Z * u[i] * (Complex.Log(g[i]) - Energy(t, i, i) / 2);
        var (bonds, logarithms, _) = HydrogenBonds(t, c);
        return (a + bonds + logarithms) / Cell;
    }

    public override double Entropy(double t, double[] c)
    {
        var complex = Array.ConvertAll(c, value => (Complex)value);
        var (rho, u, total, g) = Contacts(t, complex);
        var (bonds, logarithms, energy) = HydrogenBonds(t, complex);
        var s = -(1 - rho) * Complex.Log(1 - rho) + Z / 2 * total * Complex.Log(total) - bonds + energy - logarithms;
        var states = parts[^1].States;
        for (var i = 0; i < Hole; i++)
        {
            var o = c[i] * parts[i].VolumeAt(t);
            var n = Cell * c[i] / parts[i].MolarMass;
            var lnUnflexed = -Math.Log(1 + (states - 2) * Math.Exp(-parts[i].Flex / (R * t)));
            s += o * (Z / 2 * (1 - parts[i].Shape) - 1) + (n > 0 ? n * (1 + Math.Log(states / n)) : 0) - (o - 2 * n) * lnUnflexed;
        }

        for (var i = 0; i <= Hole; i++)
        {
            for (var j = 0; j <= Hole; j++)
                s -= Z / 2 * u[i] * u[j] / total * g[i] * g[j] * Tau(t, i, j) * Complex.Log(g[i] * g[j] * Tau(t, i, j));
        }

        return s.Real;
    }

    /// <summary>R T z q_1 e_1p theta_p Gamma_1p of one gas in the dry polymer.</summary>
    public double ContactEnergy(double t, double density)
    {
        var (_, u, total, g) = Contacts(t, [0, density]);
        var q = parts[0].Shape * parts[0].MolarMass * parts[0].VolumeAt(t) / Cell;
        return R * t * Z * q * Energy(t, 0, 1) * (u[1] / total * g[0] * g[1]).Real * Tau(t, 0, 1);
    }

    private double Energy(double t, int i, int j) =>
        i == Hole || j == Hole ? 0 : (i == j ? 1 : 1 - kij[i + j - 1]) * Math.Sqrt(parts[i].EnergyAt(t) * parts[j].EnergyAt(t));

    private double Tau(double t, int i, int j) => Math.Exp(Energy(t, i, j) - (Energy(t, i, i) + Energy(t, j, j)) / 2);

    private (Complex Rho, Complex[] U, Complex Total, Complex[] G) Contacts(double t, Complex[] c)
    {
        var rho = parts.Select((part, i) => c[i] * part.VolumeAt(t)).Aggregate(Complex.Add);
        Complex[] u = [.. parts.Select((part, i) => c[i] * part.VolumeAt(t) * part.Shape), 1 - rho];
        var total = u.Aggregate(Complex.Add);
        var weights = new Complex[u.Length, u.Length];
        for (var k = 0; k < weights.Length; k++)
            weights[k / u.Length, k % u.Length] = u[k % u.Length] / total * Tau(t, k / u.Length, k % u.Length);
        return (rho, u, total, FixedPoint(weights, 0));
    }

    /// <summary>Solves x_i (offset + sum_j w_ij x_j) = 1, with each step halved.</summary>
    private static Complex[] FixedPoint(Complex[,] weights, double offset)
    {
        var x = Enumerable.Repeat(Complex.One, weights.GetLength(0)).ToArray();
        var change = 1.0;
        for (var round = 0; round < 5000 && change > 1e-15; round++)
        {
            change = 0;
            for (var i = 0; i < x.Length; i++)
            {
                Complex sum = offset;
                for (var j = 0; j < x.Length; j++)
                    sum += weights[i, j] * x[j];
                var step = (1 / sum - x[i]) / 2;
                x[i] += step;
                change = Math.Max(change, Math.Abs(step.Real / x[i].Real) + 1e27 * Math.Abs(step.Imaginary));
            }
        }

        return x;
    }

    /// <summary>The sums of B, of D ln X and A ln Y, and of B energy / RT.</summary>
    private (Complex Bonds, Complex Logarithms, Complex Energy) HydrogenBonds(double t, Complex[] c)
    {
        var sites = new List<(string Name, bool IsDonor, Complex Count)>();
        foreach (var (i, part) in parts.Index())
        {
            foreach (var (name, count) in part.Donors.CountBy(name => name))
                sites.Add((name, true, count * Cell * c[i] / part.SiteMass));
            foreach (var (name, count) in part.Acceptors.CountBy(name => name))
                sites.Add((name, false, count * Cell * c[i] / part.SiteMass));
        }

        var weights = new Complex[sites.Count, sites.Count];
        var formed = new List<(int Donor, int Acceptor, double Energy)>();
        for (var k = 0; k < weights.Length; k++)
        {
            var (d, a) = Math.DivRem(k, sites.Count);
            if (!sites[d].IsDonor || sites[a].IsDonor || !Bonds.TryGetValue((sites[d].Name, sites[a].Name), out var bond))
                continue;
            var strength = Math.Exp(-(bond.Energy - t * bond.Entropy) / (R * t));
            weights[d, a] = strength * sites[a].Count;
            weights[a, d] = strength * sites[d].Count;
            formed.Add((d, a, bond.Energy / (R * t)));
        }

        var free = FixedPoint(weights, 1);
        Complex bonds = 0;
        Complex energy = 0;
        foreach (var (d, a, ofBond) in formed)
        {
            var count = weights[d, a] * sites[d].Count * free[d] * free[a];
            bonds += count;
            energy += count * ofBond;
        }

        return (bonds, sites.Select((site, k) => site.Count * Complex.Log(free[k])).Aggregate(Complex.Zero, Complex.Add), energy);
    }
}
