export {
  BUILTIN_MESSAGES,
  composeDefinition,
  formatFields,
  parseDefinition,
  splitSections,
  type SourceLookup,
} from './definition-text.js';
export type { MessageInit, MessageType, ServiceType, Time } from './interface-types.js';
export { qualifyTypeName, splitTypeName, type InterfaceKind } from './type-name.js';
