export const isStyle = (id: string): boolean => /^[^?]*\.(css|s[ac]ss|less|styl|p(ost)?css)(\?|$)/.test(id);

/** What `StylePlanner` adds to a module's path to name a style sheet extracted from it. */
export const sheetSuffix = /\.\d+-[\da-f]{8}\.scoped\.[a-z]+/;

/** A sheet keeps its lines, so what a CSS tool says of it is true of the file that it came from. */
export function withSourceNames(message: string): string {
  return message.replaceAll(new RegExp(sheetSuffix, 'g'), '');
}
