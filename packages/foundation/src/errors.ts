/** A failure that we foresee. Programs branch on `code`; the message is for a person and says what to do. */
export class TaxelkitError extends Error {
  override readonly name: string = 'TaxelkitError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A mistake on the command line or in a parameter. Commands exit with 2 for it, and with 1 for other errors. */
export class UsageError extends TaxelkitError {
  override readonly name = 'UsageError';
}

/** One line about anything that was thrown. */
export function describeError(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  const { message, errors } = error as Partial<AggregateError>;
  // Connecting to a name with several addresses fails with an empty message and one error for each address.
  if (!message && errors !== undefined) return errors.map(describeError).join('; ');
  return message ?? 'unknown error';
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof TaxelkitError && error.code === code;
}
