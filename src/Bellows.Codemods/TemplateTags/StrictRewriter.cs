using Bellows.Compiler.Templates;
using Bellows.Compiler.WireFormat;
using Bellows.Syntax.Scripts;
using Bellows.Syntax.Templates;
using Bellows.Workspace.Packages;
using BlockStatement = Bellows.Syntax.Templates.BlockStatement;
using Keywords = Bellows.Compiler.WireFormat.Keywords;

namespace Bellows.Codemods.TemplateTags;

/// <summary>Rewrites a loose template for strict mode: what it looked up by name, it now imports.</summary>
/// <param name="converting">The template files that become modules in this run.</param>
/// <param name="scope">The script's scope where the tag will stand.</param>
/// <param name="self">What <c>this</c> becomes; null where there is none.</param>
internal sealed class StrictRewriter(ProjectIndex index, HashSet<string> converting, ScriptEditor editor, string path, Scope scope, string? self) : TemplateWalker
{
    private TextEdits _edits = null!;

    /// <summary>The first thing that strict mode has no equal for. Its span is in the template.</summary>
    public Diagnostic? Obstacle { get; private set; }

    public bool UsesThis { get; private set; }

    /// <summary>The name of the component's own class, for when it invokes itself.</summary>
    public (string File, string Name)? OwnClass { get; init; }

    /// <summary>Keeps imports from taking a name that a template has another use for.</summary>
    public static void Reserve(Template template, ScriptEditor editor) => new NameCollector(editor.Reserved).Visit(template);

    public string Rewrite(Template template)
    {
        _edits = new TextEdits(template.Source);
        if (template.Source.IndexOf(TemplateTag.Closing, StringComparison.Ordinal) is >= 0 and var at)
        {
            Refuse(TextSpan.At(at), "</template> would end the tag");
        }

        Visit(template);
        return _edits.Apply();
    }

    public override void Visit(TemplateNode node)
    {
        if (node is Element element)
        {
            RewriteTag(element);
        }
        else if (node is PathExpression { HeadKind: HeadKind.This } own)
        {
            RewriteThis(node, own.Original);
        }
        else if (node is PathExpression { HeadKind: HeadKind.Variable } free && !IsBlockParam(free.Head))
        {
            if (free.IsBare && node.Parent is CallNode call && call.Callee == node)
            {
                RewriteCall(call, free.Head);
            }
            else
            {
                Refuse(node.Span, free.Head is "hasBlock" or "hasBlockParams"
                    ? $"Strict mode has no `{free.Head}`; mend it with `bellows lint . --fix --rule require-has-block-helper:error`"
                    : $"`{free.Head}` needs `this.` or `@`; run explicit-this first");
            }
        }

        VisitChildren(node);
    }

    private static string VariableFor(InvokableKind kind, string name)
    {
        var pascal = string.Concat(ComponentNames.ToTag(name).Where(char.IsAsciiLetterOrDigit));
        pascal = pascal is [] or [>= '0' and <= '9', ..] ? kind + pascal : pascal;
        return kind == InvokableKind.Component ? pascal : char.ToLowerInvariant(pascal[0]) + pascal[1..];
    }

    private void Refuse(TextSpan span, string reason) => Obstacle ??= new Diagnostic(span, reason);

    private void RefuseIfShadowed(TextSpan span, string name)
    {
        if (scope.Lookup(name) is { IsTypeOnly: false })
        {
            Refuse(span, $"The script's own `{name}` would take the place of the template's");
        }
    }

    private void RewriteThis(TemplateNode node, string written)
    {
        UsesThis = true;
        if (self is null)
        {
            Refuse(node.Span, "There is no class for `this` to be");
        }
        else if (self != "this")
        {
            var span = (node as Element)?.TagSpan ?? node.Span;
            Rename(node, self + (node is Element ? written : span.Of(_edits.Original).ToString())["this".Length..]);
        }
    }

