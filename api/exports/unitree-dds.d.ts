// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { Logger } from '@taxelkit/foundation';

export type DdsField = DdsPlainField | DdsSequenceField;

type DdsNumber = 'int8' | 'uint8' | 'int16' | 'uint32' | 'float32';

export interface DdsOptions {
    domainId?: number;
    logger?: Pick<Logger, 'info'>;
    network?: string;
}

export class DdsParticipant {
    close(): Promise<void>;
    createWriter<Sample>(topic: DdsTopic<Sample> | DdsStructTopic<Sample>): (sample: Sample) => void;
    static open(input?: DdsOptions): Promise<DdsParticipant>;
    subscribe<Sample>(topic: DdsTopic<Sample> | DdsStructTopic<Sample>, onSample: (sample: Sample, arrival: SampleArrival) => void): void;
}

export interface DdsPlainField {
    element: DdsNumber;
    length?: number;
    name: string;
}

interface DdsSequenceField {
    bound: number;
    element: DdsNumber | readonly DdsPlainField[];
    name: string;
}

export interface DdsStructTopic<Sample> {
    fields: readonly (DdsField & {
        name: keyof Sample & string;
    })[];
    topicName: string;
    typeName: string;
}

export interface DdsTopic<Sample> extends DdsType<Sample> {
    topicName: string;
}

export interface DdsType<Sample> {
    fields: readonly {
        name: keyof Sample & string;
        element: 'int8' | 'uint8' | 'int16';
        bound?: number;
    }[];
    typeName: string;
}

export interface SampleArrival extends SampleOrigin {
    arrivedMs: number;
}

export interface SampleOrigin {
    stampMs: number;
    writerId: bigint;
}
