using System.Composition;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace PolySorb.Engine.Catalog;

/// <summary>Finds the kinds and ids of an assembly's parts in its metadata, so that its code is only loaded when one is needed.</summary>
internal sealed class ExportScan(PEReader image, MetadataReader metadata)
{
    private const int MostBaseClasses = 64;

    /// <summary>The names of the types of MEF that the assembly uses.</summary>
    public List<string> CompositionTypes { get; } = FindCompositionTypes(metadata);

    /// <summary>Null where an id is computed, or a part is exported or derived in a way that only loading shows.</summary>
    public List<PartName>? Parts()
    {
        var parts = new List<PartName>();
        var hasOtherExports = CompositionTypes.Contains(nameof(ExportAttribute));
        foreach (var handle in metadata.TypeDefinitions)
        {
            var type = metadata.GetTypeDefinition(handle);
            if (type.Attributes.HasFlag(TypeAttributes.Abstract))
                continue;
            var isMarked = Attribute(type.GetCustomAttributes(), nameof(ExportPartAttribute)) is not null;
            if (!isMarked && !hasOtherExports)
                continue;
            var (kind, id) = Describe(type);
            if (isMarked && kind is not null && id is not null)
                parts.Add(new PartName(kind, id));
            else if (isMarked || kind is not null)
                return null;
        }

        return parts;
    }

    /// <summary>The one text argument of an attribute of the assembly.</summary>
    public string? TextOf(AssemblyDefinition assembly, string attributeName)
    {
        if (Attribute(assembly.GetCustomAttributes(), attributeName) is not { } attribute)
            return null;
        var value = metadata.GetBlobReader(attribute.Value);
        value.Offset = sizeof(ushort); // After the prolog.
        return value.ReadSerializedString();
    }

    private static List<string> FindCompositionTypes(MetadataReader metadata)
    {
        var names = new List<string>();
        foreach (var handle in metadata.TypeReferences)
        {
            var type = metadata.GetTypeReference(handle);
            if (metadata.StringComparer.StartsWith(type.Namespace, typeof(ExportAttribute).Namespace!))
                names.Add(metadata.GetString(type.Name));
        }

        return names;
    }

    private CustomAttribute? Attribute(CustomAttributeHandleCollection attributes, string name)
    {
        foreach (var handle in attributes)
        {
            var attribute = metadata.GetCustomAttribute(handle);
            if (attribute.Constructor.Kind != HandleKind.MemberReference)
                continue;
            var type = metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
            if (
                type.Kind == HandleKind.TypeReference
                && metadata.StringComparer.Equals(metadata.GetTypeReference((TypeReferenceHandle)type).Name, name)
            )
                return attribute;
        }

        return null;
    }

    /// <summary>Climbs through the plugin's own base classes to that of the contract. The nearest Id counts.</summary>
    private (PartKind? Kind, string? Id) Describe(TypeDefinition type)
    {
        var getter = IdGetter(type);
        for (var depth = 0; depth < MostBaseClasses && type.BaseType is { Kind: HandleKind.TypeDefinition, IsNil: false }; depth++)
        {
            type = metadata.GetTypeDefinition((TypeDefinitionHandle)type.BaseType);
            getter ??= IdGetter(type);
        }

        if (type.BaseType is not { Kind: HandleKind.TypeReference, IsNil: false })
            return (null, null);
        var outside = metadata.GetTypeReference((TypeReferenceHandle)type.BaseType);
        var contract = typeof(Part).Assembly.GetType($"{metadata.GetString(outside.Namespace)}.{metadata.GetString(outside.Name)}");
        return (contract is null ? null : PartKind.Of(contract), getter is { } found ? LiteralOf(found) : null);
    }

    private MethodDefinition? IdGetter(TypeDefinition type)
    {
        foreach (var handle in type.GetMethods())
        {
            var method = metadata.GetMethodDefinition(handle);
            if (metadata.StringComparer.Equals(method.Name, $"get_{nameof(Part.Id)}"))
                return method;
        }

        return null;
    }

    /// <summary>The text that a method returns, if that is all that it does.</summary>
    private string? LiteralOf(MethodDefinition method)
    {
        const int LoadAndReturnBytes = 6;
        if (method.RelativeVirtualAddress == 0)
            return null;
        var code = image.GetMethodBody(method.RelativeVirtualAddress).GetILReader();
        if (code.Length != LoadAndReturnBytes || (ILOpCode)code.ReadByte() != ILOpCode.Ldstr)
            return null;
        return metadata.GetUserString(MetadataTokens.UserStringHandle(code.ReadInt32()));
    }
}
