// How a channel of a device's description goes into a dataset.
import { cdrConverter, type Channel, type Reading as ChannelReading } from '@taxelkit/device-kit/internal';
import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import type { Reading, StreamKind } from './stream-kind.js';

type ChannelReader = (cdr: Uint8Array) => ChannelReading[];

export function jointPart({ name, values, form, segment }: ChannelReading): Reading {
  if (form !== 'list' && values.length !== 1)
    throw new Error(`the joint ${name} has ${values.length} values`);
  const shape = form === 'list' ? `${values.length} values` : 'one number';
  return { part: name, shape, values: Array.from(values), form, segment };
}

/** No compiler may have checked a user's `read`, and its mistake must not pass for one of the recording. */
function checkedReadings({ topic, type }: Channel, readings: unknown): ChannelReading[] {
  const isReading = (reading: { name?: unknown; values?: unknown } | undefined): boolean =>
    typeof reading?.name === 'string' &&
    (Array.isArray(reading.values) || ArrayBuffer.isView(reading.values));
  if (Array.isArray(readings) && readings.every(isReading)) return readings as ChannelReading[];
  const expected = "a list such as [{ name: 'tip', values: [1, 2] }]";
  throw new TaxelkitError(
    'CHANNEL_INVALID',
    `The channel of ${topic ?? type.typeName} must read ${expected}`,
  );
}

/** Decodes by the recording's own definition of the type, whose fields may lie elsewhere than in ours. */
function channelReader(channel: Channel, recorded: MessageType): ChannelReader {
  const readCdr = channel.role === 'touch' ? channel.readCdr : undefined;
  if (readCdr === undefined)
    return (cdr) => checkedReadings(channel, channel.read(codecFor(recorded).decode(cdr)));
  const convert = cdrConverter(recorded, channel.type);
  return (cdr) => readCdr(convert(cdr));
}

/** An optional part of a device counts from its first number on. */
function withoutAbsentParts(read: ChannelReader): ChannelReader {
  const present = new Set<string | undefined>([undefined]);
  return (cdr) => {
    const readings = read(cdr);
    for (const { optionalPart, values } of readings) if (!Number.isNaN(values[0])) present.add(optionalPart);
    return readings.filter(({ optionalPart }) => present.has(optionalPart));
  };
}

function padPart({ name, values, form }: ChannelReading, axes: readonly string[]): Reading {
  const taxelCount = values.length / Math.max(1, axes.length);
  if (values.length === 0 || !Number.isInteger(taxelCount))
    throw new Error(`the pad ${name} has ${values.length} values, which are no whole taxels`);
  return { part: name, shape: `${taxelCount} taxels`, values: Array.from(values), form };
}

function nameTaxelValues(part: string, count: number, axes: readonly string[]): string[] {
  const suffixes = axes.length === 0 ? [''] : axes.map((axis) => `.${axis}`);
  return Array.from({ length: count }, (_, index) => {
    const taxel = Math.floor(index / suffixes.length);
    return `${part}.${taxel}${suffixes[index % suffixes.length] ?? ''}`;
  });
}

export function channelKind(channel: Channel): StreamKind {
  const streamOf = (toPart: (reading: ChannelReading) => Reading): Omit<StreamKind, 'role'> => ({
    channel,
    typeName: channel.type.typeName,
    createReader(recorded) {
      const read = withoutAbsentParts(channelReader(channel, recorded));
      return (cdr) => read(cdr).map(toPart);
    },
  });
  switch (channel.role) {
    case 'state':
      return { ...streamOf(jointPart), role: 'state' };
    case 'goal': {
      const { stateType, ownNameParts } = channel;
      return { ...streamOf(jointPart), role: 'command', stateTypeName: stateType?.typeName, ownNameParts };
    }
    case 'touch': {
      const { axes = [] } = channel;
      const stream = streamOf((reading) => padPart(reading, axes));
      return { ...stream, role: 'tactile', nameNumbers: (part, count) => nameTaxelValues(part, count, axes) };
    }
  }
}
