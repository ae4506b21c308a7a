import type { Choice } from './choose-topics.js';
import { namespaceOf, plainName } from './names.js';
import type { Part } from './topic-survey.js';
import type { UsualParts } from './usual-parts.js';

/** One column of the action that commands fill. */
export interface CommandedJoint {
  /** Its device's namespace. */
  device: string;
  name: string;
  /** The chosen state topic that measures it, if one does. */
  measuredOn: string | undefined;
}

export interface CommandedJoints {
  joints: CommandedJoint[];
  /** For each topic and each of its parts, the joints that its numbers go to. */
  routes: Map<string, Map<string, CommandedJoint[]>>;
}

/** The order of a controller's joints is not recorded, so only a single joint can be told. */
function controllerJoints(
  topic: string,
  { numberCount }: Part,
  measured: readonly string[],
): string[] | undefined {
  if (numberCount !== 1) return undefined;
  if (measured.length === 1) return [...measured];
  const grippers = measured.filter((joint) => joint.includes('gripper'));
  return topic.includes('gripper') && grippers.length === 1 ? grippers : undefined;
}

/** A list has no names. Where the state does not tell them beyond doubt, they are numbers. */
function jointNamesOf(topic: string, part: Part, measured: readonly string[], { kinds }: Choice): string[] {
  if (part.form !== 'list') return [part.name];
  const channel = kinds.get(topic)?.channel;
  const known =
    channel?.role === 'goal'
      ? channel.jointsOfList?.({ name: part.name, length: part.numberCount }, measured)
      : controllerJoints(topic, part, measured);
  const listName = channel === undefined ? plainName(topic) : part.name;
  return known ?? Array.from({ length: part.numberCount }, (_, index) => `${listName}.${index}`);
}

const deviceOf = (topic: string, { kinds }: Choice): string =>
  namespaceOf(topic, kinds.get(topic)?.ownNameParts);

/** The state in the device's namespace, or else the only one of its type, if no other device is commanded there. */
function stateTopicOf(commandTopic: string, choice: Choice): string | undefined {
  const { state, action, kinds } = choice;
  const device = deviceOf(commandTopic, choice);
  const typeName = kinds.get(commandTopic)?.stateTypeName;
  const states = state.filter((topic) => kinds.get(topic)?.typeName === typeName);
  const own = states.find((topic) => namespaceOf(topic) === device);
  if (own !== undefined) return own;
  const isRival = (topic: string): boolean =>
    kinds.get(topic)?.stateTypeName === typeName && deviceOf(topic, choice) !== device;
  return states.length === 1 && !action.some(isRival) ? states[0] : undefined;
}

/** Devices come in the order of their topics, and each device's joints in the order of its state. */
export function findCommandedJoints(
  choice: Choice,
  sensors: UsualParts,
  commands: UsualParts,
): CommandedJoints {
  const ranked: { joint: CommandedJoint; rank: number }[] = [];
  const routes: CommandedJoints['routes'] = new Map();
  for (const [topic, parts] of commands) {
    const device = deviceOf(topic, choice);
    const stateTopic = stateTopicOf(topic, choice);
    const measured = (sensors.get(stateTopic ?? '') ?? []).map(({ name }) => name);
    const toJoint = (name: string): CommandedJoint => {
      const known = ranked.find(({ joint }) => joint.device === device && joint.name === name);
      if (known !== undefined) return known.joint;
      const isMeasured = measured.includes(name);
      const joint = { device, name, measuredOn: isMeasured ? stateTopic : undefined };
      ranked.push({ joint, rank: isMeasured ? measured.indexOf(name) : measured.length });
      return joint;
    };
    const route = new Map<string, CommandedJoint[]>();
    for (const part of parts) {
      const names = jointNamesOf(topic, part, measured, choice);
      route.set(part.name, names.map(toJoint));
    }
    routes.set(topic, route);
  }
  const devices = [...commands.keys()].map((topic) => deviceOf(topic, choice));
  const deviceRank = ({ device }: CommandedJoint): number => devices.indexOf(device);
  ranked.sort(
    (first, second) => deviceRank(first.joint) - deviceRank(second.joint) || first.rank - second.rank,
  );
  return { joints: ranked.map(({ joint }) => joint), routes };
}
