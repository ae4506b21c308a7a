import { describeError } from '@taxelkit/foundation/internal';
import type { ByteLink, LinkEvents, LinkTarget } from '../byte-link.js';

type TrafficEvent = 'open' | 'close' | 'sent' | 'received' | 'timeout' | 'error';
export type NoteTraffic = (event: TrafficEvent, detail?: string) => void;

const HEX_OF_BYTE = Array.from({ length: 256 }, (_, byte) =>
  byte.toString(16).toUpperCase().padStart(2, '0'),
);

/** Bytes as manuals print them: "EB 90 01". */
const hexOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => HEX_OF_BYTE[byte]).join(' ');

async function openLogged(target: LinkTarget, events: LinkEvents, note: NoteTraffic): Promise<ByteLink> {
  // A port that we close reports itself lost too, which is no error.
  let isClosed = false;
  const loggedEvents: LinkEvents = {
    onData(bytes) {
      note('received', hexOf(bytes));
      events.onData(bytes);
    },
    onLost(reason) {
      if (!isClosed) note('error', reason);
      events.onLost(reason);
    },
  };
  const link = await target.open(loggedEvents).catch((error: unknown) => {
    note('error', describeError(error));
    throw error;
  });
  note('open');
  return {
    write(bytes) {
      note('sent', hexOf(bytes));
      link.write(bytes);
    },
    close() {
      isClosed = true;
      note('close');
      return link.close();
    },
  };
}

/** The same target, which also tells `note` of all that happens on its links. */
export function loggedTarget(target: LinkTarget, note: NoteTraffic): LinkTarget {
  return {
    name: target.name,
    deliversLate: target.deliversLate,
    findOtherHolders: target.findOtherHolders?.bind(target),
    noteTimeout: (message) => note('timeout', message),
    open: (events) => openLogged(target, events, note),
  };
}
