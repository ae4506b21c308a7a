const PLAIN_WORD = /^[\w@%+=:,./-]+$/;

/** As one word of a shell command, whatever it holds. */
export function shellWord(text: string): string {
  return PLAIN_WORD.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
