using System.Text;

namespace PolySorb.Training;

/// <summary>Writes what <see cref="TrainedModel.Parse"/> reads.</summary>
internal static class ModelFile
{
    public static string Text(TrainedModel model)
    {
        var text = new StringBuilder(
            """
            # Written by tools/Training from the isotherms that Gromov compiled in Shorku/rhnet (MIT licence). docs/prediction.md explains it.
            # polymer: name, structure, Tg [K], amorphous density [g/cm3], crystallinity
            # gas: name, structure, molar mass [g/mol], tStar [K], pStar [MPa], rhoStar [g/cm3]
            # A process has a kernel, and its sites: the places of a polymer and a gas in those lists, a mean, its variance and an oddity.

            """.ReplaceLineEndings("\n")
        );
        void Line(params IEnumerable<object> cells) =>
            text.AppendJoin('\t', cells.Select(cell => cell is double ? Invariant($"{cell:G5}") : cell)).Append('\n');
        void Process(string name, GaussianProcess process)
        {
            Line([$"{name} kernel", .. process.Kernel.Logs]);
            foreach (var site in process.Sites)
                Line(name, site.Film, site.Gas, site.Mean, site.Variance, site.Oddity);
        }

        Line("format", TrainedModel.Format);
        foreach (var (name, film) in model.Polymers)
            Line("polymer", name, film.Unit.Smiles, film.Tg, film.Density, film.Crystallinity);
        foreach (var (name, smiles, molarMass, fluid) in model.Gases)
            Line("gas", name, smiles, molarMass, fluid.TStar, fluid.PStar, fluid.RhoStar);
        foreach (var correction in Enum.GetValues<Correction>())
            Process($"{correction}", model.Corrections[(int)correction]);
        Process(nameof(model.Openness), model.Openness);
        return text.ToString();
    }
}
