/** Stands in for a value that cannot be had, and says why in a sentence for the user. */
export class Refusal {
  constructor(readonly reason: string) {}
}
