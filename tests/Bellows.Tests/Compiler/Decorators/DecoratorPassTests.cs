using Bellows.Tests.Compiler.Modules;

namespace Bellows.Tests.Compiler.Decorators;

public sealed class DecoratorPassTests
{
    private const string Decorators =
        "const d = (name) => (t, k, desc) => { log(name, typeof t, k, desc && Object.keys(desc).sort()) }, lazy = (t, k, { initializer }) => ({ get() { return initializer?.call(this) } });\n";

    [Theory]
    [InlineData("class A { a = log(1); @d(1) @d(2) b = this.a ?? log(2); c = log(3); @d(3) e } log(new A())")]
    [InlineData("class A { @lazy x = 1; @lazy declare y: 1; @d(1) private z!: 1; @lazy static s = 2; @d(2) 'a-b' = 3; @d(3) 4 = 5 } log(new A(), new A().x, A.s)")]
    [InlineData("class A { x = 1\n @d(1) m() {} @d(2) get g() { return 1 } @d(3) static async *s() {} @d(4) public ['c' + 1]() {} } log(Object.getOwnPropertyNames(A.prototype))")]
    [InlineData("const swap = (C) => class B extends C {}; @d(1) @swap class A { static self = () => A } log(A.name, A.self().name)")]
    [InlineData("@d(1) export class A {} @d(2) export default class B { @d(3) x } log(A.name, B.name)")]
    [InlineData("export default @d(1) class {}\n(log)(1)")]
    [InlineData("@d(1) export abstract class A {} const B = @d(2) class {}; log(A, B, new (@d(3) class C {})())")]
    [InlineData("class A { #x = 1; @d(1) x = 2; @d(2) inner = class { @d(3) y = 3 }; read() { return this.#x } } log(new A().read(), new (new A().inner)())")]
    [InlineData("const o = { @d(1) m() {}, @d(2) get g() { return 1 }, plain: 1, @d(3) x: 2 }; log(o)")]
    [InlineData("const decorateField = 1, g = 2, i = 3; class A { @d(1) x = [decorateField, g, i] as number[]\n @d(2) y = <T,>(a: T) => a\n } log(new A().x)")]
    public void Runs_as_the_official_output_does(string source) =>
        new PassHarness().AssertRunsAsOfficial(Decorators + source);

    [Theory]
    [InlineData("const key = 'real'; class A { @keep [key] = 1 } log(new A())", "A { real: 1 }")]
    [InlineData("class A { @keep static x = 1 } log(A.x)", "1")]
    [InlineData("class A { #x = 1; B = class { @keep x = 2; read(a) { return a.#x } } } const a = new A(); log(new a.B().read(a))", "1")]
    public void Is_right_where_the_official_plugin_is_not(string source, string logged) =>
        Assert.Equal(logged, new PassHarness().Run("const keep = () => {};" + source));

    [Theory]
    [InlineData("class A { @d #x }", "#private")]
    [InlineData("class A { @d accessor x }", "accessor")]
    [InlineData("class A { m(@d x) {} }", "parameter")]
    [InlineData("class A { @d [class { @d x }] }", "key cannot")]
    public void Refuses_what_cannot_be_decorated(string source, string message) =>
        new PassHarness().AssertRefuses(source, message);
}
