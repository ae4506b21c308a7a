// Splits the manual's shell lines into words. No shell ever sees them.

const LINE = /(?:(?<!\S)#.*|'[^']*'|"[^"]*"|.)+/g;
const WORD = /(?:'[^']*'|"[^"]*"|[^\s'"])+/g;
const QUOTED = /'([^']*)'|"([^"]*)"/g;
/** A comment, or what only says where the output goes. */
const END_OF_COMMAND = /^(#.*|\||&|2?>.*)$/;

/** One text for each command. A command goes on after a backslash, and inside quotes. */
export function linesOf(block) {
  return block.replaceAll('\\\n', ' ').match(LINE) ?? [];
}

export function wordsOf(line) {
  const words = line.match(WORD) ?? [];
  const end = words.findIndex((word) => END_OF_COMMAND.test(word));
  const command = end === -1 ? words : words.slice(0, end);
  return command.map((word) => word.replace(QUOTED, '$1$2'));
}

/** The last value of each `--option`, and of each `-p name:=value`. */
export function settingsOf(words) {
  const options = {};
  const parameters = {};
  words.forEach((word, index) => {
    const next = words[index + 1] ?? '';
    if (word === '-p' || word === '--param') {
      const [name, value] = next.split(':=');
      parameters[name] = value;
    } else if (word.startsWith('--')) {
      const [name, attachedValue] = word.slice(2).split('=');
      options[name] = attachedValue ?? next;
    }
  });
  return { options, parameters };
}
