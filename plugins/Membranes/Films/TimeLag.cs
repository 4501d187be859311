namespace PolySorb.Membranes;

/// <summary>
/// Of one gas into a vacuum: lag = (1/J) integral of c w dx, with c the steady content and w the share of the resistance that lies
/// upstream. That is exact for one layer (Frisch), and for any number of layers whose permeabilities are constant.
/// </summary>
internal static class TimeLag
{
    /// <summary>In s.</summary>
    public static double Of(Laminate film, LaminateState state)
    {
        // A resistance is measured by the fall in pressure, since the flux is the same everywhere.
        var feed = state.Sides[0].Upstream[0];
        var integral = 0.0;
        foreach (var (layer, sides) in film.Layers.Zip(state.Sides))
        {
            double Weight(double depth) => 1 - double.Lerp(sides.Upstream[0], sides.Downstream[0], depth) / feed;
            var profile = layer.Material.Profile(sides)!;
            foreach (var (a, b) in profile.Zip(profile.Skip(1)))
            {
                var (wa, wb) = (Weight(a.Depth), Weight(b.Depth));
                integral += layer.Thickness * (b.Depth - a.Depth) * (a.Content * (2 * wa + wb) + b.Content * (wa + 2 * wb)) / 6;
            }
        }

        return integral / (state.Whole.Forward[0] * feed);
    }

    public static IEnumerable<Notice> Review(Laminate film, LaminateState state)
    {
        var dry = state.Sides[0] with { Upstream = [0], Downstream = [0] };
        var changes = film.Layers.Zip(state.Passages, (layer, passage) =>
            Math.Abs(Math.Log(passage.Forward[0] / layer.At(dry).Forward[0]))
        );
        if (film.Layers.Count > 1 && changes.Max() > 0.1)
            yield return Notice.Warning(
                NoticeCodes.Inexact,
                "A layer's permeability changes by over 10 % with pressure, so the time lag is only an estimate."
            );
    }
}
