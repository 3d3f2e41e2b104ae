import { compileFunction } from 'node:vm';

const escapeHtml = (value: unknown) => String(value ?? '').replace(/[&<>"']/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[sign] ?? '&#39;');

/** EJS as Ember CLI reads it: `<%=` writes a value as it is, and `<%-` escapes it. The code keeps the template's lines, for errors. */
export function render(file: string, template: string, locals: object): string {
  const code = template.split(/<%([\s\S]+?)%>/).map((part, index) => {
    if (index % 2 === 0) return part === '' ? '' : `;$$write(${JSON.stringify(part)});${part.replace(/[^\n]/g, '')}`;
    if (part[0] === '=') return `;$$write((${part.slice(1)}) ?? '');`;
    return part[0] === '-' ? `;$$write($$escape(${part.slice(1)}));` : part.includes('//') ? `${part}\n` : part;
  });
  let output = '';
  compileFunction(`with ($$locals) {${code.join('')}\n}`, ['$$locals', '$$write', '$$escape'], { filename: file })(locals, (text: unknown) => (output += String(text)), escapeHtml);
  return output;
}
