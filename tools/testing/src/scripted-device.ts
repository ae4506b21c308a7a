import { fromHex, toHex } from './hex.js';

/** A device that knows only these requests and replies, in hex. It sends each reply a byte at a time. */
export function scriptedDevice(script: Readonly<Record<string, string>>): {
  requests: string[];
  connect(send: (bytes: Uint8Array) => void): { receive(bytes: Uint8Array): void; close(): void };
} {
  const requests: string[] = [];
  return {
    requests,
    connect: (send) => ({
      receive(bytes) {
        requests.push(toHex(bytes));
        for (const byte of fromHex(script[toHex(bytes)] ?? '')) setTimeout(() => send(Uint8Array.of(byte)));
      },
      close: () => undefined,
    }),
  };
}
