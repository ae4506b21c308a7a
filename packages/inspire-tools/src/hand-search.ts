// Finds Inspire hands of either kind on an RS-485 line.
import {
  answerTo,
  explainNoAnswer,
  type DeviceOptions,
  type Examination,
  type ReadOnlyLine,
  type SerialAdvice,
  type SerialPlace,
} from '@taxelkit/device-kit/probe';
import { patiently, type Bus } from '@taxelkit/device-link/internal';
import { MAX_HAND_ID } from '@taxelkit/inspire-core/internal';

/** The factory's ID, and that of the left hand where two share a line. */
const USUAL_IDS = [1, 2];
const EVERY_ID = Array.from({ length: MAX_HAND_ID }, (_, index) => index + 1);
/** Far longer than the drivers wait, so that a slow hand is reported as slow and not as missing. */
export const PATIENT_MARGIN_MS = 240;

export const HAND_SILENCE_CAUSES = [
  'The hand has no power. It needs 24 V, which the USB adapter does not give.',
  'The RS-485 wires A and B are swapped, or one is loose.',
  'This port belongs to another adapter.',
  'The hand is a CAN model, which has no RS-485.',
];

export interface HandContact {
  handId: number;
  baudRate: number;
  replyMarginMs?: number;
}

export interface HandSearch {
  place: SerialPlace;
  line: ReadOnlyLine;
  /** Those that the hand offers, the likeliest first. */
  baudRates: readonly number[];
  advice: SerialAdvice;
  /** Throws unless a hand answers. */
  ping: (bus: Bus, contact: HandContact) => Promise<unknown>;
}

async function askIds(
  { line, ping }: HandSearch,
  baudRate: number,
  ids: readonly number[],
  { showProgress }: Examination,
): Promise<number[]> {
  const isShortList = ids.length <= 2 * USUAL_IDS.length;
  return line.use(baudRate, async (bus) => {
    const foundIds: number[] = [];
    for (const handId of ids) {
      showProgress(`Asking ID ${handId} at ${baudRate} baud; found: ${foundIds.join(', ') || 'none yet'}`);
      const isLikely = isShortList || USUAL_IDS.includes(handId);
      const contact = { handId, baudRate, replyMarginMs: isLikely ? PATIENT_MARGIN_MS : undefined };
      const attempts = isLikely ? 2 : 1;
      const answer = await answerTo(patiently(() => ping(bus, contact), attempts));
      if (answer !== undefined) foundIds.push(handId);
    }
    return foundIds;
  });
}

/** Asks the usual IDs at each baud rate, and only then all others. It stops at the first rate with an answer. */
export async function findHands(
  search: HandSearch,
  { baud, id, allIds }: DeviceOptions,
  examination: Examination,
): Promise<{ baudRate: number; handIds: number[] }> {
  const { place, line, advice } = search;
  const offeredRates = place.kind === 'local' ? search.baudRates : search.baudRates.slice(0, 1);
  const baudRates = baud === undefined ? offeredRates : [baud];
  const givenIds = id && EVERY_ID.filter((handId) => id.includes(handId));
  const ownRounds = allIds ? [EVERY_ID] : [USUAL_IDS, EVERY_ID];
  for (const ids of givenIds === undefined ? ownRounds : [givenIds]) {
    for (const baudRate of baudRates) {
      const handIds = await askIds(search, baudRate, ids, examination);
      if (handIds.length === 0) continue;
      const text = `only ${USUAL_IDS.join(' and ')} were asked; --all-ids asks the others too`;
      if (ids === USUAL_IDS) examination.report({ verdict: 'note', subject: 'IDs', text });
      return { baudRate, handIds };
    }
  }

  const askedIds = givenIds === undefined ? `IDs 1 to ${MAX_HAND_ID}` : `ID ${givenIds.join(', ')}`;
  const rates = place.kind === 'converter' ? '' : ` at ${baudRates.join(', ')} baud`;
  const isNarrowed = givenIds !== undefined || baud !== undefined;
  const narrowed = isNarrowed
    ? ['The hand has another ID or baud rate. Leave out --id and --baud to try all.']
    : [];
  const silence = [...narrowed, ...advice.silence];
  throw explainNoAnswer(`${askedIds} on ${place.port}${rates}`, line.traffic, place, { ...advice, silence });
}

/** A hand does not know its side, so this follows Unitree's wiring: ID 2 is the left hand. */
export function guessSides(handIds: readonly number[]): { rightId?: number; leftId?: number } {
  const [firstId, secondId] = handIds;
  if (firstId === 2) return { leftId: firstId, rightId: secondId };
  return { rightId: firstId, leftId: secondId };
}
