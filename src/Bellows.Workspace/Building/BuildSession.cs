using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Bellows.Compiler.Assets;
using Bellows.Compiler.Modules;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Projects;
using Bellows.Workspace.Resolution;
using Bellows.Workspace.Styles;

namespace Bellows.Workspace.Building;

/// <param name="Details">JSON, when there is more to say: the templates left for another compiler, and the other files that were read.</param>
internal sealed record TransformedModule(string? Code, string? Map, string? Errors, string? Warnings, string? Details);

/// <summary>Compiles a project's modules as the bundler asks for them, and the app's own ahead of it.</summary>
internal sealed class BuildSession
{
    private readonly GeneratedModules _generated;
    private readonly StylePlanner _styles;
    private readonly ConcurrentDictionary<string, Lazy<(string Source, TransformedModule? Module)>?> _ahead = new();

    public BuildSession(Project project)
    {
        var rules = new PackageRules(project);
        (Project, Resolver) = (project, new ModuleResolver(project));
        _styles = new StylePlanner(project);
        var stubbable = new StubbableModules(project, Resolver);
        (_generated, Planner) = (new GeneratedModules(project, rules, stubbable), new CompilePlanner(project, Resolver, rules, stubbable));
    }

    public Project Project { get; }

    public ModuleResolver Resolver { get; }

    public CompilePlanner Planner { get; }

    public SassResolver Sass => field ??= new SassResolver(Project);

    public string? Generate(string id) => _generated.Generate(id);

    /// <summary>A scoped style sheet. A cached module may import one that this session has not extracted yet.</summary>
    public ExtractedSheet FindSheet(string id)
    {
        var errors = _styles.Find(id) is null && StylePlanner.ModuleOf(id) is var file && TextFile.TryRead(file, out var read, out _) ? Compile(file, read.Text, Stage.Whole)?.Errors : null;
        return _styles.Find(id) ?? throw new ProjectException(errors ?? $"{Project.Display(StylePlanner.ModuleOf(id))} no longer has the scoped style that was asked for");
    }

    /// <summary>Returns at once. What is compiled but never imported reports nothing.</summary>
    public void CompileAhead()
    {
        var queue = new ConcurrentQueue<string>(Project.AppTree.Files.Values.Where(file => DiskView.IsInside(file, Project.AppFolder) && !file.EndsWith(".json", StringComparison.Ordinal)));
        for (var i = 0; i < Math.Clamp(queue.Count / 50, 1, Math.Max(1, Environment.ProcessorCount - 1)); i++)
        {
            new Thread(Cores.Elsewhere(Work), maxStackSize: 16 << 20) { IsBackground = true }.Start();
        }

        void Work()
        {
            while (queue.TryDequeue(out var file))
            {
                var work = new Lazy<(string, TransformedModule?)>(() => TextFile.TryRead(file, out var read, out _) ? (read.Text, Compile(file, read.Text, Stage.Whole)) : ("\0", null));
                try
                {
                    _ = _ahead.TryAdd(file, work) ? work.Value : default;
                }
                catch (Exception)
                {
                    // The same exception meets whoever asks for the module.
                }
            }
        }
    }

    public enum Stage
    {
        Whole,

        /// <summary>Before the project's own Babel plugins.</summary>
        BeforeBabel,

        AfterBabel,

        /// <summary>An SVG file that is imported as a component.</summary>
        Svg,
    }

    /// <summary>Null when the file needs nothing.</summary>
    public TransformedModule? Transform(string file, string code, Stage stage)
    {
        // Leaving null behind frees the result, and tells the threads ahead that this one is done.
        var ahead = _ahead.GetOrAdd(file, value: null);
        _ahead[file] = null;
        code = code is ['\uFEFF', ..] ? code[1..] : code;
        return stage == Stage.Whole && ahead?.Value is var (source, module) && source == code ? module : Compile(file, code, stage);
    }

    private static string? NullIfEmpty(string text) => text == "" ? null : text;

    private TransformedModule? Compile(string file, string code, Stage stage)
    {
        if (!Planner.NeedsCompiling(file, code))
        {
            return null;
        }

        SourceText? colocated = null;
        var colocatedPath = stage == Stage.AfterBabel ? null : Planner.ColocatedTemplateOf(file);
        if (colocatedPath is not null)
        {
            if (!TextFile.TryRead(colocatedPath, out var template, out var problem))
            {
                return new TransformedModule(null, null, $"{Project.Display(colocatedPath)}:1:1  error  {problem}", null, null);
            }

            colocated = new SourceText(Project.Display(colocatedPath), template.Text);
        }

        var options = stage == Stage.BeforeBabel ? Planner.PlanLowering(file, colocated) : Planner.Plan(file, colocated);
        var name = Project.Display(file) + (stage == Stage.AfterBabel && ModuleCompiler.IsTemplateFile(file) ? ".js" : "");
        string? sheet = null;
        var source = new SourceText(name, code);
        var module = stage switch
        {
            Stage.BeforeBabel => ModuleCompiler.Compile(source, options),
            Stage.Svg => SvgComponent.Compile(source, options),
            _ => _styles.Compile(file, source, options, out sheet),
        };
        if (stage == Stage.AfterBabel && module.HasErrors && TextFile.TryRead(file, out var written, out _) && Compile(file, written.Text, Stage.Whole) is { Errors: not null } asWritten)
        {
            // The places in Babel's output mean nothing to the user.
            return asWritten;
        }

        var details = module.Deferred.Count == 0 && colocatedPath is null && sheet is null && options.Hot is null ? null : new JsonObject
        {
            ["template"] = colocatedPath,
            ["sheet"] = sheet,
            ["deferred"] = DeferredTemplates.ToJson(module.Deferred),
            ["cells"] = new JsonArray([.. (options.Hot?.TemplateOnly ?? []).Select(id => JsonValue.Create(id))]),
        }.ToJsonString();
        return new TransformedModule(module.Code, module.Map, NullIfEmpty(module.Render(DiagnosticSeverity.Error)), NullIfEmpty(module.Render(DiagnosticSeverity.Warning)), details);
    }
}
