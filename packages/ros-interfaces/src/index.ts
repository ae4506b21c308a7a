export {
  BUILTIN_MESSAGES,
  composeDefinition,
  formatFields,
  parseDefinition,
  splitInterface,
  type SourceLookup,
} from './definition-text.js';
export type {
  ActionType,
  InterfaceType,
  MessageInit,
  MessageType,
  ServiceType,
  Time,
} from './interface-types.js';
export { qualifyTypeName, splitTypeName, type InterfaceKind } from './type-name.js';
