using Bellows.Syntax.Templates;

namespace Bellows.Compiler.WireFormat;

/// <summary>Writes HTML elements and angle-bracket components.</summary>
internal sealed class ElementEncoder(WireContext context, WireWriter wire, ExpressionEncoder expressions, StatementEncoder statements)
{
    public void Write(Element element)
    {
        if (element.Annotation == 0)
        {
            WriteHtml(element);
        }
        else
        {
            WriteComponent(element);
        }
    }

    private static string? NamespaceOf(string attribute) => attribute[0] != 'x' ? null : attribute switch
    {
        "xlink:actuate" or "xlink:arcrole" or "xlink:href" or "xlink:role" or "xlink:show" or "xlink:title" or "xlink:type" => "http://www.w3.org/1999/xlink",
        "xml:base" or "xml:lang" or "xml:space" => "http://www.w3.org/XML/1998/namespace",
        "xmlns" or "xmlns:xlink" => "http://www.w3.org/2000/xmlns/",
        _ => null,
    };

    private void WriteHtml(Element element)
    {
        if (element.BlockParams.Length > 0)
        {
            context.Fail(element.BlockParamsSpan, $"`<{element.Tag}>` is an HTML element, and has no block params", "only components yield values");
        }

        var hasSplat = element.FindAttribute("...attributes") is not null;
        var isDynamic = hasSplat || element.Modifiers.Length > 0;
        wire.Open(isDynamic ? Opcode.OpenElementWithSplat : Opcode.OpenElement);
        WriteName(element.Tag, element.Tag switch { "div" => 0, "span" => 1, "p" => 2, "a" => 3, _ => -1 });
        wire.Close();
        WriteParameters(element, hasSplat, isDynamic);
        wire.Open(Opcode.FlushElement).Close();
        statements.WriteContent(element);
        wire.Open(Opcode.CloseElement).Close();
    }

    private void WriteComponent(Element element)
    {
        wire.Open(Opcode.Component);
        expressions.WriteReference(Reference.Unpack(element.Annotation), element.Tag.Contains('.') ? element.Tag.Split('.').AsSpan(1) : default);
        var arguments = Array.FindAll(element.Attributes, attribute => attribute.Name[0] == '@');
        if (element.Modifiers.Length == 0 && arguments.Length == element.Attributes.Length)
        {
            wire.Null();
        }
        else
        {
            wire.Open();
            WriteParameters(element, element.FindAttribute("...attributes") is not null, isDynamic: true);
            wire.Close();
        }

        expressions.WriteNamed(Array.ConvertAll(arguments, argument => new HashPair { Key = argument.Name, Value = ExpressionEncoder.ValueOf(argument.Value) }));
        WriteBlocks(element);
        wire.Close();
    }

    private void WriteParameters(Element element, bool hasSplat, bool isDynamic)
    {
        // An input's type is set last, once its bounds and value are in place.
        AttributeNode? type = null;
        foreach (var attribute in element.Attributes)
        {
            if (attribute.Name == "type" && !hasSplat)
            {
                type = attribute;
            }
            else if (attribute.Name[0] != '@')
            {
                WriteAttribute(attribute, isDynamic);
            }
            else if (element.Annotation == 0)
            {
                context.Fail(attribute.NameSpan, $"`<{element.Tag}>` is an HTML element, and takes no `{attribute.Name}`", "remove the `@` for an attribute");
            }
        }

        for (var i = 0; context.Symbols.AsksForBlocks && i < element.Attributes.Length; i++)
        {
            if (element.Attributes[i].Name[0] == '@')
            {
                expressions.NumberBlocksIn(element.Attributes[i]);
            }
        }

        if (type is not null)
        {
            WriteAttribute(type, isDynamic);
        }

        foreach (var modifier in element.Modifiers)
        {
            expressions.CheckUse(Invocation.Of(modifier), KeywordUse.Modifier);
            wire.Open(Opcode.Modifier);
            expressions.Write(modifier.Callee);
            expressions.WriteArguments(modifier.Params, modifier.Hash);
            wire.Close();
        }
    }

    private void WriteAttribute(AttributeNode attribute, bool isDynamic)
    {
        var name = attribute.Name;
        if (name == "...attributes")
        {
            wire.Open(Opcode.AttrSplat).Number(context.Symbols.SlotOfBlock("attrs")).Close();
            return;
        }

        var value = ExpressionEncoder.ValueOf(attribute.Value);
        wire.Open((value is TextNode or StringLiteral, attribute.Value is Mustache { IsTrusting: true }) switch
        {
            (true, _) => isDynamic ? Opcode.StaticComponentAttr : Opcode.StaticAttr,
            (_, true) => isDynamic ? Opcode.TrustingComponentAttr : Opcode.TrustingDynamicAttr,
            _ => isDynamic ? Opcode.ComponentAttr : Opcode.DynamicAttr,
        });
        WriteName(name, name switch { "class" => 0, "id" => 1, "value" => 2, "name" => 3, "type" => 4, "style" => 5, "href" => 6, _ => -1 });
        expressions.WriteNamedValue(value);
        if (NamespaceOf(name) is { } uri)
        {
            wire.String(uri);
        }

        wire.Close();
    }

    private void WriteName(string name, int wellKnown) => _ = wellKnown < 0 ? wire.String(name) : wire.Number(wellKnown);

    private void WriteBlocks(Element component)
    {
        if (component.IsSelfClosing)
        {
            wire.Null();
            return;
        }

        if (!Array.Exists(component.Children, SymbolBinder.IsNamedBlock))
        {
            wire.Open().Raw("[\"default\"]").Open();
            statements.WriteBlock(component);
            wire.Close().Close();
            return;
        }

        if (component.BlockParams.Length > 0)
        {
            context.Fail(component.BlockParamsSpan, "A component with named blocks takes no block params itself", "put them on the named block");
        }

        var blocks = new OrderedDictionary<string, Element>();
        foreach (var child in component.Children)
        {
            if (SymbolBinder.IsNamedBlock(child))
            {
                AddNamedBlock((Element)child, blocks);
            }
            else if (child is not (HtmlComment or MustacheComment) && !(child is TextNode text && TemplateCharacters.IsBlank(text.Value.Span)))
            {
                context.Fail(child, "Content cannot stand beside named blocks", "move it into <:default>");
            }
        }

        wire.Open().Strings([.. blocks.Keys]).Open();
        foreach (var block in blocks.Values)
        {
            statements.WriteBlock(block);
        }

        wire.Close().Close();
    }

    private void AddNamedBlock(Element block, OrderedDictionary<string, Element> blocks)
    {
        var name = block.Tag == ":inverse" ? "else" : block.Tag[1..];
        if (!char.IsLower(name[0]))
        {
            context.Fail(block.TagSpan, "A named block's name must start with a lower-case letter");
        }
        else if (block.IsSelfClosing)
        {
            context.Fail(block, "A named block cannot close itself", $"write <{block.Tag}></{block.Tag}>");
        }
        else if (block.Attributes.Length + block.Modifiers.Length > 0)
        {
            context.Fail(block.OpenTag, "A named block takes no attributes, arguments or modifiers", "put them on an element inside it");
        }
        else if (!blocks.TryAdd(name, block))
        {
            context.Fail(block.TagSpan, $"The block `{name}` is passed twice", "merge the two");
        }
    }
}
