using System.Runtime.CompilerServices;
using Bellows.Compiler.ScopedStyles;
using Bellows.Syntax.Styles;
using Bellows.Workspace;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Styles;
using Scripts = Bellows.Syntax.Scripts;

namespace Bellows.Linting.Rules;

/// <summary>What the CSS rules know of the project around a file.</summary>
internal static class ProjectStyles
{
    private static readonly ConditionalWeakTable<object, PackageCache> Packages = [];

    extension(RuleContext context)
    {
        public string FullPath => DiskView.Normalize(Path.GetFullPath(context.File.Path, context.File.WorkingDirectory));

        /// <summary>From the nearest package.json; null without a readable one.</summary>
        public StyleSettings? ReadStyleSettings()
        {
            try
            {
                var packages = Packages.GetValue(context.File.RunKey, _ => new PackageCache(new DiskView()));
                return packages.OwnerOfFolder(DiskView.ParentOf(context.FullPath)!) is { } package ? StyleSettings.Of(package, packages) : null;
            }
            catch (ProjectException)
            {
                return null;
            }
        }

        public bool IsScopedStyle(Element element) => element.Tag == "style" && StyleElement.IsScoped(element, context.ReadStyleSettings()?.IsScopedByDefault == true);

        public bool IsScopedClass(CallNode call) => call.Callee is PathExpression { IsBare: true, Head: var name }
            && (context.IsBound(name, call) ? call.DeclarerOf(name) is null && context.Site.Script?.ImportOf(name) is (ScopedClassCalls.Module, "scopedClass") : name is "scoped-class" or "scopedClass");
    }

    /// <summary>The fields that hold a default import, in the file's script or the one beside it: by name, each with its class's body and the module's specifier.</summary>
    public static ILookup<string, (TextSpan ClassBody, string Module)> ImportingFieldsOf(RuleContext context)
    {
        var path = context.Site.IsEmbedded ? context.FullPath : Array.Find([Path.ChangeExtension(context.FullPath, ".js"), Path.ChangeExtension(context.FullPath, ".ts")], File.Exists);
        var text = context.Site.IsEmbedded ? context.Text : path is not null && TextFile.TryRead(path, out var file, out _) ? file.Text : "";
        var mayImportSheet = text.Contains("css", StringComparison.Ordinal) || text.Contains(".less", StringComparison.Ordinal);
        List<(string Name, TextSpan ClassBody, string Module)> fields = [];
        foreach (var member in mayImportSheet ? Scripts.ScriptParser.Parse(text, Scripts.ScriptOptions.ForPath(path!)).Program.DescendantsAndSelf().OfType<Scripts.ClassMember>() : [])
        {
            if (member is { IsStatic: false, Name: { } name, Value: Scripts.Identifier { Binding: { Module: { } module, ImportedName: "default" or "*" } } })
            {
                fields.Add((name, member.Parent!.Span, module));
            }
        }

        return fields.ToLookup(entry => entry.Name, entry => (entry.ClassBody, entry.Module));
    }

    /// <summary>Null if it cannot be read or is broken, which the build reports.</summary>
    public static StyleSheet? ReadSheet(string path) =>
        File.Exists(path) && TextFile.TryRead(path, out var file, out _) && CssParser.Parse(file.Text, CssParser.SyntaxOf(path)) is { Error: null } sheet ? sheet : null;
}
