// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { Logger } from '@taxelkit/foundation';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { RosNode } from '@taxelkit/ros-runtime';
import { Runtime } from '@taxelkit/ros-runtime';

export class Bag {
    close(): void;
    readonly lostMessageCount: number;
    messages(input?: MessageOptions): AsyncGenerator<BagMessage>;
    static open(path: string, input?: OpenOptions): Promise<Bag>;
    readonly topics: ReadonlyMap<string, BagTopic>;
}

export interface BagMessage {
    cdr: Uint8Array;
    timeNs: bigint;
    topic: string;
    type: MessageType | undefined;
}

export interface BagTopic {
    publishers: readonly RecordedPublisher[];
    topic: string;
    type: MessageType | undefined;
    typeName: string;
}

export function bagTopics(path: string): Promise<Map<string, MessageType | undefined>>;

export const cellText: (text: string) => string;

export function createFile(path: string, mayOverwrite: boolean): Promise<Disk>;

interface Disk {
    close(): Promise<void>;
    writeFile(bytes: Uint8Array): Promise<void>;
}

export interface EpisodeOptions {
    topics?: readonly string[];
}

export function exportCsv(path: string, folder: string, options?: ExportOptions): Promise<string[]>;

export interface ExportOptions {
    onProgress?: (share: number) => void;
    onWarning?: (warning: string) => void;
    overwrite?: boolean;
    signal?: AbortSignal;
    topics?: readonly string[];
}

export function findRecordings(givenPaths: readonly string[], onWarning?: (warning: string) => void): Promise<string[]>;

export function looksLikeBag(path: string): boolean;

export interface MessageOptions {
    check?: (message: BagMessage) => void;
    onDamage?: (warning: string) => void;
    onProgress?: (share: number) => void;
    topics?: ReadonlySet<string>;
}

export interface OpenOptions {
    onCutShort?: (warning: string) => void;
    onDamage?: (warning: string) => void;
    signal?: AbortSignal;
}

export interface PlayOptions {
    loop?: boolean;
    rate?: number;
    topics?: readonly string[];
    whenReady?: () => Promise<unknown> | undefined;
}

export function preparePlayback(node: RosNode, path: string, input?: PlayOptions): Promise<() => Promise<void>>;

export function readBag(path: string, input?: ReadOptions): AsyncGenerator<BagMessage>;

interface ReadOptions {
    onCutShort?: (warning: string) => void;
    onProgress?: (share: number) => void;
}

export interface RecordedPublisher {
    depth: number;
    isLatched: boolean;
}

export function recordEpisodes(runtime: Runtime, folderPath: string, input?: EpisodeOptions): Promise<void>;

export class RecordingFile {
    constructor(disk: Disk, logger: Logger);
    add(topic: string, type: MessageType, cdr: Uint8Array, timeNs: bigint): void;
    close(): Promise<void>;
    closeNotingFailure(): Promise<void>;
    readonly counts: {
        written: number;
        lost: number;
    };
    drained(): Promise<void>;
    failure: string | undefined;
    setQosProfiles(topic: string, yaml: string): void;
}

export interface RecordOptions {
    overwrite?: boolean;
    topics?: readonly string[];
}

export function recordTopics(runtime: Runtime, path: string, input?: RecordOptions): Promise<void>;

export function requireTopics(named: readonly string[], present: ReadonlyMap<string, unknown>): string[];
