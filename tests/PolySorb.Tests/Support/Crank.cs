namespace PolySorb.Tests.Support;

/// <summary>The plain series of Crank, The Mathematics of Diffusion, summed by brute force. Tau is D t over thickness or radius squared.</summary>
internal static class Crank
{
    private static readonly double[] BesselZeros =
    [
        .. Enumerable
            .Range(1, 300)
            .Select(n =>
                MathNet.Numerics.RootFinding.Brent.FindRoot(
                    x => MathNet.Numerics.SpecialFunctions.BesselJ(0, x),
                    (n - 0.5) * Math.PI,
                    n * Math.PI,
                    1e-13
                )
            ),
    ];

    public static double Film(double tau) => Uptake(tau, 8, n => (2 * n - 1) * Math.PI);

    public static double Cylinder(double tau) => Uptake(tau, 4, n => BesselZeros[n - 1]);

    public static double Sphere(double tau) => Uptake(tau, 6, n => n * Math.PI);

    /// <summary>The flux out of a membrane over its steady value.</summary>
    public static double Flux(double tau) =>
        tau == 0 ? 0 : 1 + 2 * Terms.Sum(n => Math.Pow(-1, n) * Math.Exp(-Math.Pow(n * Math.PI, 2) * tau));

    /// <summary>The integral of <see cref="Flux"/> over tau.</summary>
    public static double Permeated(double tau) =>
        tau == 0
            ? 0
            : tau - 1.0 / 6 - 2 * Terms.Sum(n => Math.Pow(-1, n) * Math.Exp(-Math.Pow(n * Math.PI, 2) * tau) / Math.Pow(n * Math.PI, 2));

    private static IEnumerable<int> Terms => Enumerable.Range(1, 300);

    private static double Uptake(double tau, double weight, Func<int, double> eigenvalue) =>
        tau <= 0 ? 0 : 1 - Terms.Select(eigenvalue).Sum(root => weight / (root * root) * Math.Exp(-root * root * tau));
}
