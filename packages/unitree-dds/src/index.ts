export { DdsParticipant, type DdsOptions } from './dds-participant.js';
export type { DdsField, DdsTopic } from './dds-type.js';
export type { SampleArrival } from './sample-origin.js';
