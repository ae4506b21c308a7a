export { parseDefinition } from './definition-text.js';
export type { ActionType, MessageInit, MessageType, ServiceType, Time } from './interface-types.js';