    private void Rename(TemplateNode node, string? name)
    {
        if (name is null)
        {
            return;
        }

        var span = (node as Element)?.TagSpan ?? node.Span;
        _edits.Replace(span, name);
        var closeTag = node is Element element ? element.CloseTag : node.Parent is BlockStatement block && block.Callee == node ? block.CloseTag : default;
        if (!closeTag.IsEmpty && closeTag.Of(_edits.Original).IndexOf(span.Of(_edits.Original)) is >= 0 and var at)
        {
            _edits.Replace(new TextSpan(closeTag.Start + at, closeTag.Start + at + span.Length), name);
        }
    }

    private void RewriteTag(Element element)
    {
        var head = element.Tag.Split('.')[0];
        if (head == "this")
        {
            RewriteThis(element, element.Tag);
        }
        else if (head is ['@' or ':', ..] || IsBlockParam(head))
        {
            return;
        }
        else if (head != element.Tag)
        {
            Refuse(element.TagSpan, $"`{head}` needs `this.` or `@`; run explicit-this first");
        }
        else if (char.IsAsciiLetterUpper(head[0]))
        {
            Rename(element, Import(element.TagSpan, ComponentNames.FromTag(head), InvokableKind.Component));
        }
        else
        {
            RefuseIfShadowed(element.TagSpan, head);
        }
    }

    private void RewriteCall(CallNode call, string name)
    {
        var span = call.Callee.Span;
        if (name == "action" && self != "this")
        {
            Refuse(span, "`action` needs the `this` that the template would lose");
        }
        else if (name is "link-to" or "input" or "textarea" && call.Params.Length > 0)
        {
            Refuse(span, $"`{name}` with positional arguments has no strict-mode form");
        }
        else if (Keywords.UsesOf(name) != KeywordUse.None)
        {
            RefuseIfShadowed(span, name);
            if (name is "component" or "helper" or "modifier" && call.Params is [var definition, ..])
            {
                RewriteDefinition(definition, Enum.Parse<InvokableKind>(name, ignoreCase: true));
            }
        }
        else if (call is Mustache { HasArguments: false, Parent: AttributeNode { Name: ['@', ..] } })
        {
            Refuse(span, $"`{name}` needs `this.`, `@` or parentheses; run explicit-this first");
        }
        else
        {
            Rename(call.Callee, call switch
            {
                BlockStatement => Import(span, name, InvokableKind.Component),
                Modifier => Import(span, name, InvokableKind.Modifier),
                Mustache { Parent: not (AttributeNode or Concat) } => Import(span, name, InvokableKind.Helper, InvokableKind.Component),
                _ => Import(span, name, InvokableKind.Helper),
            });
        }
    }

    private void RewriteDefinition(TemplateNode definition, InvokableKind kind)
    {
        if (definition is StringLiteral literal)
        {
            Rename(definition, Import(definition.Span, literal.Value, kind));
        }
        else if (definition is SubExpression { Name: "if" or "unless", Params: [_, .. var branches] })
        {
            Array.ForEach(branches, branch => RewriteDefinition(branch, kind));
        }
        else if (kind == InvokableKind.Component && definition is not SubExpression { Name: "component" or "ensure-safe-component" } && !(definition is PathExpression value && IsYielded(value)))
        {
            Refuse(definition.Span, "This may be a component's name in a string, which strict mode does not look up");
        }
    }

    /// <summary>What a component yields is a component; what <c>each</c> or <c>let</c> names may be a string.</summary>
    private static bool IsYielded(PathExpression value)
    {
        for (var node = value.Parent; node is not null; node = node.Parent)
        {
            if (node is ContentParent parent && Array.Exists(parent.BlockParams, param => param.Name == value.Head))
            {
                return node is Element || node.Parent is BlockStatement { Name: not ("each" or "each-in" or "let" or "with") };
            }
        }

        return false;
    }

