import { Refusal } from '../refusal.js';

export interface HeardPad {
  name: string;
  /** The topic that its taxels come from. */
  source: string;
  hasShear: boolean;
}

/** The topic of the bridge for two-finger grippers. */
const PREFERRED_SOURCE = 'x_taxel_2f';
const MAX_GUESSED_PADS = 2;

const listOf = (pads: readonly HeardPad[]): string => pads.map(({ name }) => name).join(', ');

function findNamed(heard: readonly HeardPad[], wanted: string): HeardPad | Refusal {
  const name = wanted.replace(/^\//, '');
  const exact = heard.find((pad) => pad.name === name);
  if (exact !== undefined) return exact;
  const [match, ...others] = heard.filter((pad) => pad.name.endsWith(`/${name}`));
  if (match === undefined)
    return new Refusal(`The pad ${wanted} has not been heard. These have: ${listOf(heard)}`);
  if (others.length > 0)
    return new Refusal(`The pad ${wanted} could be any of ${listOf([match, ...others])}`);
  return match;
}

/** The pads with these names. A name may leave out its leading parts, as long as only one pad fits. */
export function namedPads(heard: readonly HeardPad[], names: readonly string[]): HeardPad[] | Refusal {
  const chosen = new Set<HeardPad>();
  for (const name of names) {
    const pad = findNamed(heard, name);
    if (pad instanceof Refusal) return pad;
    chosen.add(pad);
  }
  return [...chosen];
}

/** The pads that can only be a gripper's: one or two that feel shear, on one source. */
export function obviousPads(heard: readonly HeardPad[]): HeardPad[] | Refusal {
  const withShear = heard.filter(({ hasShear }) => hasShear);
  const preferred = withShear.filter(({ source }) => source.endsWith(PREFERRED_SOURCE));
  const candidates = preferred.length > 0 ? preferred : withShear;
  const sources = new Set(candidates.map(({ source }) => source));
  if (sources.size === 1 && candidates.length <= MAX_GUESSED_PADS) return candidates;
  const choices = candidates.length > 0 ? candidates : heard;
  return new Refusal(
    `It is unclear which pads are the gripper's. Set the parameter pads to some of ${listOf(choices)}`,
  );
}
