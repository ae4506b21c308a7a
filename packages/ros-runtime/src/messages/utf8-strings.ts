// @foxglove/cdr 3.5 reserves `string.length` bytes for a string, which cuts short any text beyond ASCII.
// Padded to its UTF-8 length, a string fills that room exactly and only the padding is cut.
import type { MessageDefinition } from '@foxglove/message-definition';

type Padder = (value: unknown) => unknown;

const padString: Padder = (value) =>
  typeof value === 'string' ? value.padEnd(Buffer.byteLength(value)) : value;

/** Undefined for a message without strings, so that its values are never visited. */
function messagePadder(typeName: string | undefined, all: readonly MessageDefinition[]): Padder | undefined {
  const fields = (all.find(({ name }) => name === typeName)?.definitions ?? []).flatMap((field) => {
    const padElement =
      field.isComplex === true ? messagePadder(field.type, all) : field.type === 'string' && padString;
    if (!padElement) return [];
    const pad: Padder = (value) => (Array.isArray(value) ? value.map(padElement) : padElement(value));
    return [{ name: field.name, pad }];
  });
  if (fields.length === 0) return undefined;
  return (message) => {
    const padded: Record<string, unknown> = { ...(message as object) };
    for (const { name, pad } of fields) if (padded[name] !== undefined) padded[name] = pad(padded[name]);
    return padded;
  };
}

export function createStringPadder(definitions: readonly MessageDefinition[]): Padder {
  return messagePadder(definitions[0]?.name, definitions) ?? ((message) => message);
}
