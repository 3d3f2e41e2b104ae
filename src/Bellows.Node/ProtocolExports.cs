using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Bellows.Build;
using Bellows.Protocol;
using Bellows.Scaffolding.Publishing;
using Bellows.Workspace.Files;
using Bellows.Workspace.Output;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Styles;

namespace Bellows.Node;

/// <summary>Each call of the protocol takes one JSON text, and gives one.</summary>
internal sealed class ProtocolExports : ICalls
{
    private static readonly ProtocolExports Calls = new();

    // The text goes to JSON.parse and into no page, so what is not ASCII needs no escapes.
    private static readonly Lazy<ProtocolJson> Json = new(() => new ProtocolJson(
        new JsonSerializerOptions(ProtocolJson.Default.Options)
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        }));

    public static readonly (string, NativeFunction)[] All =
    [
        ("compileModules", Export<CompileRequest, CompileResponse>(Calls.CompileModules)),
        ("finishModules", Export<CompileRequest, CompileResponse>(Calls.FinishModules)),
        ("resolvePackageSass", Export<ResolveSassRequest, ResolveSassResponse>(Calls.ResolvePackageSass)),
        ("nameLocalClass", Export<LocalClassRequest, LocalClassResponse>(Calls.NameLocalClass)),
        ("checkOutput", Export<OutputRequest, OutputResponse>(Calls.CheckOutput)),
        ("publishOutput", Export<OutputRequest, OutputResponse>(Calls.PublishOutput)),
        ("selectPaths", Export<SelectRequest, SelectResponse>(Calls.SelectPaths)),
        ("buildAddon", Export<BuildAddonRequest, BuildAddonResponse>(Calls.BuildAddon)),
        ("compileAddonModule", Export<AddonModuleRequest, ModuleResult>(Calls.CompileAddonModule)),
        ("writeAddonFiles", Export<AddonFilesRequest, Done>(Calls.WriteAddonFiles)),
        ("listInManifest", Export<ManifestRequest, Done>(Calls.ListInManifest)),
        ("planDeclarations", Export<DeclarationsRequest, DeclarationsJob>(Calls.PlanDeclarations)),
        ("finishDeclarations", Export<FinishDeclarationsRequest, Done>(Calls.FinishDeclarations)),
    ];

    public CompileResponse CompileModules(CompileRequest request) => new ModuleBatch(request).Compile();

    public CompileResponse FinishModules(CompileRequest request) => new ModuleBatch(request).Finish();

    public ResolveSassResponse ResolvePackageSass(ResolveSassRequest request) =>
        new(PackageSass.Resolve(request.Url, request.Importer));

    public LocalClassResponse NameLocalClass(LocalClassRequest request)
    {
        var file = DiskView.Normalize(request.File);
        var owner = new PackageCache(new DiskView()).OwnerOfFolder(DiskView.ParentOf(file)!)!;
        return new(CssModulePattern.Apply(request.Pattern, request.Local, file, owner));
    }

    public OutputResponse CheckOutput(OutputRequest request) => SiteOutput.Check(request);

    public OutputResponse PublishOutput(OutputRequest request) => SiteOutput.Publish(request);

    public SelectResponse SelectPaths(SelectRequest request)
    {
        var wanted = ModuleSet.Of(request.Patterns);
        return new(Array.FindAll(request.Paths, path => wanted.Has(path)));
    }

    public BuildAddonResponse BuildAddon(BuildAddonRequest request) =>
        AddonBuild.Run(AddonSettings.Of(request), request.OutDir);

    public ModuleResult CompileAddonModule(AddonModuleRequest request) => BundledModule.Compile(request);

    public Done WriteAddonFiles(AddonFilesRequest request)
    {
        var files = request.Files.Select(file => new OutputFile(
            file.Name,
            file.Text is null ? Convert.FromBase64String(file.Base64!) : Encoding.UTF8.GetBytes(file.Text)));
        AddonBuild.Write(request.Root, request.Folder, [.. files], request.Inputs, request.Addon);
        return new(true);
    }

    public Done ListInManifest(ManifestRequest request)
    {
        var entries = request.Entries.Select(entry => (entry.Key, entry.Value));
        ManifestEdit.Set(DiskView.Normalize(request.Root), request.Key, entries, keepsEmpty: true);
        return new(true);
    }

    public DeclarationsJob PlanDeclarations(DeclarationsRequest request) => Declarations.Plan(request);

    public Done FinishDeclarations(FinishDeclarationsRequest request)
    {
        Declarations.Finish(request.Job, request.HasPassed);
        return new(true);
    }

    private static NativeFunction Export<TRequest, TResponse>(Func<TRequest, TResponse> call) => arguments =>
    {
        var request = JsonSerializer.Deserialize(arguments[0]!, InfoOf<TRequest>())!;
        return [JsonSerializer.Serialize(call(request), InfoOf<TResponse>())];
    };

    private static JsonTypeInfo<T> InfoOf<T>() => (JsonTypeInfo<T>)Json.Value.GetTypeInfo(typeof(T))!;
}
