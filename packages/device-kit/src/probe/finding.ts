export interface Finding {
  /** `note` is neither good nor bad. */
  verdict: 'ok' | 'note' | 'FAIL';
  subject: string;
  text: string;
  /** Further lines. For a failure, they say what to run. */
  remedy?: string;
}

export function formatFindings(findings: readonly Finding[]): string {
  const indent = ' '.repeat(20);
  return findings
    .flatMap(({ verdict, subject, text, remedy }) => [
      `${verdict.padEnd(6)}${subject.padEnd(14)}${text}`,
      ...(remedy?.split('\n').map((line) => indent + line) ?? []),
    ])
    .join('\n');
}
