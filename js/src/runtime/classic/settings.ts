import type { PageSettings } from './messages.js';

/** What the server wrote on this script's tag. */
export const settings = JSON.parse(document.currentScript!.dataset['page']!) as PageSettings;
