// Ways of typing that are valid YAML, but mean something else than the writer thought.
import { isMap, isScalar, visit, type Document, type Scalar, type YAMLMap } from 'yaml';

const IN_CURLY_QUOTES = /^[“”„‘’‚«»]([^“”„«»]*)[“”‘’«»"']$/;
/** What a byte that could not be decoded becomes, and the zeros that UTF-16 and UTF-32 are full of. */
const NOT_UTF8 = /[\ufffd\0]/;
const WITH_DECIMAL_COMMA = /^[-+]?\d+,\d+(e[-+]?\d+)?$/i;

export interface TypingMistake {
  /** In characters from the start of the text. */
  offset: number;
  problem: string;
}

const mistakeAt = ({ range }: Scalar, problem: string): TypingMistake => ({
  offset: range?.[0] ?? 0,
  problem,
});

/** The text of a scalar that is not in quotes, and empty for any other node. */
function plainTextOf(node: unknown): string {
  const isPlain = isScalar(node) && node.type === 'PLAIN';
  return isPlain && typeof node.value === 'string' ? node.value : '';
}

export function describeDecimalComma(written: string): string {
  return `${written} has a decimal comma; write ${written.replace(',', '.')}`;
}

/** Between braces, YAML splits `slope: 0,5` into the value 0 and a key 5 without a value. */
function findDecimalCommas({ items }: YAMLMap): TypingMistake[] {
  return items.flatMap(({ key, value }, index) => {
    const written = `${plainTextOf(items[index - 1]?.value)},${plainTextOf(key)}`;
    const isSplitNumber = value === null && isScalar(key) && WITH_DECIMAL_COMMA.test(written);
    return isSplitNumber ? [mistakeAt(key, describeDecimalComma(written))] : [];
  });
}

/** Takes a word processor's curly quotes for quotes, and gives the mistakes that cannot be mended so. */
export function mendTyping(document: Document): TypingMistake[] {
  const mistakes: TypingMistake[] = [];
  visit(document, {
    Map: (_role, map) => {
      mistakes.push(...findDecimalCommas(map).slice(0, 1));
    },
    Scalar: (role, scalar, ancestors) => {
      // Comments may be in any encoding, but a name that is not UTF-8 would silently match nothing.
      if (typeof scalar.value === 'string' && NOT_UTF8.test(scalar.value))
        mistakes.push(mistakeAt(scalar, 'the text is not UTF-8; save the file as that'));

      const unquoted = IN_CURLY_QUOTES.exec(plainTextOf(scalar))?.[1];
      if (unquoted === undefined) return;
      const map = ancestors.at(-2);
      if (role === 'key' && isMap(map) && map.has(unquoted))
        mistakes.push(mistakeAt(scalar, `the key ${unquoted} occurs twice`));
      scalar.value = unquoted;
    },
  });
  return mistakes;
}
