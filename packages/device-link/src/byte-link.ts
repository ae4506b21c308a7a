export interface LinkEvents {
  onData(bytes: Uint8Array): void;
  /** The other side, or the adapter, went away. */
  onLost(reason: string): void;
}

export interface ByteLink {
  write(bytes: Uint8Array): void;
  close(): Promise<void>;
}

/** Something that a link can be opened to, again and again. */
export interface LinkTarget {
  readonly name: string;
  /** True if bytes written during an outage are delivered after it, unless the link is closed first. */
  readonly deliversLate?: boolean;
  /** Rejects with a message that says what to do. */
  open(events: LinkEvents): Promise<ByteLink>;
}
