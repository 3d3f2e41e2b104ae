const emberId = /(?<=ember|ember-action-)\d+/g;
const uuid = /\b[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\b/gi;

/** Ember numbers its ids by how many objects it has made so far, which says nothing about the page. */
export function withoutIds(text: string): string {
  return text.replaceAll(emberId, '[id]').replaceAll(uuid, '[id]');
}
