namespace Bellows.Tests.Linting.Rules;

public sealed class NoDeprecatedTests
{
    private const string Old = "/** @deprecated */";

    [Theory]
    [InlineData($"{Old} const a = 1, b = 2; const c = 3; <template>{{{{a}}}}{{{{b.d}}}}{{{{c}}}}{{{{#let 1 as |a|}}}}{{{{a}}}}{{{{/let}}}}</template>", "a b")]
    [InlineData($"{Old}\n// why\n@dec class A {{}} /* @deprecated */ class B {{}} /** Not `@deprecated`. */ class C {{}} <template><A /><B /><C /></template>", "A")]
    [InlineData($"{Old} function f(g) {{ {Old} let h; return <template><p {{{{h}}}} {{{{g}}}}></p></template>; }}", "h")]
    public void Finds_a_tag_in_the_same_file(string script, string expected) => Assert.Equal(expected, Sources(script));

    [Theory]
    [InlineData("b.gts", $"{Old} export default class B {{}}")]
    [InlineData("b.gjs", $"{Old} <template></template>")]
    [InlineData("b.js", $"{Old} @dec export default class {{}}")]
    [InlineData("b/index.ts", $"{Old} const B = 1; export {{ B as default }};")]
    [InlineData("b.d.ts", $"{Old} declare const _default: C; export default _default;")]
    [InlineData("b.d.ts", $"{Old} export default function b(): void;")]
    [InlineData("b.js", $"export {{ {Old} default }} from './nowhere';")]
    public void Follows_an_import(string file, string text)
    {
        Assert.Equal("B", Sources("import B from './b'; <template><B /></template>", (file, text)));
        Assert.Equal("", Sources("import B from './b'; <template><B /></template>", (file, text.Replace(Old, ""))));
    }

    [Fact]
    public void Follows_packages_and_re_exports_and_survives_circles()
    {
        const string script = """
            import { A, Fine, Loop, Lost } from 'kit'; import * as all from 'kit'; import C from 'shop/c'; import C2 from '#app/c'; import D from 'classic/d';
            <template><A /><Fine /><Loop /><Lost /><all.A />{{all.inner.A.b}}<C /><C2 /><D /></template>
            """;
        Assert.Equal("A all.A all.inner.A C C2 D", Sources(
            script,
            ("package.json", """{ "name": "shop", "imports": { "#app/*": "./app/*" } }"""),
            ("app/c.js", $"{Old} export default 1;"),
            ("node_modules/classic/package.json", """{ "name": "classic", "keywords": ["ember-addon"] }"""),
            ("node_modules/classic/addon/d.js", $"{Old} export default 1;"),
            ("node_modules/kit/package.json", """{ "name": "kit", "exports": { ".": { "types": "./types/index.d.ts", "default": "./index.js" } } }"""),
            ("node_modules/kit/types/index.d.ts", "export * from './a.js'; export * as inner from './a'; export { Loop } from './a';"),
            ("node_modules/kit/types/a.d.ts", $"{Old} export declare class A {{}} export declare const Fine: 1; export {{ Loop }} from '.'; export * from '.';")));
    }

    [Theory]
    [InlineData($"export default class B<T> extends Component<{{ Args: {{ {Old} old?: `a${{T}}`, fine(): void }} }}> {{}}", "@old='1'")]
    [InlineData("import type { S } from './types'; const B: TOC<S> = <template></template>; export default B;", "@old='1'")]
    [InlineData("declare const B: import('x').TOC<import('./types').S>; export default B;", "@old='1'")]
    [InlineData("import { A } from './types'; <template></template> satisfies TOC<{ Args: { Named: Partial<A> & { fine: 1 } } }>;", "@old='1'")]
    [InlineData("import { Base } from './types'; export default class extends Base {}", "@old='1'")]
    [InlineData("import { A } from './types'; interface Own extends A { old: 1 } export default class extends Component<{ Args: Own }> {}", "")]
    [InlineData("import { A } from './types'; export default class extends Component<{ Args: Omit<A, 'old'> }> {}", "")]
    [InlineData("type S = S | S; export default class B extends B<S> {}", "")]
    public void Finds_deprecated_arguments(string component, string expected) => Assert.Equal(expected, Sources(
        "import B from './b'; <template><B @old='1' @fine='2' old='3' /></template>",
        ("b.gts", component),
        ("types.d.ts", $"export type A = {{ fine: 1\n{Old} readonly 'old': 2 }}; export interface S {{ Element: E; Args: A }} export declare class Base extends Component<S> {{}}")));

    [Fact]
    public void Quotes_the_reason() => Assert.EndsWith(
        "removed. Use b from @shop/kit.",
        Assert.Single(TestLinter.For("no-deprecated", path: "a.gjs").Check("/**\n * A.\n * @deprecated Use b\n * from @shop/kit.\n * @since 2\n */ let a; <template>{{a}}</template>")).Message);

    private static string Sources(string script, params (string Path, string Text)[] files)
    {
        using var folder = new TemporaryFolder();
        Array.ForEach(files, file => folder.Write(file.Path, file.Text));
        return string.Join(' ', TestLinter.For("no-deprecated", path: folder.Write("a.gts", "")).Check(script).Select(finding => finding.Rule is null ? finding.Message : finding.Source.ToString()));
    }
}
