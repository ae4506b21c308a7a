import { topicEndsIn } from '@taxelkit/device-kit/internal';
import { inNaturalOrder, TaxelkitError, UsageError } from '@taxelkit/foundation/internal';
import { requireTopics } from '@taxelkit/recording/internal';
import { isCommandName, isLeaderName, namespaceOf } from './names.js';
import type { TopicOptions } from './options.js';
import { CONTROLLER_COMMANDS } from './streams/joints.js';
import type { StreamKind } from './streams/stream-kind.js';
import type { Survey } from './survey.js';

const ROLES_TAKEN = {
  state: ['state'],
  action: ['command', 'state'],
  tactile: ['tactile'],
  cameras: ['camera'],
} satisfies Record<string, StreamKind['role'][]>;

/** Why a topic of a fitting type has messages, but nothing for a dataset. */
const NOTHING_TO_TAKE: Record<StreamKind['role'], string> = {
  state: 'it holds no positions',
  command: 'it holds no goal for any joint',
  tactile: 'it holds no pads',
  camera: 'it holds no colour or grey pictures, as with depth or a Bayer mosaic',
};

type Use = keyof typeof ROLES_TAKEN;

export interface Choice extends Record<Use, string[]> {
  /** Of every topic that holds something for a dataset. */
  kinds: ReadonlyMap<string, StreamKind>;
  /** Topics that an option names, which no episode may lack. */
  named: ReadonlySet<string>;
  /** Why a topic of a fitting type was not chosen. */
  leftOut: ReadonlyMap<string, string>;
  /** The topics whose numbers nothing explains. */
  undescribed: readonly string[];
}

/** What all the recordings together offer. */
class Offer {
  readonly all = new Map<string, unknown>();
  readonly kinds = new Map<string, StreamKind>();
  readonly leftOut = new Map<string, string>();

  constructor(surveys: readonly Survey[]) {
    for (const { topics, otherTopics } of surveys) {
      for (const topic of [...topics.keys(), ...otherTopics]) this.all.set(topic, true);
      for (const [topic, { kind, parts, hasUnusableMessage, messageCount }] of topics) {
        // A topic with nothing but unusable messages is chosen too, so that it is refused and not overlooked.
        if (parts.size > 0 || hasUnusableMessage) this.kinds.set(topic, kind);
        else if (messageCount > 0) this.leftOut.set(topic, NOTHING_TO_TAKE[kind.role]);
        else if (!this.leftOut.has(topic)) this.leftOut.set(topic, 'it has no messages');
      }
    }
    for (const topic of this.kinds.keys()) this.leftOut.delete(topic);
  }

  /** Undefined if the option was not given. */
  named(use: Use, names: readonly string[] | undefined): string[] | undefined {
    if (names === undefined) return undefined;
    if (names.length === 1 && names[0] === 'none') return [];
    const topics = new Set(requireTopics(names, this.all));
    const roles: readonly (string | undefined)[] = ROLES_TAKEN[use];
    const fitting = [...this.kinds.keys()].filter((topic) => roles.includes(this.kinds.get(topic)?.role));
    const misfit = [...topics].find((topic) => !fitting.includes(topic));
    if (misfit !== undefined)
      throw new UsageError(
        'USAGE',
        `${misfit} holds nothing for --${use}. These do: ${fitting.join(', ') || 'none'}`,
      );
    return [...topics];
  }

  /** Gives the others. */
  leaveOut(topics: readonly string[], reason: string, isLeftOut: (topic: string) => boolean): string[] {
    for (const topic of topics.filter(isLeftOut)) this.leftOut.set(topic, reason);
    return topics.filter((topic) => !isLeftOut(topic));
  }
}

/** A driver may tell each joint twice, and only its channel has the unit of its commands. */
function withoutRepeats(offer: Offer, states: readonly string[]): string[] {
  const isRepeatOf = (original: string, topic: string): boolean => {
    const channel = offer.kinds.get(original)?.channel;
    const repeatedOn = channel?.role === 'state' ? channel.repeatedOn : undefined;
    return (
      repeatedOn !== undefined &&
      topicEndsIn(topic, repeatedOn) &&
      namespaceOf(topic) === namespaceOf(original)
    );
  };
  const reason = "the device's state has the same joints, in the unit of its commands";
  return offer.leaveOut(states, reason, (topic) => states.some((other) => isRepeatOf(other, topic)));
}

