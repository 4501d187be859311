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
internal sealed class Composition(ILogger logger)
{
    private readonly Dictionary<Type, object> services = new()
    {
        [typeof(ILogger)] = logger,
        [typeof(ILeastSquaresFitter)] = new LeastSquaresFitter(),
        [typeof(IRootFinder)] = new RootFinder(),
    };

    /// <summary>
    /// A container compiles code for each part, which costs a short run a tenth of its time. So none is made for a plugin whose
    /// parts ask for nothing but our services.
    /// </summary>
    public List<Part> PartsOf(Assembly assembly, PluginManifest manifest)
    {
        var types = assembly.GetTypes().Where(CouldExport).ToList();
        var marked = types.FindAll(type => !type.IsAbstract && type.IsDefined(typeof(ExportPartAttribute), inherit: false));
        if (manifest.UsesOnlyImports && marked.TrueForAll(IsSimple))
            return marked.ConvertAll(Create);
        return [.. Configuration().WithParts(types).CreateContainer().GetExports<Part>()];
    }

    /// <summary>For a part that a program made itself.</summary>
    public void SatisfyImports(Part part)
    {
        if (ImportsOf(part.GetType()).Any())
            Configuration().CreateContainer().SatisfyImports(part);
    }

    private static bool CouldExport(Type type) => type.IsClass && !type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);

    private static IEnumerable<PropertyInfo> ImportsOf(Type type) =>
        type.GetProperties().Where(property => property.IsDefined(typeof(ImportAttribute)));

    private bool IsSimple(Type type)
    {
        // A base class from another library could import in ways that the manifest does not show.
        var contract = type;
        while (contract.Assembly == type.Assembly)
            contract = contract.BaseType!;
        var isPart = contract.Assembly == typeof(Part).Assembly && type.IsSubclassOf(typeof(Part));
        return isPart
            && !type.IsGenericType
            && type.GetConstructors() is [var only]
            && TakesServices(only)
            && ImportsOf(type).All(IsService);
    }

    private bool TakesServices(ConstructorInfo constructor) =>
        Array.TrueForAll(constructor.GetParameters(), parameter =>
            constructor.IsDefined(typeof(ImportingConstructorAttribute))
            && services.ContainsKey(parameter.ParameterType)
            && !parameter.IsDefined(typeof(ImportAttribute))
        );

    private bool IsService(PropertyInfo import) =>
        services.ContainsKey(import.PropertyType)
        && import.GetSetMethod() is { IsStatic: false }
        && import.GetCustomAttribute<ImportAttribute>()!.ContractName is null;

    private Part Create(Type type)
    {
        var constructor = type.GetConstructors()[0];
        var part = (Part)constructor.Invoke(Array.ConvertAll(constructor.GetParameters(), parameter => services[parameter.ParameterType]));
        foreach (var import in ImportsOf(type))
            import.SetValue(part, services[import.PropertyType]);
        return part;
    }

    private ContainerConfiguration Configuration()
    {
        var configuration = new ContainerConfiguration();
        foreach (var (contract, service) in services)
            configuration.WithExport(contract, service);
        return configuration;
    }
}
