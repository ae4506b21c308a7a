import { distance } from 'fastest-levenshtein';

/** A mistyped name may be off by one edit for this many of its letters, or part of them. */
const LETTERS_PER_EDIT = 7;
const SHORTEST_STEM = 3;

/** Letter case does not count. */
export function editDistance(first: string, second: string): number {
  return distance(first.toLowerCase(), second.toLowerCase());
}

/** ` Did you mean X?` for the candidate nearest to a misspelt name, or nothing when none is near. */
export function didYouMean(misspelt: string, candidates: Iterable<string>): string {
  let nearest: string | undefined;
  let nearestDistance = Math.max(3, misspelt.length / 2);
  for (const candidate of candidates) {
    const edits = editDistance(misspelt, candidate);
    if (edits < nearestDistance) {
      nearest = candidate;
      nearestDistance = edits;
    }
  }
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}

/** The words of a name in lower case, whether it is written as `frame_ids`, `frame-ids` or `frameIds`. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

export const lettersOf = (name: string): string => wordsOf(name).join('');

function hasSwappedNeighbours(written: string, known: string): boolean {
  const at = written.split('').findIndex((letter, index) => letter !== known[index]);
  const mended = written.slice(0, at) + written.charAt(at + 1) + written.charAt(at) + written.slice(at + 2);
  return mended === known;
}

function isMistyped(written: string, known: string): boolean {
  const writtenLetters = lettersOf(written);
  const knownLetters = lettersOf(known);
  if (knownLetters.length < SHORTEST_STEM) return false;
  const allowedEdits = Math.ceil(knownLetters.length / LETTERS_PER_EDIT);
  if (distance(writtenLetters, knownLetters) <= allowedEdits) return true;
  return hasSwappedNeighbours(writtenLetters, knownLetters);
}

/** As in `vel` and `velocity`, or `pose` and `positions`. */
function haveSameStem(first: string, second: string): boolean {
  const stemLength = Math.max(SHORTEST_STEM, Math.min(first.length, second.length) - 1);
  return first.slice(0, stemLength) === second.slice(0, stemLength);
}

/** As `torque` and `enable_torque` are made of the words of `torque_enable`. */
function isMadeOfWordsOf(written: string, known: string): boolean {
  const writtenWords = wordsOf(written);
  const knownWords = wordsOf(known);
  const isKnownWord = (word: string): boolean => knownWords.some((other) => haveSameStem(word, other));
  return writtenWords.length > 0 && writtenWords.every(isKnownWord);
}

/**
 * The known name that an unknown one was meant to be. This is stricter than `didYouMean`, since a file is refused for it.
 * A name among `givenNames` was not forgotten, so it is only meant by the very same letters.
 */
export function findMeantName(
  written: string,
  knownNames: readonly string[],
  givenNames: readonly string[] = [],
): string | undefined {
  const missingNames = knownNames.filter((name) => !givenNames.includes(name));
  return (
    knownNames.find((name) => lettersOf(name) === lettersOf(written)) ??
    missingNames.find((name) => isMistyped(written, name)) ??
    missingNames.find((name) => isMadeOfWordsOf(written, name))
  );
}
