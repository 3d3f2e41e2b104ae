using Bellows.Tests.Compiler.Modules;

namespace Bellows.Tests.Compiler.TypeScript;

public sealed class TypeErasureTests
{
    [Theory]
    [InlineData("enum E { A, B = 5, C, D = 'd', F = B << 2 | A, G = `x${D}`, 'h-i' = -1, J } log(E)")]
    [InlineData("const k = 'k', n = 2; enum A { X = 1 } const enum B { Y = A.X + n, Z, S = k } log(A, B, B.Z)")]
    [InlineData("enum E { A = 'abc'.length, B, C = [A, B].length + A } enum E { D = 9, F = C } log(E)")]
    [InlineData("export enum E { A } export enum E { B = 1 } declare enum G { A } function f() { enum L { A } return L } log(E, f())")]
    [InlineData("namespace N { export function f() { return a } export class C {} export enum E { A } const hidden = 1; export const a = 1, { b } = { b: 2 } } log(Object.entries(N).sort())")]
    [InlineData("export namespace A.B.C { export const x = 1 } export namespace A { export namespace D { export const y = 2 } export type T = 1 } log(A)")]
    [InlineData("function f() {} namespace f { export const x = 1 } namespace T { export interface I {} } import x = f.x; log(x, typeof T)")]
    [InlineData("class A { constructor(public a: number, private readonly b = 2, c?: 3) { log(this) } } class B extends A { constructor(protected d: 1) { log(0); super(4)\n log(this) } } new B(1)")]
    [InlineData("abstract class A<T> implements I, J<T> { abstract x: T; abstract f(): void; declare y: 1; z!: T; w?: T; [k: string]: any; static readonly s = 1; g(): void; g(a?: 1) {} } log(new A(), A.s)")]
    [InlineData("class Box { weight = 5 } export class Crate extends Box { declare weight: number } log(new Crate().weight)")]
    [InlineData("export function f(this: Window, ms: number) { const t = function (this: Window, n: number) { return n + ms }; return t.call(this, 1) } log(f(2), f.length)")]
    [InlineData("export type { Invoice } from './types'; export type * from './more'; export { type A } from './a'; export { type B, b } from './b'")]
    [InlineData("import type A from 'a'; import { type B } from 'b'; import c, { type C, a } from 'c'; import {} from 'd'; import * as e from 'e'; log(a)")]
    [InlineData("interface I {} type T = 1; const T = 2, v = 1; export { I, T, v, type v as w, }; export default I")]
    [InlineData("export function f(a: 1): void\nexport function f(a: any) {}\nexport default function g(): void; export default function g() {}")]
    [InlineData("let a = 1\ntype T = 2\n(log)(a)\nlet b = a as T\n[b].forEach(x => log(x))\nif (!a) type U = 1\nlog(3)")]
    [InlineData("class A { x = 1\n private ['y'] = 2\n get: number\n z() {} w = 1\n declare v: 1\n *g() {} } log(new A(), Object.getOwnPropertyNames(A.prototype))")]
    [InlineData("const f = (a: 1)\n: number => a, g = () => <any>{ a: 1 }; function h() { return <T,>\n(x: T) => x } log(f(1), g(), h()(2), 1 + 2 as number * 3)")]
    [InlineData("const a = 1, b = 2, f = <T,>(x?: T) => x; log(a < b, f<number>(1), a < b || b > (a), f<Array<Set<1>>>`x`, new Map<1, 2>, f?.<1>(2), (f<1>)(3), a! + b!)")]
    [InlineData("const t = true, b = 1, d = 2; log(t ? (b) : c => d, (t ? (x): number => x : d)(7), t ? (b) ? 1 : 2 : 3)")]
    [InlineData("let x: any; (x as any) = 1; x!++; [x as any] = [5]; for (const y of [x] as const) log(y satisfies number); try { throw 1 } catch (e: unknown) { log(e) }")]
    [InlineData("declare const a: 1; declare function f(): void; declare class C { x: 1 } declare module 'm' { export const y: 1 } declare global { var z: 1 } log(typeof C)")]
    public void Runs_as_the_official_output_does(string source) =>
        new PassHarness().AssertRunsAsOfficial(source);

    [Theory]
    [InlineData("import A from 'a'; import { a, b } from 'b'; import 'c'; import { type D } from 'd'; let x: A = a as typeof b; log(x)")]
    [InlineData("import { a } from 'a'; import * as b from 'b'; export { a }; function f(b) { return b }")]
    public void Can_drop_imports_that_are_never_values(string source) =>
        new PassHarness(OnlyRemoveTypeImports: false).AssertRunsAsOfficial(source);

    [Fact]
    public void Shares_a_namespaces_variables_with_its_object() =>
        Assert.Equal("2 5", new PassHarness().Run("namespace N { export let x = 1; export const up = () => ++x } N.up(); const y = N.x; N.x = 4; log(y, N.up())"));

    [Fact]
    public void Keeps_a_file_of_types_a_module() => Assert.Equal("export {};", new PassHarness().Compile("export type A = 1;").Trim());

    [Theory]
    [InlineData("import a = require('a'); a()", "CommonJS")]
    [InlineData("export = 1", "CommonJS")]
    [InlineData("function f(private a) {}", "constructor")]
    public void Refuses_what_a_module_cannot_do(string source, string message) =>
        new PassHarness().AssertRefuses(source, message);
}
