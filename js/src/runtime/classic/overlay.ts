// Shows an error over the page. Styles are set as properties, which a content security policy allows.
const tagName = 'bellows-error-overlay';

/** Without a text, it closes the overlay. */
export function showOverlay(text: string | undefined): void {
  document.querySelector(tagName)?.remove();
  if (text === undefined) return;
  const message = document.createElement('pre');
  message.textContent = text;
  message.setAttribute('role', 'alert');
  Object.assign(message.style, {
    position: 'fixed',
    inset: '0',
    zIndex: '2147483647',
    margin: '0',
    padding: '2em',
    overflow: 'auto',
    whiteSpace: 'pre-wrap',
    font: '14px/1.5 ui-monospace, monospace',
    color: '#ffd9d4',
    background: '#1c1917f2',
  });
  const overlay = document.createElement(tagName);
  overlay.attachShadow({ mode: 'open' }).append(message);
  document.documentElement.append(overlay);
}

addEventListener('keydown', ({ key }) => key === 'Escape' && showOverlay(undefined));
