// The text in which ember-cli-htmlbars hands a component's template and script to Babel.
const start = "import { hbs } from 'ember-cli-htmlbars';\nconst __COLOCATED_TEMPLATE__ = hbs(";
const templateOnly = "import templateOnly from '@ember/component/template-only';\n\nexport default templateOnly();\n";

export function joinColocated(templateName: string, template: string, script = templateOnly): string {
  const options = { contents: template, moduleName: templateName, parseOptions: { srcName: templateName } };
  return `${start}${JSON.stringify(template)}, ${JSON.stringify(options)});\n${script}`;
}

/** Undefined for any other text. */
export function splitColocated(text: string): { templateName: string; template: string; script: string } | undefined {
  const end = text.startsWith(start) ? text.indexOf(');\n', text.indexOf('\n', start.length) - 2) : -1;
  if (end < 0) return undefined;
  try {
    const [template, { moduleName }] = JSON.parse(`[${text.slice(start.length, end)}]`) as [string, { moduleName: string }];
    return { templateName: moduleName, template, script: text.slice(end + ');\n'.length) };
  } catch {
    // Another node has rewritten it.
    return undefined;
  }
}