    private string? Import(TextSpan span, string name, params InvokableKind[] kinds)
    {
        foreach (var kind in kinds)
        {
            if (Registers($"{kind}:{name}".ToLowerInvariant()) || (kind == InvokableKind.Component && Registers($"template:components/{name}")))
            {
                Refuse(span, $"This file registers its own `{name}`, which an import would pass over");
                return null;
            }

            var variable = VariableFor(kind, name);
            if (Keywords.ModuleOfBuiltIn(variable) is { } builtIn && (variable == "on") == (kind == InvokableKind.Modifier))
            {
                return editor.Import(builtIn, variable, variable, $"{kind}");
            }

            if (index.Find(kind, name) is not var (file, nameInApp))
            {
                continue;
            }

            if (kind == InvokableKind.Component && index.SeparateTemplateOf(name) is { } template)
            {
                if (!converting.Contains(template))
                {
                    Refuse(span, $"An import of `{name}` would not bring its template, {CodemodRun.Show(template)}, which stays as it is");
                    return null;
                }

                nameInApp = file != template ? nameInApp : nameInApp.StartsWith("templates/", StringComparison.Ordinal) ? $"components/{name}" : nameInApp[..^"template".Length] + "component";
            }

            if (ModuleOf(file, nameInApp) is not var (module, export))
            {
                Refuse(span, $"An addon cannot import `{name}`, which only the app's own modules provide");
                return null;
            }

            return OwnClass is { } own && index.Resolve(module, path) == own.File && !editor.Reserved.Contains(own.Name) ? own.Name : editor.Import(module, export, variable, $"{kind}");
        }

        Refuse(span, $"No {string.Join(" or ", kinds).ToLowerInvariant()} named `{name}` was found" + (index.MissingAddon is { } addon ? $"; it may come from a package that is not installed, such as {addon}" : ""));
        return null;
    }

    /// <summary>Tests put stubs in the place of what the app has.</summary>
    private bool Registers(string fullName) => editor.Script.Text.Contains(fullName, StringComparison.Ordinal) && editor.Script.Program.DescendantsAndSelf()
        .Any(node => node is CallExpression { Callee: MemberExpression { PropertyName: "register" }, Arguments: [Bellows.Syntax.Scripts.Literal { StringValue: var key }, ..] } && key == fullName);

    private (string Module, string Export)? ModuleOf(string file, string nameInApp)
    {
        var (project, app) = (index.Project, index.Project.App);
        var isInAddon = app.IsAddon && !DiskView.IsInside(path, $"{app.Root}/tests");
        var isOwn = project.OwnerOf(file) == app;
        if ((app.IsAddon || !isOwn) && ProjectIndex.ReExportOf(ProjectIndex.ParseFile(file)) is var (module, export) && Package.NameIn(module) is { } package
            && (package == app.Name || app.DependsOn(package, includesDevelopment: !isInAddon)))
        {
            return (module, export);
        }

        if (app.IsV2Addon && isOwn)
        {
            var relative = Path.GetRelativePath(DiskView.ParentOf(path)!, file).Replace('\\', '/');
            return file.EndsWith(".hbs", StringComparison.Ordinal) ? null : (relative.StartsWith('.') ? relative : "./" + relative, "default");
        }

        return !app.IsAddon ? ($"{project.ModulePrefix}/{nameInApp}", "default") : isOwn && !DiskView.IsInside(file, project.AppFolder) ? ($"{app.Name}/{nameInApp}", "default") : null;
    }

    private sealed class NameCollector(HashSet<string> names) : TemplateWalker
    {
        public override void Visit(TemplateNode node)
        {
            names.UnionWith((node as ContentParent)?.BlockParams.Select(param => param.Name) ?? []);
            if (node is Element { Tag: [>= 'a' and <= 'z', ..] } element && !element.Tag.Contains('.'))
            {
                names.Add(element.Tag);
            }

            VisitChildren(node);
        }
    }
}
