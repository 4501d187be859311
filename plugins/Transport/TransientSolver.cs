using MathNet.Numerics.LinearAlgebra;

namespace PolySorb.Transport;

/// <summary>A film's state at one time, for each gas.</summary>
/// <param name="Uptakes">The mean over the film, in g/g.</param>
/// <param name="Fluxes">Out of the far face, in mol/(cm2 s).</param>
/// <param name="Permeated">The integral of that flux, in mol/cm2.</param>
internal sealed record FilmState(double[] Uptakes, double[] Fluxes, double[] Permeated);

/// <summary>
/// d(content)/dt = d/dx (Q df/dx) in a film whose near face steps to the upstream fugacities. Finite volumes crowd at
/// both faces, and time steps are BDF2 with Newton's method, so the error falls with the square of both spacings.
/// </summary>
internal sealed class TransientSolver
{
    private readonly IMembrane membrane;
    private readonly int gases,
        lastFree;
    private readonly double[] gaps,
        widths,
        scales;
    private readonly double[][] fugacities;
    private readonly LocalTransport[] places;

    /// <summary>A far face that is not sealed is held at the initial fugacities.</summary>
    public TransientSolver(IMembrane membrane, double thickness, double[] initial, bool isFarFaceSealed, int cells)
    {
        this.membrane = membrane;
        gases = initial.Length;
        lastFree = isFarFaceSealed ? cells : cells - 1;
        double Depth(int node) => isFarFaceSealed ? 1 - Math.Cos(Math.PI * node / cells / 2) : (1 - Math.Cos(Math.PI * node / cells)) / 2;
        double[] nodes = [.. Enumerable.Range(0, cells + 1).Select(node => thickness * Depth(node))];
        gaps = [.. nodes.Skip(1).Zip(nodes, (right, left) => right - left)];
        widths = [.. nodes.Select((_, k) => ((k > 0 ? gaps[k - 1] : 0) + (k < cells ? gaps[k] : 0)) / 2)];
        scales = [.. initial.Zip(membrane.UpstreamFugacities, Math.Max)];
        fugacities = [.. nodes.Select((_, k) => (k == 0 ? membrane.UpstreamFugacities : initial).ToArray())];
        places = Array.ConvertAll(fugacities, f => membrane.At(f));
    }

    /// <summary>The state at each time; the first time is zero.</summary>
    public IReadOnlyList<FilmState> Run(double[] times, CancellationToken cancellation)
    {
        var states = new List<FilmState> { new([.. places[1].Uptakes], new double[gases], new double[gases]) };
        double[][] Contents() => Array.ConvertAll(places, place => place.Contents.ToArray());
        var last = Contents();
        var beforeLast = Contents();
        for (var n = 1; n < times.Length; n++)
        {
            cancellation.ThrowIfCancellationRequested();

            // BDF2: y = history + weight dy/dt.
            var ratio = n == 1 ? 0 : (times[n] - times[n - 1]) / (times[n - 1] - times[n - 2]);
            var lag = ratio * ratio / (1 + 2 * ratio);
            var weight = (times[n] - times[n - 1]) * (1 + ratio) / (1 + 2 * ratio);
            double[] History(double[] newer, double[] older) => [.. newer.Zip(older, (y1, y0) => y1 + lag * (y1 - y0))];

            Advance([.. last.Zip(beforeLast, History)], weight);
            beforeLast = last;
            last = Contents();
            double[] fluxes = [.. Enumerable.Range(0, gases).Select(i => Flux(gaps.Length - 1, i))];
            var permeated = History(states[n - 1].Permeated, states[Math.Max(n - 2, 0)].Permeated);
            for (var i = 0; i < gases; i++)
                permeated[i] += weight * fluxes[i];
            states.Add(new FilmState([.. Enumerable.Range(0, gases).Select(MeanUptake)], fluxes, permeated));
        }

        return states;
    }

    private double MeanUptake(int gas) => places.Select((place, k) => place.Uptakes[gas] * widths[k]).Sum() / widths.Sum();

    private double Conductance(int gap, int i) => (places[gap].Conductances[i] + places[gap + 1].Conductances[i]) / (2 * gaps[gap]);

