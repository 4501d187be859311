using System.Composition;
using System.Composition.Hosting;
using System.Reflection;

namespace PolySorb.Engine.Catalog;

/// <summary>Composes a plugin's parts. Each plugin has a container of its own, because one unsatisfied import fails a whole container.</summary>
internal static class Composition
{
    public static List<Part> PartsOf(Assembly assembly)
    {
        var types = assembly.GetTypes();
        var configuration = new ContainerConfiguration();

        // MEF compiles an activator for each class, which is a large share of a short run. Only imports need one.
        if (types.Any(NeedsActivator))
            configuration.WithParts(types);
        else
        {
            foreach (var type in types.Where(IsPart))
                configuration.WithExport((Part)Activator.CreateInstance(type)!);
        }

        return [.. configuration.CreateContainer().GetExports<Part>()];
    }

    private static bool IsPart(Type type) => !type.IsAbstract && type.IsDefined(typeof(ExportPartAttribute), inherit: false);

    private static bool NeedsActivator(Type type) =>
        IsPart(type)
            ? !type.IsAssignableTo(typeof(Part))
                || type.GetConstructors() is not [var only]
                || only.GetParameters().Length > 0
                || type.GetMembers().Any(IsWired)
            : type.IsDefined(typeof(ExportAttribute), inherit: false);

    private static bool IsWired(MemberInfo member) =>
        member.IsDefined(typeof(ImportAttribute))
        || member.IsDefined(typeof(ImportManyAttribute))
        || member.IsDefined(typeof(OnImportsSatisfiedAttribute));
}
