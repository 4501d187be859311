using System.Composition;
using System.Composition.Hosting;
using System.Reflection;
using System.Runtime.CompilerServices;
using PolySorb.Engine.Numerics;
using Serilog;

namespace PolySorb.Engine.Catalog;

/// <summary>
/// Builds a plugin's parts. Each plugin has a container of its own, because one unsatisfied import fails a whole container.
/// </summary>
internal static class Composition
{
    public static List<Part> PartsOf(Assembly assembly, ILogger logger) =>
        [.. Services(logger).WithParts(assembly.GetTypes().Where(CouldExport)).CreateContainer().GetExports<Part>()];

    /// <summary>For a part that a program made itself.</summary>
    public static void SatisfyImports(Part part, ILogger logger)
    {
        if (part.GetType().GetProperties().Any(property => property.IsDefined(typeof(ImportAttribute))))
            Services(logger).CreateContainer().SatisfyImports(part);
    }

    private static bool CouldExport(Type type) => type.IsClass && !type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);

    private static ContainerConfiguration Services(ILogger logger) =>
        new ContainerConfiguration()
            .WithExport(logger)
            .WithExport<ILeastSquaresFitter>(new LeastSquaresFitter())
            .WithExport<IRootFinder>(new RootFinder());
}
