import { UsageError } from '@taxelkit/foundation';
import type { ImageFeature, NumbersFeature } from '../dataset/features.js';
import { isCommand, type Choice } from './choose-topics.js';
import type { CommandedJoint, CommandedJoints } from './commanded-joints.js';
import { cameraName, distinctNames, namespaceOf, plainName } from './names.js';
import type { Settings } from './options.js';
import type { UsualParts } from './usual-parts.js';

/** Where some of a feature's numbers come from. */
export type Source = { topic: string; part: string } | { joint: CommandedJoint };

export interface NumbersColumn extends NumbersFeature {
  topics: string[];
  sources: Source[];
}

export interface CameraColumn extends ImageFeature {
  topic: string;
}

/** The features of a dataset, and how each is filled. */
export interface Layout {
  numbers: NumbersColumn[];
  cameras: CameraColumn[];
  routes: CommandedJoints['routes'];
}

interface JointEntry {
  /** A state topic, or what stands in for it. */
  owner: string;
  name: string;
  source: Source;
}

function measuredJoints(topics: readonly string[], sensors: UsualParts): JointEntry[] {
  return topics.flatMap((topic) =>
    (sensors.get(topic) ?? []).map(({ name }) => ({ owner: topic, name, source: { topic, part: name } })),
  );
}

/** Joints keep their own names, unless two devices share one. Then those devices' namespaces go in front. */
function jointNames(entries: readonly JointEntry[], neighbours: readonly JointEntry[]): string[] {
  const all = [...entries, ...neighbours];
  const isAmbiguous = ({ owner, name }: JointEntry): boolean =>
    all.some((other) => other.name === name && other.owner !== owner);
  const owners = new Set(all.filter(isAmbiguous).map(({ owner }) => owner));
  const prefixes = distinctNames([...owners], (owner) => plainName(namespaceOf(owner) || owner));
  return entries.map(({ owner, name }) => {
    const prefix = prefixes.get(owner);
    return prefix === undefined ? name : `${prefix}.${name}`;
  });
}

function jointColumns(choice: Choice, sensors: UsualParts, commanded: CommandedJoints): NumbersColumn[] {
  const state = measuredJoints(choice.state, sensors);
  const leaderTopics = choice.action.filter((topic) => !isCommand(choice, topic));
  const stateTopicOf = (device: string): string | undefined =>
    commanded.joints.find((joint) => joint.device === device && joint.measuredOn !== undefined)?.measuredOn;
  const commands = commanded.joints.map((joint): JointEntry => {
    const owner = stateTopicOf(joint.device) ?? `${joint.device}/commands`;
    return { owner, name: joint.name, source: { joint } };
  });
  const action = [...measuredJoints(leaderTopics, sensors), ...commands];
  const column = (
    key: string,
    topics: string[],
    entries: JointEntry[],
    neighbours: JointEntry[],
  ): NumbersColumn => {
    const sources = entries.map(({ source }) => source);
    return { key, kind: 'numbers', names: jointNames(entries, neighbours), topics, sources };
  };
  // A commanded joint has the same name as in the state, even if only one of two arms is commanded.
  const actionNeighbours = commands.length > 0 ? state : [];
  const commandTopics = [...commanded.routes].filter(([, parts]) => parts.size > 0).map(([topic]) => topic);
  return [
    column('observation.state', choice.state, state, []),
    column('action', [...leaderTopics, ...commandTopics], action, actionNeighbours),
  ];
}

function touchColumns({ tactile, kinds }: Choice, sensors: UsualParts): NumbersColumn[] {
  const columns: NumbersColumn[] = [];
  for (const [topic, name] of distinctNames(tactile, plainName)) {
    for (const form of [undefined, 'forces']) {
      const parts = (sensors.get(topic) ?? []).filter((part) => part.form === form);
      columns.push({
        key: `observation.tactile.${name}${form === undefined ? '' : '.forces'}`,
        kind: 'numbers',
        names: parts.flatMap((part) => kinds.get(topic)?.nameNumbers?.(part.name, part.numberCount) ?? []),
        topics: [topic],
        sources: parts.map((part) => ({ topic, part: part.name })),
      });
    }
  }
  return columns.filter(({ names }) => names.length > 0);
}

function environmentColumn(touch: readonly NumbersColumn[]): NumbersColumn {
  if (touch.length === 0)
    throw new UsageError('USAGE', '--environment-state needs touch, and none is among the chosen topics');
  const fullNames = ({ key, names }: NumbersColumn): string[] => {
    const sensor = key.replace('observation.tactile.', '');
    return names.map((name) => `${sensor}.${name}`);
  };
  return {
    key: 'observation.environment_state',
    kind: 'numbers',
    names: touch.flatMap(fullNames),
    topics: [...new Set(touch.flatMap(({ topics }) => topics))],
    sources: touch.flatMap(({ sources }) => sources),
  };
}

function cameraColumns({ cameras }: Choice, sensors: UsualParts): CameraColumn[] {
  const columns: CameraColumn[] = [];
  for (const [topic, name] of distinctNames(cameras, cameraName)) {
    const size = sensors.get(topic)?.[0]?.pictureSize;
    if (size !== undefined)
      columns.push({ key: `observation.images.${name}`, kind: 'image', ...size, topic });
  }
  return columns;
}

export const isScalar = ({ names }: NumbersColumn): boolean => names.length === 1;

/** The added number has no source, so it is 0 in every frame. */
function withPadding(column: NumbersColumn): NumbersColumn {
  return isScalar(column) ? { ...column, names: [...column.names, 'padding'] } : column;
}

export function layOut(
  choice: Choice,
  sensors: UsualParts,
  commanded: CommandedJoints,
  { environmentState, padScalars }: Settings,
): Layout {
  const joints = jointColumns(choice, sensors, commanded).filter(({ names }) => names.length > 0);
  const touch = touchColumns(choice, sensors);
  const environment = environmentState === true ? [environmentColumn(touch)] : [];
  const numbers = [...joints, ...touch, ...environment];
  return {
    numbers: padScalars === true ? numbers.map(withPadding) : numbers,
    cameras: cameraColumns(choice, sensors),
    routes: commanded.routes,
  };
}
