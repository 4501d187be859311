namespace PolySorb.NetgpNrhb;

/// <summary>Student's t. It is written out here so that this plugin need not carry a numerical library.</summary>
internal static class Student
{
    /// <summary>How many standard errors reach the ends of a 95 % interval.</summary>
    public static double Factor95(int degreesOfFreedom, IRootFinder roots) =>
        roots.Root(t => ChanceWithin(t, degreesOfFreedom) - 0.95, 1.9, 13, 1e-10);

    /// <summary>The chance of a value between -t and t: equations 26.7.3 and 26.7.4 of Abramowitz and Stegun.</summary>
    private static double ChanceWithin(double t, int degreesOfFreedom)
    {
        var angle = Math.Atan(t / Math.Sqrt(degreesOfFreedom));
        var (sin, cos) = Math.SinCos(angle);
        var isOdd = degreesOfFreedom % 2 == 1;
        var chance = isOdd ? 2 / Math.PI * angle : sin;
        var term = isOdd ? 2 / Math.PI * sin * cos : sin * cos * cos / 2;
        for (var k = isOdd ? 1 : 2; k < degreesOfFreedom; k += 2)
        {
            chance += term;
            term *= cos * cos * (k + 1) / (k + 2);
        }
        return chance;
    }
}
