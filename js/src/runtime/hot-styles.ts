// The stylesheets that the modules of the development bundle import.
interface Sheet {
  element: HTMLStyleElement;
  isEarly: boolean;
}

const sheets = new Map<string, Sheet>();
const endOfEarlySheets = document.querySelector('link[href$="/virtual/vendor.css"]')?.nextSibling;

/** An early sheet goes after vendor.css, and any other last. */
export function setStyle(id: string, css: string, isEarly: boolean): void {
  if (!sheets.has(id)) {
    const element = document.head.appendChild(document.createElement('style'));
    if (isEarly) endOfEarlySheets?.before(element);
    sheets.set(id, { element, isEarly });
  }
  sheets.get(id)!.element.textContent = css;
}

/** The elements keep their places among those of other scripts, and trade their texts. */
function sort(ids: string[], isEarly: boolean): void {
  const wanted = ids.filter((id) => sheets.get(id)?.isEarly === isEarly);
  const texts = wanted.map((id) => sheets.get(id)!.element.textContent);
  const own = new Set(wanted.map((id) => sheets.get(id)!.element));
  const elements = [...document.querySelectorAll('style')].filter((element) => own.has(element));
  if (elements.length !== wanted.length) return;
  for (const [index, element] of elements.entries()) {
    if (element.textContent !== texts[index]) element.textContent = texts[index]!;
    sheets.set(wanted[index]!, { element, isEarly });
  }
}

/** Keeps only these sheets, in this order. */
export function arrangeStyles(ids: string[]): void {
  const kept = new Set(ids);
  for (const [id, { element }] of sheets) {
    if (kept.has(id)) continue;
    element.remove();
    sheets.delete(id);
  }
  sort(ids, true);
  sort(ids, false);
}
