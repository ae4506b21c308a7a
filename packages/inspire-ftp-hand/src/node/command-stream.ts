import type { Presence } from '@taxelkit/device-link';
import { describeError, kindOfMistake, TaxelkitError } from '@taxelkit/foundation/internal';
import type { HandCommand } from '../hand/command.js';
import type { FtpHand } from '../hand/ftp-hand.js';

/** Commands for one hand, counted. Those that wait merge, the newest winning for each joint and field. */
export class CommandStream {
  readonly counts = { commands: 0, commands_refused: 0, commands_dropped: 0 };
  readonly #hand: FtpHand;
  readonly #warn: (kind: string, text: string) => void;

  constructor(
    hand: FtpHand,
    presence: Presence,
    minGapMs: number,
    warn: (kind: string, text: string) => void,
  ) {
    this.#hand = hand;
    this.#warn = warn;
    hand.keeper.supervise({
      minGapMs,
      absence: () => presence.absence,
      onDropped: (reason) => {
        this.counts.commands_dropped += 1;
        warn('dropped', `Dropped a command: ${reason}`);
      },
    });
  }

  /** Never throws: a bad command costs only itself. Its age counts from `askedMs`. */
  offer(command: HandCommand, askedMs?: number): void {
    this.counts.commands += 1;
    try {
      if (command.mode === 0)
        throw new TaxelkitError(
          'VALUES_INVALID',
          'mode 0 names no field, so nothing moves. Mode 1 sends angle_set',
        );
      this.#hand.keeper.offer(this.#hand.admit(command), askedMs);
    } catch (error) {
      this.counts.commands_refused += 1;
      this.#warn(kindOfMistake(describeError(error)), `Refused a command: ${describeError(error)}`);
    }
  }

  /** Resolves when the hand has acknowledged. */
  send(command: HandCommand, askedMs: number): Promise<void> {
    this.counts.commands += 1;
    return this.#hand.send(command, askedMs);
  }

  flush(): Promise<void> {
    return this.#hand.keeper.finish();
  }
}
