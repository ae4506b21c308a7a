import { fileURLToPath } from 'node:url';

/** The built page, for a server to serve as static files beside a rosbridge WebSocket at `ws`. */
export const VIEWER_FOLDER = fileURLToPath(new URL('../dist/site', import.meta.url));
