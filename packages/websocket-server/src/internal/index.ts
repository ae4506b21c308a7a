// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { DEFAULT_CERT_DIR } from '../certificates/certificate-files.js';
export { createGateway } from '../gateway/gateway.js';
export { localWebParameters, LOOPBACK } from '../local-web.js';
export { serverParameters } from '../parameters.js';
export { Goals } from '../rosbridge/goals.js';
export { envelopeSchema } from '../rosbridge/operations.js';
export { Session } from '../rosbridge/session.js';
export { Client } from '../server/client.js';
export { limitsSchema } from '../server/options.js';
