using System.Security.Cryptography;
using System.Text;
using Bellows.Compiler.Modules;
using Bellows.Compiler.ScopedStyles;
using Bellows.Text;

namespace Bellows.Tests.Compiler.ScopedStyles;

public sealed class ModuleStylesTests
{
    private static readonly string Scope = StyleNames.ScopeOf("shop/components/lamp");

    [Theory]
    [InlineData(".a > p:hover::before, *, #b", ".a_S > p:where(.S):hover::before, *:where(.S), :where(.S)#b")]
    [InlineData("::selection, svg|a", ":where(.S)::selection, svg|a:where(.S)")]
    [InlineData(":root, :global(html.dark) .a", ":root, html.dark .a_S")]
    [InlineData(".a:global(p), .a :global(.b, .c)", ".a_S:is(p), .a_S :is(.b, .c)")]
    [InlineData(".a:deep(p) .b, :deep(.c), .a > :deep(.d)", ".a_S p .b, :where(.S) .c, .a_S > .d")]
    [InlineData(".a:not(p, :global(.b)):has(img)", ".a_S:not(p, .b):has(img:where(.S))")]
    [InlineData(":is(.a, p, :global(.b))", ":is(.a_S, p:where(.S), .b)")]
    [InlineData(".a:nth-child(2n + 1 of .b):lang(en)", ".a_S:nth-child(2n + 1 of .b_S):lang(en)")]
    [InlineData("[class~=a], [href$='.pdf']", "[class~=\"a_S\"], :where(.S)[href$='.pdf']")]
    [InlineData(".\\31 0 /* .b */ .c\\:d", ".\\31 0_S /* .b */ .c\\:d_S")]
    [InlineData("@scope (.a) to (.b)", "@scope (.a_S) to (.b_S)")]
    public void Scopes_selectors(string selector, string expected) => Assert.Equal(expected + " {}", Compile("<template></template>", selector + " {}").Css);

    [Theory]
    [InlineData("@keyframes rise { from { top: 8px; } to { top: 0; } }\n.toast { animation: rise 1s; }\n", "@keyframes rise__S { from { top: 8px; } to { top: 0; } }\n.toast_S { animation: rise__S 1s; }\n")]
    [InlineData(".a{animation:1s sunrise,top 2s;float:top}@-webkit-keyframes top{}", ".a_S{animation:1s sunrise,top__S 2s;float:top}@-webkit-keyframes top__S{}")]
    [InlineData("@keyframes :global(a){} .a{animation:a}", "@keyframes a{} .a_S{animation:a}")]
    [InlineData(".a :deep(.b) { .c {} } :global(.d) { .e {} }", ".a_S .b { .c {} } .d { .e_S {} }")]
    [InlineData("@layer a", "@layer a;")]
    public void Scopes_sheets(string css, string expected) => Assert.Equal(expected, Compile("<template></template>", css).Css);

    [Fact]
    public void A_layer_starts_after_the_imports() =>
        Assert.Equal("@import 'x.css';@layer ui {  .a_S {}\n}", Compile("<template></template>", "@import 'x.css'; .a {}", layer: "ui").Css);

    [Theory]
    [InlineData("<i class={{if @on 'lit'}}></i>", "<i class={{if @on \"lit_S\"}}></i>")]
    [InlineData("<b class=\"{{if (same @state 'lit') 'lit'}}\"></b>", "<b class=\"{{if (same @state 'lit') \"lit_S\"}}\"></b>")]
    [InlineData("<p class='a&amp;b lit'></p><p></p>", "<p class=\"a&amp;b lit_S S\"></p><p class=\"S\"></p>")]
    [InlineData("<p class={{if @a 'b'}}></p>", "<p class=\"{{if @a 'b'}} S\"></p>")]
    [InlineData("<p class=\"lit{{if @a ' b'}}\"></p>", "<p class=\"lit_S{{if @a ' b'}} S\"></p>")]
    [InlineData("<i class=\"l{{@rest}}\"></i>", "<i class=\"l{{@rest}} S-c\"></i>")]
    [InlineData("<same @a={{scoped-class 'lit b'}} @b={{same (scoped-class 'lit')}} />", "<same @a={{\"lit_S b_S\"}} @b={{same \"lit_S\"}} />")]
    [InlineData("<style scoped inline>.b-{{@a}}, .c { top: {{@b}}px }</style>", "<style  >:where(.S).b-{{@a}}, .c_S { top: {{@b}}px }</style>")]
    public void A_template_that_leaves_as_text_says_what_its_tree_says(string template, string expected)
    {
        const string css = ".lit {} p {}";
        var source = $"const same = (a, b) => a === b;\n<template>{template}</template>";
        Assert.Contains(JsonText.Quote(expected), Compile(source, css, TemplateTarget.Text).Code);
        var again = ModuleCompiler.Compile(new SourceText("lamp.js", Compile(source, css, TemplateTarget.Text).Module.Code!), new ModuleOptions());
        Assert.Equal(Compile(source, css).Module.Blocks, again.Blocks);
    }

