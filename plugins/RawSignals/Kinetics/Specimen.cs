using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

internal enum Shape
{
    Film,
    Cylinder,
    Sphere,
}

/// <summary>A sample's shape, with the distance (cm) from its open surface to its innermost point, and Crank's solutions for it.</summary>
internal sealed record Specimen(Shape Shape, double Depth)
{
    private static readonly Setting Geometry = new("geometry", Text, "the shape of the sample; 'film' if left out")
    {
        Choices = ["film", "cylinder", "sphere"],
    };
    private static readonly Setting Thickness = new("thickness", Quantity, "the thickness of a film") { Unit = "cm", Positive = true };
    private static readonly Setting Radius = new("radius", Quantity, "the radius of a cylinder or sphere") { Unit = "cm", Positive = true };
    private static readonly double[] FirstBesselZeros = [2.404825557695773, 5.520078110286311, 8.653727912911013, 11.79153443901428];

    private static readonly Setting Faces = new("faces", Count, "how many faces of a film are open to the gas: 1 or 2; 2 if left out");

    public static IReadOnlyList<Setting> Settings { get; } = [Geometry, Thickness, Faces, Radius];

    /// <summary>Each mode of diffusion has this over its eigenvalue squared as its share.</summary>
    private int Weight =>
        Shape switch
        {
            Shape.Film => 2,
            Shape.Cylinder => 4,
            _ => 6,
        };

    public static Specimen Read(SettingValue settings)
    {
        var shape = Enum.Parse<Shape>(settings[Geometry]?.Text() ?? "film", ignoreCase: true);
        if ((shape == Shape.Film ? settings[Radius] : settings[Thickness] ?? settings[Faces]) is { } misplaced)
            throw misplaced.Error(
                "this key does not fit the sample's shape: a film has a 'thickness' and 'faces'; "
                    + "a cylinder or sphere has a 'geometry' and a 'radius'"
            );
        return new Specimen(
            shape,
            shape == Shape.Film
                ? settings.Required(Thickness).Quantity("cm") / OpenFaces(settings)
                : settings.Required(Radius).Quantity("cm")
        );
    }

    private static int OpenFaces(SettingValue settings)
    {
        var faces = settings[Faces]?.Count() ?? 2;
        return faces is 1 or 2 ? faces : throw settings[Faces]!.Error("a film has 1 or 2 open faces");
    }

    /// <summary>M(t) / M(infinity) after a step at time zero.</summary>
    public double Fraction(double diffusivity, double time)
    {
        var tau = diffusivity * Math.Max(time, 0) / (Depth * Depth);
        var root = Math.Sqrt(tau / Math.PI);

        // At short times the error-function series needs its first terms only.
        if (tau < (Shape == Shape.Cylinder ? 5e-4 : 0.025))
            return Shape switch
            {
                Shape.Film => 2 * root,
                Shape.Sphere => 6 * root - 3 * tau,
                _ => 4 * root - tau - tau * root / 3 - tau * tau / 8,
            };

        var remaining = 0.0;
        for (var n = 1; ; n++)
        {
            var squared = Math.Pow(Eigenvalue(n), 2);
            if (!(squared * tau < 36))
                break;
            remaining += Weight / squared * Math.Exp(-squared * tau);
        }

        return 1 - remaining;
    }

    /// <summary>
    /// The same where the surface relaxes as 1 - exp(-rate t), after Long and Richman. Each mode, of rate k and share w, lags behind the
    /// surface by w rate (exp(-rate t) - exp(-k t)) / (k - rate).
    /// </summary>
    public double FractionUnderRelaxingSurface(double diffusivity, double rate, double time)
    {
        const int MostModes = 2000;
        if (!(time > 0) || double.IsPositiveInfinity(time))
            return time > 0 ? 1 : 0;
        var surface = rate * time;
        var tau = diffusivity * time / (Depth * Depth);
        var lag = 0.0;
        for (var n = 1; n <= MostModes; n++)
        {
            var squared = Math.Pow(Eigenvalue(n), 2);
            var gap = Math.Abs(squared * tau - surface);
            var term = Weight / squared * surface * Math.Exp(-Math.Min(squared * tau, surface));
            term *= gap < 1e-5 ? 1 - gap / 2 : (1 - Math.Exp(-gap)) / gap;
            lag += term;
            if (term < 1e-11)
                break;
        }

        return 1 - Math.Exp(-surface) - lag;
    }

    private double Eigenvalue(int n)
    {
        if (Shape != Shape.Cylinder)
            return (Shape == Shape.Film ? n - 0.5 : n) * Math.PI;
        if (n <= FirstBesselZeros.Length)
            return FirstBesselZeros[n - 1];

        // McMahon's expansion of the zeros of J0.
        var b = (n - 0.25) * Math.PI;
        return b + 1 / (8 * b) - 31 / (384 * Math.Pow(b, 3)) + 3779 / (15360 * Math.Pow(b, 5));
    }
}
