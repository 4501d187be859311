namespace PolySorb.Membranes;

/// <summary>
/// A module as well-mixed cells in series, solved by Newton's method. The unknowns are logarithms, so no flow can be negative and a trace
/// is as exact as the rest. A cell has each gas's flow n and v out of its two sides, the module's area, and the pressure in the bores.
/// </summary>
internal sealed class Cells
{
    private const int MostIterations = 40;

    /// <summary>Each cell gets this share of a gas's feed anew, so that a gas which has all permeated does not underflow.</summary>
    private const double Floor = 1e-40;

    private readonly Module module;
    private readonly Passage[] passages;
    private readonly double[] shares;
    private readonly int gases,
        width;
    private readonly double[] values;
    private double[] logs;

    /// <param name="module">Its streams.</param>
    /// <param name="count">How many cells.</param>
    /// <param name="passageAt">The membrane, by the share of the area that lies before a place.</param>
    public Cells(Module module, int count, Func<double, Passage> passageAt)
    {
        this.module = module;
        Count = count;
        gases = module.Gases;
        width = 2 * gases + (module.Bores is null ? 1 : 2);
        shares = new double[count];
        passages = new Passage[count];
        for (var k = 0; k < count; k++)
        {
            shares[k] = Position(k + 1, count) - Position(k, count);
            passages[k] = passageAt(Position(k + 0.5, count));
        }

        logs = new double[count * width];
        values = new double[logs.Length];
    }

    public int Count { get; }

    public double Area => values[AreaAt(0)];

    /// <summary>The area that would pass the whole feed, if that kept its composition.</summary>
    public double AreaScale => module.Feed.Sum() / InletFluxes.Sum();

    public double[] Retentate => values[Feed(Count - 1)..Permeate(Count - 1)];

    /// <summary>A sweep is taken to keep the permeate's side empty.</summary>
    private double[] InletFluxes =>
        passages[0].OwnFluxes(
            Array.ConvertAll(module.Feed, flow => module.FeedPressure * flow / module.Feed.Sum()),
            module.Sweep.Sum() > 0 ? 0 : module.PermeatePressure
        );

    /// <summary>The share of the area before a boundary. The cells are smallest at the two ends, where profiles are steepest.</summary>
    public static double Position(double boundary, int count) => (1 - Math.Cos(Math.PI * boundary / count)) / 2;

    /// <summary>All that leaves the permeate's side.</summary>
    public double[] Collected()
    {
        var sum = new double[gases];
        for (var k = 0; k < Count; k++)
        {
            var flowsIntoNextCell = module.TowardsSweep != 0 && IsCell(k - module.TowardsSweep);
            if (flowsIntoNextCell)
                continue;
            for (var i = 0; i < gases; i++)
                sum[i] += values[Permeate(k) + i];
        }

        return sum;
    }

    public Place PlaceOf(int k)
    {
        var (feedFlow, permeateFlow) = (Total(Feed(k)), Total(Permeate(k)));
        var (high, low) = Pressures(k);
        return new Place(
            Array.ConvertAll(values[Feed(k)..Permeate(k)], flow => flow / feedFlow),
            Array.ConvertAll(values[Permeate(k)..AreaAt(k)], flow => flow / permeateFlow),
            high,
            low
        );
    }

    /// <summary>The value that a target's quantity has now.</summary>
    public double Reached(Target target)
    {
        if (target.Kind == TargetKind.Area)
            return Area;
        var flow = target.Gas is { } gas ? values[Feed(Count - 1) + gas] : Total(Feed(Count - 1));
        return target.Kind == TargetKind.Flow ? flow : flow / Total(Feed(Count - 1));
    }

    /// <summary>A start for so small an area that the feed hardly changes.</summary>
    public void StartSmall(double area)
    {
        var fluxes = InletFluxes;
        for (var k = 0; k < Count; k++)
        {
            var passed = ShareDrainedBy(k);
            for (var i = 0; i < gases; i++)
            {
                logs[Feed(k) + i] = Math.Log(module.Feed[i]);
                logs[Permeate(k) + i] = Math.Log(module.Sweep[i] + passed * area * fluxes[i]);
            }

            logs[AreaAt(k)] = Math.Log(area);
            if (module.Bores is { } bores)
                logs[BoreAt(k)] = Math.Log(
                    bores.CarryFeed ? module.FeedPressure : Math.Max(module.PermeatePressure, 1e-3 * module.FeedPressure)
                );
        }
    }

