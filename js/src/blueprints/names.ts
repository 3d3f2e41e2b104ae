// The forms of a name that Ember CLI gives to blueprints.

export const dasherize = (name: string) => name.replace(/([a-z\d])([A-Z])/g, '$1-$2').replace(/[ _]/g, '-').toLowerCase();

export const camelize = (name: string) => name.replace(/[-_.\s]+(.?)/g, (_all, next: string) => next.toUpperCase()).replace(/(^|\/)[A-Z]/g, (first) => first.toLowerCase());

export const classify = (name: string) => camelize(name).replace(/^./, (first) => first.toUpperCase());

export const pluralize = (word: string) => (/(s|x|z|ch|sh)$/.test(word) ? `${word}es` : /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`);
