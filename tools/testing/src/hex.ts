/** Bytes as manuals print them: "EB 90 01". */
export const fromHex = (text: string): Buffer => Buffer.from(text.replaceAll(/\s/g, ''), 'hex');

export const toHex = (bytes: Uint8Array): string =>
  [...bytes].map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
