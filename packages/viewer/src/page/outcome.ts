/** What became of a command. `failed` is only for one that was not carried out, and never will be. */
export type Outcome<Response = string> =
  { kind: 'done'; response: Response } | { kind: 'failed' | 'unknown'; reason: string };

/** For a command whose receiver gives no answer of its own. */
export const SENT: Outcome = { kind: 'done', response: 'sent' };

/** The outcome of several commands that belong together, such as one for each joint of a pose. */
export function combineOutcomes(outcomes: readonly Outcome[]): Outcome {
  const [first = SENT] = outcomes;
  const areAlike = outcomes.every(({ kind }) => kind === first.kind);
  return areAlike
    ? first
    : { kind: 'unknown', reason: 'Only a part of it is known to have been carried out' };
}