function chooseJoints(
  offer: Offer,
  found: { states: string[]; commands: string[] },
  named: { state?: string[]; action?: string[] },
): { state: string[]; action: string[] } {
  const states = withoutRepeats(offer, found.states);
  const isLeader = (topic: string): boolean => isLeaderName(topic) || named.action?.includes(topic) === true;
  const hasFollower = !states.every(isLeader);
  const leadsAnother = (topic: string): boolean => hasFollower && isLeader(topic);
  const followers = offer.leaveOut(states, "it is a leader's state; --action can take it", leadsAnother);
  const state = named.state ?? followers;

  const isOtherList = (topic: string): boolean =>
    offer.kinds.get(topic) === CONTROLLER_COMMANDS && !isCommandName(topic);
  const allCommands = offer.leaveOut(
    found.commands,
    'its name is not that of a command; --action can take it',
    isOtherList,
  );
  const commands = offer.leaveOut(allCommands, 'it commands a leader', leadsAnother);
  const leaders = states.filter((topic) => leadsAnother(topic) && !state.includes(topic));
  const action = named.action ?? (commands.length > 0 ? commands : leaders);
  return { state, action };
}

/** By type, unless the options say otherwise. Topics are in the order of their option, or else of their names. */
export function chooseTopics(surveys: readonly Survey[], options: TopicOptions): Choice {
  const offer = new Offer(surveys);
  const only = options.topics && requireTopics(options.topics, offer.all);
  const excluded = requireTopics(options.exclude ?? [], offer.all);
  const isAllowed = (topic: string): boolean => !excluded.includes(topic) && (only?.includes(topic) ?? true);
  const candidates = [...offer.kinds.keys()].filter(isAllowed).sort(inNaturalOrder);
  const withRole = (role: StreamKind['role']): string[] =>
    candidates.filter((topic) => offer.kinds.get(topic)?.role === role);

  const named = {
    state: offer.named('state', options.state),
    action: offer.named('action', options.action),
    tactile: offer.named('tactile', options.tactile),
    cameras: offer.named('cameras', options.cameras),
  };
  const namedTopics = Object.values(named).flatMap((topics) => topics ?? []);
  const contradiction = namedTopics.find((topic) => excluded.includes(topic));
  if (contradiction !== undefined)
    throw new UsageError('USAGE', `${contradiction} is both chosen and excluded`);

  const { state, action } = chooseJoints(
    offer,
    { states: withRole('state'), commands: withRole('command') },
    named,
  );
  const isTruth = (topic: string): boolean => topic.endsWith('/touch_truth');
  const tactile = named.tactile ?? offer.leaveOut(withRole('tactile'), 'only a simulator knows it', isTruth);
  const isAlsoCompressed = (topic: string): boolean => candidates.includes(`${topic}/compressed`);
  const cameras =
    named.cameras ?? offer.leaveOut(withRole('camera'), 'its compressed topic is taken', isAlsoCompressed);
  if (state.length + tactile.length + cameras.length === 0) {
    const topics = [...offer.all.keys()].sort(inNaturalOrder).join(', ') || 'none';
    throw new TaxelkitError(
      'NO_FRAMES',
      `There are no joint states, taxels or pictures to export. The recorded topics are: ${topics}`,
    );
  }
  for (const topic of [...state, ...action, ...tactile, ...cameras]) offer.leftOut.delete(topic);
  return {
    state,
    action,
    tactile,
    cameras,
    kinds: offer.kinds,
    named: new Set(namedTopics),
    leftOut: offer.leftOut,
    undescribed: [...new Set(surveys.flatMap(({ otherTopics }) => otherTopics))].filter(isAllowed),
  };
}

export const isCommand = ({ kinds }: Choice, topic: string): boolean => kinds.get(topic)?.role === 'command';

export function sensorTopics(choice: Choice): string[] {
  const { state, action, tactile, cameras } = choice;
  const topics = new Set([...state, ...action, ...tactile, ...cameras]);
  return [...topics].filter((topic) => !isCommand(choice, topic));
}

export const commandTopics = (choice: Choice): string[] =>
  choice.action.filter((topic) => isCommand(choice, topic));
