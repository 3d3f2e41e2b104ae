using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Decorators;

/// <summary>Turns legacy decorators into calls to the runtime of decorator-transforms, whose exports have one-letter names.</summary>
internal sealed class DecoratorPass(ScriptContext context)
{
    // The runtime puts off a plain field until an instance is made, which for a static field is never.
    private const string InitializeStaticField =
        "(target, key, { initializer, ...rest }) => initializer === void 0 ? rest : { ...rest, value: initializer?.call(target) }";

    private readonly Dictionary<string, string> _inlined = [];

    public void Run()
    {
        foreach (var span in context.Script.ParameterDecorators.Where(span => !context.IsRemoved(span)))
        {
            context.Report(span, "Ember's decorators cannot go on a parameter", "decorate a field instead");
        }

        foreach (var type in context.Script.DecoratedClasses.Where(type => !context.IsRemoved(type.Span)))
        {
            RewriteMembers(type.Body);
            if (type.Decorators.Length > 0)
            {
                RewriteClass(type);
            }
        }

        foreach (var literal in context.Script.DecoratedObjects.Where(literal => !context.IsRemoved(literal.Span)))
        {
            RewriteObject(literal);
        }
    }

    private string Runtime(string export, string name)
    {
        if (context.Options.DecoratorRuntime is { } module)
        {
            return context.Imports.AddNamed(module, export, name);
        }

        if (!_inlined.TryGetValue(export, out var local))
        {
            _inlined[export] = local = context.Script.UniqueName(name);
            var source = InlineRuntime.SourceOf(export, other => Runtime(other, "initializeField"));
            context.Edits.Insert(context.Source.Text.Length, $"\nfunction {local}{source}");
        }

        return local;
    }

    private void RewriteMembers(ClassBody body)
    {
        var text = context.Source.Text;
        HashSet<string> privateNames = body.Span.Of(text).Contains('#') ? [.. body.DescendantsAndSelf().OfType<PrivateName>().Select(name => name.Name)] : [];
        var isAfterOpenField = false;
        foreach (var node in body.Members)
        {
            if (node is ClassMember { Decorators.Length: > 0 } member)
            {
                RewriteMember(member, isAfterOpenField ? ";" : "", privateNames);
            }

            isAfterOpenField = node is ClassMember { Kind: MemberKind.Field or MemberKind.AutoAccessor, Decorators.Length: 0 } && text[node.End - 1] != ';';
        }
    }

    private void RewriteMember(ClassMember member, string separator, HashSet<string> privateNames)
    {
        if (DescribeUnsupported(member) is var (what, help))
        {
            context.Report(member.Decorators[0].Span, $"Ember's decorators cannot go on {what}", help);
            return;
        }

        var key = Key(member.Key, member.IsComputed);
        Piece[] arguments = [member.IsStatic ? "(this, " : "(this.prototype, ", key, ", [", .. InnermostFirst(member.Decorators)];
        if (member.Kind != MemberKind.Field)
        {
            var method = new TextSpan(member.Decorators[^1].End, member.End);
            context.Edits.Replace(member.Span, [separator, method, Piece.MappedTo(member.Start, " static { " + Runtime("n", "decorateMethod")), .. arguments, "]); }"]);
            return;
        }

        List<Piece> pieces = [$"{separator}static {{ {Runtime("g", "decorateField")}", .. arguments, member.IsStatic ? $", {InitializeStaticField}]" : "]"];
        if (member.Value is { } value)
        {
            pieces.AddRange(", function () { return ", value.Span, "; }");
        }

        pieces.Add("); }");
        if (!member.IsStatic)
        {
            // A private field holds the decorated one's place in the order of initialization.
            var wanted = member is { IsComputed: false, Key: Identifier name } ? "#" + name.Name : "#field";
            var slot = wanted;
            while (!privateNames.Add(slot))
            {
                slot = $"{wanted}_{privateNames.Count}{slot[wanted.Length..]}";
            }

            pieces.AddRange($" {slot} = {Runtime("i", "initializeField")}(this, ", key, ");");
        }

        context.Edits.Replace(member.Span, [.. pieces]);
    }

    private static (string What, string Help)? DescribeUnsupported(ClassMember member) => member switch
    {
        { Key: PrivateName } => ("a #private member", "remove the #"),
        { Kind: MemberKind.AutoAccessor } => ("an `accessor` field", "remove the word accessor"),
        { Kind: MemberKind.Constructor } => ("a constructor", "decorate the class instead"),
        _ => null,
    };

    private void RewriteClass(ClassNode type)
    {
        Piece[] call = [Runtime("c", "decorateClass") + "(", new TextSpan(type.KeywordStart, type.End), ", [", .. InnermostFirst(type.Decorators), "])"];
        if (!type.IsDeclaration)
        {
            ReplaceWithCall(type, call);
            return;
        }

        var statement = type.Parent is ExportDeclaration or ExportDefaultDeclaration ? type.Parent : type;
        var (before, after) = (type.Id, statement) switch
        {
            (null, _) => ("export default ", ";"),
            ({ } id, ExportDefaultDeclaration) => (Declare(id), $"; export default {id.Name};"),
            ({ } id, ExportDeclaration { Parent: ProgramNode }) => ("export " + Declare(id), ";"),
            ({ } id, _) => (Declare(id), ";"),
        };
        context.Edits.Replace(statement.Span, [before, .. call, after]);

        static string Declare(Identifier id) => $"{(id.Binding!.IsConstant ? "const" : "let")} {id.Name} = ";
    }

    private void RewriteObject(ObjectExpression literal)
    {
        List<Piece> pieces = [Runtime("p", "decorateObject") + "(", literal.Span, ", ["];
        foreach (var property in literal.Properties.OfType<Property>().Where(property => property.Decorators.Length > 0))
        {
            context.Edits.Remove(new TextSpan(property.Start, property.Decorators[^1].End));
            var kind = property.Kind == MemberKind.Field ? "field" : "method";
            pieces.AddRange([$"[\"{kind}\", ", Key(property.Key, property.IsComputed), ", [", .. InnermostFirst(property.Decorators), "]], "]);
        }

        ReplaceWithCall(literal, [.. pieces, "])"]);
    }

    private void ReplaceWithCall(ScriptNode node, Piece[] call) =>
        context.Edits.Replace(node.Span, node.Parent is NewExpression or MemberExpression ? ["(", .. call, ")"] : [" ", .. call]);

    private Piece Key(ScriptNode key, bool isComputed)
    {
        // A computed key is written out twice, so decorated keys inside one another would double the output at each level.
        if (isComputed && key.DescendantsAndSelf().FirstOrDefault(node => node is Decorator) is { } inner)
        {
            context.Report(inner.Span, "A decorated member's key cannot itself contain decorators", "put the key in a variable first");
            return "undefined";
        }

        return key is Identifier name && !isComputed ? Piece.MappedTo(key.Start, JsonText.Quote(name.Name)) : key.Span;
    }

    private static IEnumerable<Piece> InnermostFirst(Decorator[] decorators)
    {
        for (var i = decorators.Length - 1; i >= 0; i--)
        {
            yield return decorators[i].Expression.Span;
            if (i > 0)
            {
                yield return ", ";
            }
        }
    }
}
