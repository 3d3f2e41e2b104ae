using System.Text.Json.Serialization;

namespace Bellows.Protocol;

/// <summary>
/// What JavaScript can ask of the addon. <c>scripts/generate-protocol.mjs</c> writes the TypeScript types from this
/// project's files.
/// </summary>
internal interface ICalls
{
    CompileResponse CompileModules(CompileRequest request);

    /// <summary>For modules whose deferred templates have been filled in.</summary>
    CompileResponse FinishModules(CompileRequest request);

    ResolveSassResponse ResolvePackageSass(ResolveSassRequest request);

    LocalClassResponse NameLocalClass(LocalClassRequest request);

    /// <summary>Fails if output in that folder would lose somebody's work.</summary>
    OutputResponse CheckOutput(OutputRequest request);

    /// <summary>Checks again, and puts the staged files in place.</summary>
    OutputResponse PublishOutput(OutputRequest request);

    SelectResponse SelectPaths(SelectRequest request);

    /// <summary>For a Rollup config that needs no bundler.</summary>
    BuildAddonResponse BuildAddon(BuildAddonRequest request);

    ModuleResult CompileAddonModule(AddonModuleRequest request);

    Done WriteAddonFiles(AddonFilesRequest request);

    Done ListInManifest(ManifestRequest request);

    /// <summary>The caller runs the job, since Node and .NET cannot both wait for child processes.</summary>
    DeclarationsJob PlanDeclarations(DeclarationsRequest request);

    Done FinishDeclarations(FinishDeclarationsRequest request);
}

/// <param name="Importer">The real path of the sheet that has the import.</param>
internal sealed record ResolveSassRequest(string Url, string Importer);

internal sealed record ResolveSassResponse(string? File);

/// <param name="Pattern">The option <c>cssModules.pattern</c>.</param>
internal sealed record LocalClassRequest(string Pattern, string Local, string File);

internal sealed record LocalClassResponse(string Name);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(CompileRequest))]
[JsonSerializable(typeof(CompileResponse))]
[JsonSerializable(typeof(ResolveSassRequest))]
[JsonSerializable(typeof(ResolveSassResponse))]
[JsonSerializable(typeof(LocalClassRequest))]
[JsonSerializable(typeof(LocalClassResponse))]
[JsonSerializable(typeof(OutputRequest))]
[JsonSerializable(typeof(OutputResponse))]
[JsonSerializable(typeof(SelectRequest))]
[JsonSerializable(typeof(SelectResponse))]
[JsonSerializable(typeof(BuildAddonRequest))]
[JsonSerializable(typeof(BuildAddonResponse))]
[JsonSerializable(typeof(AddonModuleRequest))]
[JsonSerializable(typeof(ModuleResult))]
[JsonSerializable(typeof(AddonFilesRequest))]
[JsonSerializable(typeof(Done))]
[JsonSerializable(typeof(ManifestRequest))]
[JsonSerializable(typeof(DeclarationsRequest))]
[JsonSerializable(typeof(DeclarationsJob))]
[JsonSerializable(typeof(FinishDeclarationsRequest))]
internal sealed partial class ProtocolJson : JsonSerializerContext;