    private double Flux(int gap, int i) => gap < gaps.Length ? Conductance(gap, i) * (fugacities[gap][i] - fugacities[gap + 1][i]) : 0;

    private void Advance(double[][] history, double weight)
    {
        for (var iteration = 0; iteration < 60; iteration++)
        {
            var largest = 0.0;
            foreach (var (k, step) in NewtonSteps(history, weight))
            {
                for (var i = 0; i < gases; i++)
                {
                    // One gas never exceeds its fugacity at a face; in a mixture a fast gas that is displaced can.
                    var next = Math.Clamp(fugacities[k][i] + step[i], 0, gases == 1 ? scales[i] : fugacities[k][i] + scales[i] / 2);
                    largest = Math.Max(largest, Math.Abs(next - fugacities[k][i]) / scales[i]);
                    fugacities[k][i] = next;
                }

                membrane.Update(places[k], fugacities[k]);
            }

            if (largest < 1e-6)
                return;
        }

        throw new NoSolutionException("the concentration front is too steep to be calculated; try a smaller step in pressure");
    }

    /// <summary>Solves the block-tridiagonal Newton system by elimination from the near face.</summary>
    private IEnumerable<(int Node, Vector<double> Step)> NewtonSteps(double[][] history, double weight)
    {
        var slopes = places.Select((_, k) => k > 0 && k <= lastFree ? Slopes(k) : default).ToArray();
        Matrix<double> FluxSlope(int gap, int node) => FluxSlopes(gap, node, slopes[node].Conductance);
        var couplings = new Matrix<double>[lastFree + 1];
        var offsets = new Vector<double>[lastFree + 1];
        for (var k = 1; k <= lastFree; k++)
        {
            var storage = widths[k] / weight;
            var diagonal =
                Matrix<double>.Build.Dense(gases, gases, (i, j) => storage * slopes[k].Content[j][i])
                + FluxSlope(k, k)
                - FluxSlope(k - 1, k);
            var right = Vector<double>.Build.Dense(gases, i =>
                Flux(k - 1, i) - Flux(k, i) - storage * (places[k].Contents[i] - history[k][i])
            );
            if (k > 1)
            {
                var inflow = FluxSlope(k - 1, k - 1);
                diagonal += inflow * couplings[k - 1];
                right += inflow * offsets[k - 1];
            }

            var inverse = diagonal.Inverse();
            offsets[k] = inverse * right;
            couplings[k] = k < lastFree ? inverse * FluxSlope(k, k + 1) : inverse;
        }

        for (var k = lastFree - 1; k >= 1; k--)
            offsets[k] -= couplings[k] * offsets[k + 1];
        return offsets.Index().Skip(1);
    }

    /// <summary>The slope of each gas's flux across a gap, by each fugacity at one of the gap's two nodes.</summary>
    private Matrix<double> FluxSlopes(int gap, int node, double[][] conductanceSlopes)
    {
        var slopes = Matrix<double>.Build.Dense(gases, gases);
        for (var i = 0; i < gases && gap < gaps.Length; i++)
        {
            for (var j = 0; j < gases; j++)
                slopes[i, j] = conductanceSlopes[j][i] * (fugacities[gap][i] - fugacities[gap + 1][i]) / (2 * gaps[gap]);
            slopes[i, i] += node == gap ? Conductance(gap, i) : -Conductance(gap, i);
        }

        return slopes;
    }

    /// <summary>For each fugacity, the slopes of every gas's content and conductance.</summary>
    private (double[][] Content, double[][] Conductance) Slopes(int node)
    {
        var contents = new double[gases][];
        var conductances = new double[gases][];
        var here = places[node];
        for (var j = 0; j < gases; j++)
        {
            var moved = fugacities[node].ToArray();
            var near = new LocalTransport(gases);
            var h = (moved[j] > scales[j] / 2 ? -1e-6 : 1e-6) * scales[j];
            moved[j] += h;
            here.Concentrations.CopyTo(near.Concentrations, 0);
            membrane.Update(near, moved);
            contents[j] = [.. near.Contents.Zip(here.Contents, (there, at) => (there - at) / h)];
            conductances[j] = [.. near.Conductances.Zip(here.Conductances, (there, at) => (there - at) / h)];
        }

        return (contents, conductances);
    }
}
