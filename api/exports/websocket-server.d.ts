// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { $strip } from 'zod/v4/core';
import { Arrival } from '@taxelkit/ros-runtime';
import type { Duplex } from 'node:stream';
import { EventEmitter } from 'node:events';
import { Logger } from '@taxelkit/foundation';
import { NodeDefinition } from '@taxelkit/ros-runtime';
import type { StallWatch } from '@taxelkit/foundation';
import type { WebSocket as WebSocket_2 } from 'ws';
import { z } from 'zod';
import { ZodArray } from 'zod';
import { ZodBoolean } from 'zod';
import { ZodDefault } from 'zod';
import { ZodInt } from 'zod';
import { ZodObject } from 'zod';
import { ZodOptional } from 'zod';
import { ZodString } from 'zod';

export interface CertificateRequest {
    directory: string;
    dnsNames?: readonly string[];
    ipAddresses?: readonly string[];
}

export type { Client };
class Client extends EventEmitter<{
    drain: [];
}> {
    constructor(webSocket: WebSocket_2, socket: Duplex, limits: Limits, onTrouble: (text: string) => void, stalls?: StallWatch);
    get arrival(): Arrival;
    close(code: number, reason: string): void;
    get closedSignal(): AbortSignal;
    get isCongested(): boolean;
    send(data: string | Uint8Array, isBinary?: boolean): void;
    sendFrame(frame: Buffer): void;
    sendJson(value: unknown): void;
}

export interface Conversation {
    onBinary(data: Buffer): void;
    onJson(json: unknown): void;
    refuse(reason: string): void;
}

export function createCertificates(input: CertificateRequest): Promise<IssuedCertificates>;

export const DEFAULT_CERT_DIR = "~/.config/taxelkit/certs";

type Handler<Message> = (message: Message, client: Client) => unknown;

export interface HandlerOptions {
    hasExactNumbers?: boolean;
}

export interface IssuedCertificates {
    caPath: string;
    dnsNames: string[];
    expiresAt: Date;
    ipAddresses: string[];
    isNewCa: boolean;
}

type Limits = z.output<typeof limitsSchema>;

const limitsSchema: z.ZodObject<{
    pingIntervalMs: z.ZodDefault<z.ZodInt>;
    pingTimeoutMs: z.ZodDefault<z.ZodInt>;
    handshakeTimeoutMs: z.ZodDefault<z.ZodInt>;
    maxClients: z.ZodDefault<z.ZodInt>;
    maxMessageBytes: z.ZodDefault<z.ZodInt>;
    maxJsonDepth: z.ZodDefault<z.ZodInt>;
    maxMessagesPerSec: z.ZodDefault<z.ZodInt>;
    maxQueueBytes: z.ZodDefault<z.ZodInt>;
}, z.core.$strip>;

export function loadCertificates(directory: string, logger?: Logger): Promise<TlsCredentials>;

export class SecureWebSocketServer {
    get clients(): ReadonlySet<Client>;
    close(): Promise<void>;
    static create(options: ServerOptions): Promise<SecureWebSocketServer>;
    handle<Message>(schema: z.ZodType<Message>, handler: Handler<Message>, options?: HandlerOptions): void;
    handleSubprotocols(names: readonly string[], begin: (client: Client) => Conversation): void;
    get isLoopbackOnly(): boolean;
    listen(): Promise<URL>;
}

export interface ServerOptions extends Partial<Limits> {
    allowedHosts?: readonly string[];
    allowedOrigins?: readonly string[];
    host?: string;
    logger?: Logger;
    port?: number;
    staticFolder?: string;
    tls: TlsCredentials | false;
    token?: string;
}

export interface TlsCredentials {
    cert: string;
    key: string;
}

export const websocketServerNode: NodeDefinition<ZodObject<    {
listen_host: ZodDefault<ZodString>;
listen_port: ZodDefault<ZodInt>;
tls: ZodDefault<ZodBoolean>;
cert_dir: ZodDefault<ZodString>;
token_file: ZodDefault<ZodString>;
allowed_origins: ZodDefault<ZodArray<ZodString>>;
allowed_hosts: ZodDefault<ZodArray<ZodString>>;
read_only: ZodDefault<ZodBoolean>;
topics_glob: ZodOptional<ZodArray<ZodString>>;
topics_sub_glob: ZodOptional<ZodArray<ZodString>>;
topics_pub_glob: ZodOptional<ZodArray<ZodString>>;
services_glob: ZodOptional<ZodArray<ZodString>>;
actions_glob: ZodOptional<ZodArray<ZodString>>;
ping_interval_ms: ZodDefault<ZodInt>;
ping_timeout_ms: ZodDefault<ZodInt>;
handshake_timeout_ms: ZodDefault<ZodInt>;
max_clients: ZodDefault<ZodInt>;
max_message_bytes: ZodDefault<ZodInt>;
max_json_depth: ZodDefault<ZodInt>;
max_messages_per_sec: ZodDefault<ZodInt>;
max_queue_bytes: ZodDefault<ZodInt>;
max_subscriptions: ZodDefault<ZodInt>;
max_advertisements: ZodDefault<ZodInt>;
max_open_calls: ZodDefault<ZodInt>;
call_timeout_ms: ZodDefault<ZodInt>;
}, $strip>, {
listening: Promise<URL>;
}>;
