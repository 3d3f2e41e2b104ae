import { readFileSync } from 'node:fs';
import type { Report } from './page.js';

export const reportName = 'bellows-report.html';

const styles = `
body { margin: 0; height: 100vh; display: grid; grid-template: auto 1fr / 1fr 24rem; font: 14px/1.4 system-ui, sans-serif; color: #1d1d1f; }
header { grid-column: 1 / 3; padding: .6rem 1rem; border-bottom: 1px solid #ccc; }
header button { font: inherit; border: 0; background: none; color: #0a58ca; cursor: pointer; padding: 0; }
header button + button::before { content: '›'; margin: 0 .5em; color: #666; }
main { position: relative; margin: .5rem; overflow: hidden; }
main button { position: absolute; box-sizing: border-box; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; display: flex; align-items: start;
  border: 1px solid #fff; padding: 1px 4px; font: 12px system-ui, sans-serif; color: inherit; cursor: pointer; min-width: 0; }
main button:hover, main button:focus { outline: 2px solid #1d1d1f; outline-offset: -2px; }
aside { padding: 0 1rem; overflow: auto; border-left: 1px solid #ccc; overflow-wrap: anywhere; }
aside h2 { font-size: 1rem; }
aside ol { padding-left: 1.4em; }`;

export function renderReport(report: Report): string {
  const script = readFileSync(new URL('page.js', import.meta.url), 'utf8');
  return `<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>Bellows build report</title><style>${styles}</style>
<header></header><main></main><aside></aside>
<script type="application/json" id="report">${JSON.stringify(report).replaceAll('<', '\\u003c')}</script>
<script type="module">${script}</script>
</html>
`;
}
