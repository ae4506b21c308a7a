export { DdsParticipant, type DdsOptions } from './dds-participant.js';
export type { DdsField, DdsPlainField, DdsStructTopic, DdsTopic, DdsType } from './dds-type.js';
export type { SampleArrival, SampleOrigin } from './sample-origin.js';
