// What plugins and editors import from ember-template-lint.
export * as recast from '../ast/index.js';
export { ASTHelpers, NodeMatcher } from './ast-helpers.js';
export { generateRuleTests } from './generate-rule-tests.js';
export { Linter as default } from './linter.js';
export { Rule } from './rule.js';
