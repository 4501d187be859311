using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>Hollow fibres, in cm. The membrane's area is their outer one. The viscosity is in MPa s.</summary>
internal sealed record Fibers(double InnerDiameter, double OuterDiameter, double Length, double? Viscosity, bool CarryFeed)
{
    /// <summary>That of air. Methane's is 40 % less, and hydrogen's half of it.</summary>
    private const double UsualViscosity = 1.8e-11;

    private static readonly Setting Inner = Size("innerDiameter", "the inner diameter of a fibre");
    private static readonly Setting Outer =
        Size("outerDiameter", "the outer diameter of a fibre; the area and the permeances refer to the outer surface");
    private static readonly Setting Active = Size("length", "the length of a fibre; give half of it if both ends are open");
    private static readonly Setting Gas = new("viscosity", Quantity, "the viscosity of the gas inside the fibres; 0.018 cP if left out")
    {
        Unit = "cP",
        Positive = true,
    };
    private static readonly Setting Feed = new(
        "feed",
        Text,
        "whether the feed is outside the fibres ('shell') or inside them ('bore'); 'shell' if left out"
    )
    {
        Choices = ["shell", "bore"],
    };

    public static Setting Setting { get; } =
        new("fibers", Group, "the hollow fibres, to calculate the loss of pressure inside them")
        {
            Members = [Inner, Outer, Active, Gas, Feed],
        };

    public static Fibers? Read(SettingValue settings, FlowPattern pattern)
    {
        if (settings[Setting] is not { } json)
            return null;
        var fibers = new Fibers(
            json[Inner]!.Quantity("cm"),
            json[Outer]!.Quantity("cm"),
            json[Active]!.Quantity("cm"),
            json[Gas]?.Quantity("MPa s"),
            json[Feed]?.Text() == "bore"
        );
        if (fibers.InnerDiameter >= fibers.OuterDiameter)
            throw json[Inner]!.Error("the inner diameter must be less than the outer one");
        if (fibers.Viscosity / UsualViscosity is < 0.1 or > 10)
            throw json[Gas]!.Error("a gas has a viscosity of about 0.01 to 0.03 cP; check its unit");
        return pattern == FlowPattern.Mixed || (pattern == FlowPattern.CrossFlow && !fibers.CarryFeed)
            ? throw json.Error("the gas inside the fibres flows along them, so the pattern must be 'co-current' or 'counter-current'")
            : fibers;
    }

    public double Count(double area) => area / (Math.PI * OuterDiameter * Length);

    /// <summary>d(p^2)/dz = 256 R T mu flow / (pi d^4 N), for an ideal gas in laminar flow.</summary>
    public Bores BoresAt(double temperature, bool isKnownAtInlet)
    {
        var viscosity = Viscosity ?? UsualViscosity;
        var friction = 256 * PhysicalConstants.R * temperature * viscosity * Length / (Math.PI * Math.Pow(InnerDiameter, 4) * Count(1));
        return new Bores(friction, CarryFeed, CarryFeed || isKnownAtInlet);
    }

    private static Setting Size(string name, string help) => new(name, Quantity, help) { Unit = "cm", Positive = true, Required = true };
}
