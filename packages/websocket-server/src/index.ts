export {
  createCertificates,
  type CertificateRequest,
  type IssuedCertificates,
} from './certificates/create-certificates.js';
export { loadCertificates, type TlsCredentials } from './certificates/certificate-files.js';
export { websocketServerNode } from './node.js';
export type { Client } from './server/client.js';
export type { Conversation, HandlerOptions } from './server/dispatcher.js';
export type { ServerOptions } from './server/options.js';
export { SecureWebSocketServer } from './server/server.js';