    [Fact]
    public void A_sheet_becomes_an_import_whatever_it_holds()
    {
        var (_, code, css) = Compile("<template>\n  <p class=\"faq\">Help</p>\n  <style scoped>.faq::after { content: \"???\"; }</style>\n</template>\n");
        Assert.Contains("import \"./0.css\";", code);
        Assert.DoesNotContain("style", code);
        Assert.Equal(".faq_S::after { content: \"???\"; }", css);
    }

    [Fact]
    public void Calls_in_scripts_need_no_package()
    {
        var code = Compile("import { scopedClass } from 'ember-scoped-css'; import { scopedClass as named } from 'ember-scoped-css/test-support'; f(scopedClass('a'), named('a', 'shop/components/lamp'));").Code;
        Assert.Equal("f(\"a_S\", \"a_S\");", code.Trim());
    }

    [Theory]
    [InlineData("<template>\r\n  <style scoped>\r\n    p { top: {{@a}} }\r\n  </style>\r\n</template>", "lamp.gts:3:14", "custom property")]
    [InlineData("<template>\r\n  <style scoped>\r\n    p {}\r\n    q { top }\r\n  </style>\r\n</template>", "lamp.gts:4:9", "has no `:`")]
    [InlineData("<template><style scoped lang='../x'></style></template>", "lamp.gts:1:25", "no preprocessor")]
    [InlineData("<template>{{scoped-class @a}}</template>", "lamp.gts:1:11", "one string literal")]
    [InlineData("import { scopedClass } from 'ember-scoped-css';\nscopedClass(a);", "lamp.gts:2:1", "one string literal")]
    public void Reports_at_the_place_in_the_file(string source, string place, string message)
    {
        var errors = Compile(source).Module.Render(DiagnosticSeverity.Error);
        Assert.StartsWith(place + " ", errors);
        Assert.Contains(message, errors);
    }

    [Theory]
    [InlineData("app/components/cart.gts", "shop/components/cart")]
    [InlineData("src/components/cart/index.hbs", "shop/components/cart/index")]
    [InlineData("app/routes/cart/template.hbs", "shop/routes/cart")]
    public void Names_a_module_by_its_package_and_path(string path, string expected) => Assert.Equal(expected, StyleNames.ModulePathOf("shop", path));

    [Fact]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5351", Justification = "It makes names, and protects nothing.")]
    public void Hashes_as_MD5_does() => Assert.All(Enumerable.Range(0, 140).Select(length => "é" + new string('a', length)),
        text => Assert.Equal(Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(text))), Md5.Hex(text)));

    private static (CompiledModule Module, string Code, string Css) Compile(string source, string? css = null, TemplateTarget target = TemplateTarget.Wire, string? layer = null)
    {
        var styles = new ModuleStyles(new ScopedStyleOptions("shop/components/lamp", sheet => $"./{sheet.Index}.css") { Colocated = css is null ? null : new SourceText("lamp.css", css), LayerName = layer });
        var module = ModuleCompiler.Compile(new SourceText("lamp.gts", source), styles.AddTo(new ModuleOptions { Target = target }));
        return (module, module.Code?.Replace(Scope, "S") ?? module.Render(DiagnosticSeverity.Error), string.Concat(styles.Sheets.Select(sheet => sheet.Text)).Replace(Scope, "S"));
    }
}