    /// <summary>A start from a solution with as many cells, or fewer.</summary>
    public void StartFrom(Cells other)
    {
        for (var k = 0; k < Count; k++)
        {
            var from = k * other.Count / Count;
            other.logs.AsSpan(from * width, width).CopyTo(logs.AsSpan(k * width));
            if (module.Sweep.Sum() > 0)
                continue;
            for (var i = 0; i < gases; i++)
                logs[Permeate(k) + i] += Math.Log(ShareDrainedBy(k) / other.ShareDrainedBy(from));
        }
    }

    /// <summary>From the present state. Where it fails, that state stays.</summary>
    public bool TrySolve(Target target)
    {
        var start = (double[])logs.Clone();
        using var jacobian = new BandMatrix(logs.Length, width);
        var residuals = new double[logs.Length];
        var lnTrace = Math.Log(1e-7 * module.Feed.Sum());
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            jacobian.Clear();
            Exponentiate();
            for (var k = 0; k < Count; k++)
            {
                Balances(k, residuals, jacobian);
                Size(k, target, residuals, jacobian);
                if (module.Bores is { } bores)
                    PressureLoss(k, bores, residuals, jacobian);
            }

            jacobian.Solve(residuals);
            var largest = 0.0;
            var damping = 1 / Math.Max(1, Math.Abs(residuals[AreaAt(0)]));
            for (var j = 0; j < logs.Length; j++)
            {
                largest = Math.Max(largest, Math.Abs(residuals[j]));

                // A trace moves nothing else, so it may move far at once.
                var belowTrace = j % width < 2 * gases ? lnTrace - logs[j] : 0;
                logs[j] += Math.Clamp(-damping * residuals[j], belowTrace > 0 ? -30 : -3, Math.Max(3, belowTrace));
            }

            if (!double.IsFinite(largest))
                break;

            // The convergence is quadratic, so this step has left an error of its own square.
            if (largest < 3e-7)
            {
                Exponentiate();
                return true;
            }
        }

