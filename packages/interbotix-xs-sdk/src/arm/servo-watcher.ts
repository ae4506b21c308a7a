import { decodeValue, REGISTERS, stepsToRadians, type DynamixelBus, type Reply } from '@taxelkit/dynamixel';
import { describeError } from '@taxelkit/foundation';
import type { JointReading } from './arm.js';
import type { ServoJoint } from './servo-joint.js';
import type { Servo } from './servo.js';

const { Present_Current: CURRENT, Present_Velocity: VELOCITY, Present_Position: POSITION } = REGISTERS;
/** Each holds all three. After a lost reply the next is used, so that the late reply cannot pass for a new one. */
const MOTION_LENGTHS = [10, 14, 18];
/** The original's scale for every model, although some measure load instead. */
const DEFAULT_MILLIAMPS_PER_UNIT = 2.69;
/** Read in turn, by sync read. They lie apart, and what a read across the gaps gives is unconfirmed. */
const CONDITION_REGISTERS = ['Hardware_Error_Status', 'Torque_Enable', 'Bus_Watchdog'] as const;

/** Reads the servos, and notices when one falls silent, has a fault, goes limp or comes back. */
export class ServoWatcher {
  readonly #bus: DynamixelBus;
  readonly #joints: readonly ServoJoint[];
  readonly #onTrouble: (reason: string) => void;
  #lossCount = 0;
  #checkCount = 0;

  constructor(bus: DynamixelBus, joints: readonly ServoJoint[], onTrouble: (reason: string) => void) {
    this.#bus = bus;
    this.#joints = joints;
    this.#onTrouble = onTrouble;
  }

  async readMotion(joints: readonly ServoJoint[]): Promise<(JointReading | undefined)[]> {
    const present = joints.flatMap(({ master }) => (master.presence.absence === undefined ? [master] : []));
    const replies = await this.#read(
      present,
      CURRENT.address,
      MOTION_LENGTHS[this.#lossCount % MOTION_LENGTHS.length] ?? 0,
    );
    if (replies.size < present.length) this.#lossCount += 1;
    return joints.map(({ master: { id, model } }) => {
      const { data } = replies.get(id) ?? {};
      return (
        data && {
          position: stepsToRadians(model, decodeValue(POSITION, data, POSITION.address - CURRENT.address)),
          velocity: decodeValue(VELOCITY, data, VELOCITY.address - CURRENT.address) * model.radPerSecPerUnit,
          effort: decodeValue(CURRENT, data) * (model.milliampsPerUnit ?? DEFAULT_MILLIAMPS_PER_UNIT),
        }
      );
    });
  }

  /** One register of every servo that is there, shadows too, and a ping for those that are not. */
  async checkCondition(): Promise<void> {
    const name = CONDITION_REGISTERS[this.#checkCount++ % CONDITION_REGISTERS.length] ?? 'Torque_Enable';
    const watched = this.#joints.flatMap((joint) =>
      joint.isBusy ? [] : joint.servos.map((servo) => ({ joint, servo, changeCount: servo.changeCount })),
    );
    const present = watched.filter(({ servo }) => servo.presence.absence === undefined);
    const replies = await this.#read(
      present.map(({ servo }) => servo),
      REGISTERS[name].address,
      1,
    );
    for (const { joint, servo, changeCount } of present) {
      const value = replies.get(servo.id)?.data.readUInt8();
      if (value === undefined || joint.isBusy || servo.changeCount !== changeCount) continue;
      if (name === 'Hardware_Error_Status' && servo.noteHardwareError(value))
        this.#onTrouble(`${servo.name} has a hardware error`);
      if (name === 'Bus_Watchdog' && value === 0xff)
        this.#distrust(joint, `the watchdog of ${servo.name} has stopped it`);
      if (name === 'Torque_Enable' && servo.hasTorque && value === 0)
        this.#distrust(joint, `${servo.name} has lost its torque`);
      if (name === 'Torque_Enable') servo.hasTorque = value === 1;
    }
    await this.#probe(watched.map(({ servo }) => servo));
  }

  /** A try at a silent servo costs the others a timeout, so only one is tried. If it is back, the next is tried too. */
  async #probe(servos: readonly Servo[]): Promise<void> {
    const absent = servos.filter(({ presence }) => presence.absence !== undefined);
    const due = absent.filter(({ presence }) => presence.isWorthAsking);
    const first = due[this.#checkCount % due.length];
    for (const servo of first === undefined ? [] : [first, ...absent.filter((other) => other !== first)]) {
      try {
        await this.#bus.ping(servo.id, 1);
        servo.presence.noteAnswer();
      } catch (error) {
        servo.presence.noteFailure(error);
        return;
      }
    }
  }

  async #read(
    servos: readonly Servo[],
    address: number,
    length: number,
  ): Promise<ReadonlyMap<number, Reply>> {
    let reason = 'It does not answer';
    const replies = await this.#bus
      .syncRead(
        servos.map(({ id }) => id),
        address,
        length,
      )
      .catch((error: unknown) => {
        reason = describeError(error);
        return new Map<number, Reply>();
      });
    for (const joint of this.#joints) {
      for (const servo of joint.servos.filter(
        (candidate) => servos.includes(candidate) && candidate.presence.absence === undefined,
      )) {
        if (replies.has(servo.id)) servo.presence.noteAnswer();
        else if (servo.presence.noteFailure(reason)) this.#distrust(joint, `${servo.name} is silent`);
      }
    }
    return replies;
  }

  #distrust(joint: ServoJoint, reason: string): void {
    joint.needsRestoring = true;
    this.#onTrouble(reason);
  }
}
