// For taxelkit's own tools. These names change freely.
export { createGateway } from '../gateway/gateway.js';
export { serverParameters } from '../parameters.js';
export { Goals } from '../rosbridge/goals.js';
export { envelopeSchema } from '../rosbridge/operations.js';
export { Session } from '../rosbridge/session.js';
export { Client } from '../server/client.js';
export { limitsSchema } from '../server/options.js';