        logs = start;
        Exponentiate();
        return false;
    }

    private int Feed(int k) => k * width;

    private int Permeate(int k) => k * width + gases;

    private int AreaAt(int k) => k * width + 2 * gases;

    private int BoreAt(int k) => AreaAt(k) + 1;

    private bool IsCell(int k) => k >= 0 && k < Count;

    private void Exponentiate()
    {
        for (var j = 0; j < logs.Length; j++)
            values[j] = Math.Exp(logs[j]);
    }

    private double Total(int first)
    {
        var sum = 0.0;
        for (var i = 0; i < gases; i++)
            sum += values[first + i];
        return sum;
    }

    /// <summary>The share of the area whose permeate flows out of a cell.</summary>
    private double ShareDrainedBy(int k) =>
        module.TowardsSweep switch
        {
            0 => shares[k],
            < 0 => Position(k + 1, Count),
            _ => 1 - Position(k, Count),
        };

    private (double High, double Low) Pressures(int k)
    {
        if (module.Bores is not { } bores)
            return (module.FeedPressure, module.PermeatePressure);
        return bores.CarryFeed ? (values[BoreAt(k)], module.PermeatePressure) : (module.FeedPressure, values[BoreAt(k)]);
    }

    /// <summary>On each side, ln(what flows on + what crosses out) = ln(what flows in + what crosses in).</summary>
    private void Balances(int k, double[] residuals, BandMatrix jacobian)
    {
        var (feedFlow, permeateFlow) = (Total(Feed(k)), Total(Permeate(k)));
        var (high, low) = Pressures(k);
        var area = values[AreaAt(k)] * shares[k];
        for (var i = 0; i < gases; i++)
        {
            var forward = area * passages[k].Forward[i] * high * values[Feed(k) + i] / feedFlow;
            var backward = area * passages[k].Backward[i] * low * values[Permeate(k) + i] / permeateFlow;

            // The sign is 1 on the side that the forward flux leaves.
            void Balance(int row, int neighbour, double fresh, int sign)
            {
                var isInner = neighbour != k && IsCell(neighbour);
                var source = row + (neighbour - k) * width;
                var inflow = isInner ? values[source] : fresh;
                var lost = values[row] + (sign > 0 ? forward : backward);
                var gained = inflow + (sign > 0 ? backward + Floor * fresh : forward);
                residuals[row] = Math.Log(lost / gained);
                jacobian[row, row] += values[row] / lost;
                if (isInner)
                    jacobian[row, source] -= inflow / gained;

                var byForward = sign > 0 ? forward / lost : -forward / gained;
                var byBackward = sign > 0 ? -backward / gained : backward / lost;
                jacobian[row, Feed(k) + i] += byForward;
                jacobian[row, Permeate(k) + i] += byBackward;
                var (perFeed, perPermeate) = (byForward / feedFlow, byBackward / permeateFlow);
                for (var j = 0; j < gases; j++)
                {
                    jacobian[row, Feed(k) + j] -= perFeed * values[Feed(k) + j];
                    jacobian[row, Permeate(k) + j] -= perPermeate * values[Permeate(k) + j];
                }

                jacobian[row, AreaAt(k)] = byForward + byBackward;
                if (module.Bores is { } bores)
                    jacobian[row, BoreAt(k)] = bores.CarryFeed ? byForward : byBackward;
            }

            Balance(Feed(k) + i, k - 1, module.Feed[i], 1);
            Balance(Permeate(k) + i, k + module.TowardsSweep, module.Sweep[i], -1);
        }
    }

    /// <summary>Each cell has the area of the next, which keeps the matrix banded. The last one meets the target.</summary>
    private void Size(int k, Target target, double[] residuals, BandMatrix jacobian)
    {
        var row = AreaAt(k);
        if (k < Count - 1)
        {
            residuals[row] = logs[row] - logs[row + width];
            jacobian[row, row] = 1;
            jacobian[row, row + width] = -1;
            return;
        }

        residuals[row] = Math.Log(Reached(target) / target.Value);
        if (target.Kind == TargetKind.Area)
            jacobian[row, row] = 1;
        if (target.Gas is { } gas)
            jacobian[row, Feed(k) + gas] = 1;
        var byTotal = target switch
        {
            { Kind: TargetKind.Fraction } => -1,
            { Kind: TargetKind.Flow, Gas: null } => 1,
            _ => 0,
        };
        for (var j = 0; j < gases; j++)
            jacobian[row, Feed(k) + j] += byTotal * values[Feed(k) + j] / Total(Feed(k));
    }

    /// <summary>Hagen and Poiseuille: ln(p^2 upstream) = ln(p^2 downstream + loss), counted from the end whose pressure is known.</summary>
    private void PressureLoss(int k, Bores bores, double[] residuals, BandMatrix jacobian)
    {
        var row = BoreAt(k);
        var first = bores.CarryFeed ? Feed(k) : Permeate(k);
        var towardsInlet = bores.CarryFeed ? -1 : module.TowardsSweep;
        var known = bores.IsKnownAtInlet ? k + towardsInlet : k - towardsInlet;
        var givenPressure = bores.CarryFeed ? module.FeedPressure : module.PermeatePressure;
        var theirs = Math.Pow(IsCell(known) ? values[BoreAt(known)] : givenPressure, 2);
        var own = values[row] * values[row];
        var perFlow = bores.Friction * shares[k] / values[AreaAt(k)];
        var loss = perFlow * Total(first);
        var (left, right) = bores.IsKnownAtInlet ? (own + loss, theirs) : (own, theirs + loss);
        var byLoss = bores.IsKnownAtInlet ? 1 / left : -1 / right;
        residuals[row] = Math.Log(left / right);
        jacobian[row, row] = 2 * own / left;
        if (IsCell(known))
            jacobian[row, BoreAt(known)] = -2 * theirs / right;
        jacobian[row, AreaAt(k)] = -byLoss * loss;
        for (var j = 0; j < gases; j++)
            jacobian[row, first + j] = byLoss * perFlow * values[first + j];
    }
}
