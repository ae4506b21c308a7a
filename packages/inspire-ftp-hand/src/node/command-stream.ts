import { SetpointStream, type Presence } from '@taxelkit/device-link';
import { describeError, TaxelkitError } from '@taxelkit/foundation';
import { JOINT_NAMES, LEAVE_ALONE } from '@taxelkit/inspire-core';
import { checkedCommand, COMMAND_FIELDS, type CommandField, type HandCommand } from '../hand/command.js';
import type { FtpHand } from '../hand/ftp-hand.js';

type Key = `${CommandField} ${number}`;

/** Commands for one hand. Those that wait merge, the newest winning for each joint and field. */
export class CommandStream {
  readonly counts = { commands: 0, commands_refused: 0, commands_dropped: 0 };
  readonly #hand: FtpHand;
  readonly #setpoints: SetpointStream<Key>;
  readonly #warn: (kind: string, text: string) => void;

  constructor(
    hand: FtpHand,
    presence: Presence,
    minGapMs: number,
    warn: (kind: string, text: string) => void,
  ) {
    this.#hand = hand;
    this.#warn = warn;
    const write = async (values: ReadonlyMap<Key, number>): Promise<void> => {
      // Trying would cost a shared bus a timeout each time.
      if (presence.absence !== undefined) throw new TaxelkitError('HAND_MISSING', 'it is missing');
      await hand.send(
        Object.fromEntries(
          COMMAND_FIELDS.map(({ field }) => [
            field,
            JOINT_NAMES.map((_, joint) => values.get(`${field} ${joint}`) ?? LEAVE_ALONE),
          ]),
        ),
      );
    };
    const onDropped = (reason: string): void => {
      this.counts.commands_dropped += 1;
      warn('dropped', `Dropped a command: ${reason}`);
    };
    this.#setpoints = new SetpointStream({ write, onDropped, minGapMs });
  }

  /** Never throws: a bad command costs only itself. */
  offer(command: HandCommand): void {
    this.counts.commands += 1;
    try {
      this.#setpoints.offer(this.#supersede(command));
    } catch (error) {
      this.counts.commands_refused += 1;
      // By kind of mistake, so that a stream of one does not hide another.
      this.#warn(describeError(error).replaceAll(/-?\d+/g, ''), `Refused a command: ${describeError(error)}`);
    }
  }

  /** Resolves when the hand has acknowledged. */
  async send(command: HandCommand): Promise<void> {
    this.counts.commands += 1;
    checkedCommand(command);
    // Limits that still wait must not be overtaken by this move.
    await this.#setpoints.whenOfferedAreDone();
    await this.#hand.send(command);
  }

  flush(): Promise<void> {
    return this.#setpoints.flush();
  }

  /** An angle and a position are two ways to say where a joint goes, so either replaces both. */
  #supersede(command: HandCommand): [Key, number][] {
    if (this.#hand.isCalibrating) throw new TaxelkitError('HAND_BUSY', 'the hand is calibrating');
    const checked = checkedCommand(command);
    return COMMAND_FIELDS.flatMap(({ field, isMove }) =>
      [...(checked[field] ?? []).entries()]
        .filter(([, value]) => value >= 0)
        .map(([joint, value]): [Key, number] => {
          if (isMove) this.#setpoints.withdraw([`angle_set ${joint}`, `pos_set ${joint}`]);
          return [`${field} ${joint}`, value];
        }),
    );
  }
}
