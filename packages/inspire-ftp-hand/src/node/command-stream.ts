import { SetpointStream, type Presence } from '@taxelkit/device-link';
import { describeError, kindOfMistake, TaxelkitError } from '@taxelkit/foundation';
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
      if (presence.absence !== undefined)
        throw new TaxelkitError('HAND_MISSING', `it is missing. ${presence.absence}`);
      await hand.send(
        Object.fromEntries(
          COMMAND_FIELDS.map(({ field }) => [
            field,
            JOINT_NAMES.map((_, joint) => values.get(`${field} ${joint}`) ?? LEAVE_ALONE),
          ]),
        ),
      );
    };
    const onDropped = (reason: string, keys: readonly Key[]): void => {
      // A move that came after a limit must not go without it.
      for (const joint of JOINT_NAMES.keys())
        if (keys.includes(`force_set ${joint}`) || keys.includes(`speed_set ${joint}`))
          this.#withdrawMove(joint);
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
      this.#warn(kindOfMistake(describeError(error)), `Refused a command: ${describeError(error)}`);
    }
  }

  /** Resolves when the hand has acknowledged. */
  async send(command: HandCommand): Promise<void> {
    this.counts.commands += 1;
    await this.#setpoints.deliver(this.#supersede(command));
  }

  flush(): Promise<void> {
    return this.#setpoints.flush();
  }

  /** An angle and a position are two ways to say where a joint goes. */
  #withdrawMove(joint: number): void {
    this.#setpoints.withdraw([`angle_set ${joint}`, `pos_set ${joint}`]);
  }

  #supersede(command: HandCommand): [Key, number][] {
    if (this.#hand.isCalibrating) throw new TaxelkitError('HAND_BUSY', 'the hand is calibrating');
    const checked = checkedCommand(command);
    return COMMAND_FIELDS.flatMap(({ field, isMove }) =>
      [...(checked[field] ?? []).entries()]
        .filter(([, value]) => value >= 0)
        .map(([joint, value]): [Key, number] => {
          if (isMove) this.#withdrawMove(joint);
          return [`${field} ${joint}`, value];
        }),
    );
  }
}
