// Code that means something only to webpack.

const webpackOnly = /new URL\([^()]*import\.meta\.url|\brequire\.(?:context|ensure)\(|__webpack_public_path__\s*=|import\.meta\.webpack|__non_webpack_require__/;

/** What a file must have for `isForWebpack` to hold, in a form that Rolldown can search for. */
export const webpackOnlySigns = new RegExp(String.raw`${webpackOnly.source}|\bdefine\(\s*[\['"f(]`);

export function isForWebpack(text: string): boolean {
  const code = text.replace(/^\s*(\/\/|\/\*|\*).{0,200}$/gm, '');

  // A script that only calls `define` is an AMD module to webpack, and would reach Ember's loader here.
  const isOnlyAmd = /(?<![.\w])define\(\s*[['"f(]/.test(code) && !/\b(exports?|import)\b/.test(text);
  return isOnlyAmd || webpackOnly.test(code);
}
