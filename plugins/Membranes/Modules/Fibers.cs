using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>Hollow fibres, in cm. The membrane's area is their outer one. The viscosity is in MPa s.</summary>
internal sealed record Fibers(double InnerDiameter, double OuterDiameter, double Length, double? Viscosity, bool CarryFeed)
{
    /// <summary>That of air. Methane's is 40 % less, and hydrogen's half of it.</summary>
    private const double UsualViscosity = 1.8e-11;

    private static readonly Setting Inner = Size("innerDiameter", "of a fibre");
    private static readonly Setting Outer = Size("outerDiameter", "the area and the permeances refer to it");
    private static readonly Setting Active = Size("length", "of a fibre, or half of it where both its ends are open");
    private static readonly Setting Gas = new("viscosity", Quantity, "of the gas in the bores; 0.018 cP if left out")
    {
        Unit = "cP",
        Positive = true,
    };
    private static readonly Setting Feed = new("feed", Text, "the side that the feed is on; 'shell' if left out")
    {
        Choices = ["shell", "bore"],
    };

    public static Setting Setting { get; } =
        new("fibers", Group, "hollow fibres, in whose bores pressure is lost") { Members = [Inner, Outer, Active, Gas, Feed] };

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
            ? throw json.Error("the gas in the bores flows along them, so the pattern must be 'co-current' or 'counter-current'")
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
