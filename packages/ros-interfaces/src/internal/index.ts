// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export {
  BUILTIN_MESSAGES,
  composeDefinition,
  formatFields,
  splitInterface,
  type SourceLookup,
} from '../definition-text.js';
export type { InterfaceType } from '../interface-types.js';
export { qualifyTypeName, splitTypeName, type InterfaceKind } from '../type-name.js';
