// The one rule for what counts as a misspelling, for hints and for refusals alike.
import { distance } from 'fastest-levenshtein';

/** With fewer letters than this, any name resembles any other. */
const FEWEST_LETTERS = 3;
const LETTERS_PER_EDIT = 7;
/** A name may come from a stranger, and comparing it takes time. */
const MAX_COMPARED_LENGTH = 256;

/** The words of a name in lower case, whether it is written as `frame_ids`, `frame-ids` or `frameIds`. */
export function wordsOf(name: string): string[] {
  const spaced = name.slice(0, MAX_COMPARED_LENGTH).replace(/([a-z])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

export const lettersOf = (name: string): string => wordsOf(name).join('');
const sortedLettersOf = (name: string): string => lettersOf(name).split('').sort().join('');
const editsBetween = (first: string, second: string): number => distance(lettersOf(first), lettersOf(second));

/**
 * Whether a name differs from a known one only in letter case, separators, the order of its letters, or a few edits.
 * An edit adds, drops or replaces one letter, and by default a longer name may have more of them.
 */
export function isNearMiss(written: string, known: string, maxEdits?: number): boolean {
  if (sortedLettersOf(written) === sortedLettersOf(known)) return true;
  const letterCount = lettersOf(known).length;
  const allowedEdits = maxEdits ?? Math.ceil(letterCount / LETTERS_PER_EDIT);
  return letterCount >= FEWEST_LETTERS && editsBetween(written, known) <= allowedEdits;
}

/** As in `vel` and `velocity`, or `pose` and `positions`. */
function haveSameStem(first: string, second: string): boolean {
  const stemLength = Math.max(FEWEST_LETTERS, Math.min(first.length, second.length) - 1);
  return first.slice(0, stemLength) === second.slice(0, stemLength);
}

/** As `torque` is short for `torque_enable`, and `sleep_pose` for `sleep_positions`. */
function isShortFor(written: string, known: string): boolean {
  const writtenWords = wordsOf(written);
  const knownWords = wordsOf(known);
  const isKnownWord = (word: string): boolean => knownWords.some((other) => haveSameStem(word, other));
  return writtenWords.length > 0 && writtenWords.every(isKnownWord);
}

/**
 * The nearest known name that an unknown one misspells or shortens.
 * A name among `givenNames` was not forgotten, so it is only meant by the very same letters.
 */
export function findMeantName(
  written: string,
  knownNames: Iterable<string>,
  givenNames: readonly string[] = [],
): string | undefined {
  const candidates = [...knownNames].filter((known) =>
    givenNames.includes(known)
      ? lettersOf(written) === lettersOf(known)
      : isNearMiss(written, known) || isShortFor(written, known),
  );
  return candidates.sort((first, second) => editsBetween(written, first) - editsBetween(written, second))[0];
}

/** ` Did you mean X?` to end a message with, or nothing if no known name is near. */
export function didYouMean(written: string, knownNames: Iterable<string>): string {
  const meantName = findMeantName(written, knownNames);
  return meantName === undefined ? '' : ` Did you mean ${meantName}?`;
}
