import { messageOf, notice } from '../../../messages.js';

export async function openBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import('open');
    const { BROWSER: name } = process.env;
    if (name !== 'none') await open(url, name ? { app: { name } } : {});
  } catch (error) {
    notice(`No browser could be opened: ${messageOf(error)}`);
  }
}
