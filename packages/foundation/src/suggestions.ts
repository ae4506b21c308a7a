import { distance } from 'fastest-levenshtein';

/** ` Did you mean X?` for the candidate nearest to a misspelt name, or nothing when none is near. */
export function didYouMean(misspelt: string, candidates: Iterable<string>): string {
  let nearest: string | undefined;
  let nearestDistance = Math.max(3, misspelt.length / 2);
  for (const candidate of candidates) {
    const edits = distance(misspelt.toLowerCase(), candidate.toLowerCase());
    if (edits < nearestDistance) [nearest, nearestDistance] = [candidate, edits];
  }
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}
