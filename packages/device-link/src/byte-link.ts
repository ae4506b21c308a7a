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
  /** The other programs that have it open. Only a serial port can be shared in that way. */
  findOtherHolders?(): Promise<string[]>;
  /** Is told of each request that got no reply in time, which the link itself cannot see. */
  noteTimeout?(message: string): void;
  /** Rejects with a message that says what to do. */
  open(events: LinkEvents): Promise<ByteLink>;
}
