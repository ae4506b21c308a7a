// Written by `npm run api`. Do not edit it: everything here is promised to users.

import type { CompressedImage } from '@taxelkit/standard-msgs';
import type { Image as Image_2 } from '@taxelkit/standard-msgs';

type CompressedPicture = Pick<CompressedImage, 'format' | 'data'>;

export interface DatasetOptions {
    features: readonly Feature[];
    fileSizeMb?: number;
    filesPerChunk?: number;
    fps: number;
    robotType: string | null;
}

export class DatasetWriter {
    abandonEpisode(): Promise<void>;
    addFrame(values: FrameValues): Promise<void>;
    beginEpisode(task: string): void;
    close(): void;
    static create(folder: string, options: DatasetOptions): Promise<DatasetWriter>;
    endEpisode(): Promise<void>;
    finish(): Promise<void>;
}

export function exportLerobot(inputs: readonly string[], folder: string, options?: LerobotOptions): Promise<ExportResult>;

export interface ExportResult {
    episodeCount: number;
    frameCount: number;
    skippedCount: number;
}

export type Feature = NumbersFeature | ImageFeature;

export type FrameValues = Readonly<Record<string, Float32Array | Picture>>;

export interface ImageFeature extends PictureSize {
    key: string;
    kind: 'image';
}

export interface LerobotOptions extends TopicOptions {
    allowLosses?: boolean;
    environmentState?: boolean;
    fps?: number;
    maxGapSec?: number;
    onProgress?: (step: 'Checking' | 'Writing', share: number) => void;
    onReport?: (line: string) => void;
    onWarning?: (warning: string) => void;
    overwrite?: boolean;
    padScalars?: boolean;
    robotType?: string;
    signal?: AbortSignal;
    skipBad?: boolean;
    startWithSensors?: boolean;
    task?: string;
}

export interface NumbersFeature {
    key: string;
    kind: 'numbers';
    names: readonly string[];
}

export interface Picture extends PictureSize {
    bytes: Uint8Array;
}

export function pictureOfCompressed(message: CompressedPicture): Promise<Picture>;

export function pictureOfRaw(image: RawPicture): Picture;

export interface PictureSize {
    height: number;
    width: number;
}

type RawPicture = Omit<Image_2, 'header'>;

export function sizeOfCompressed(message: CompressedPicture): PictureSize;

export function sizeOfRaw(image: RawPicture): PictureSize;

export interface TopicOptions {
    action?: readonly string[];
    cameras?: readonly string[];
    exclude?: readonly string[];
    state?: readonly string[];
    tactile?: readonly string[];
    topics?: readonly string[];
}
