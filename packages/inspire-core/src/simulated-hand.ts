import { JOINT_COUNT, POSITION_PER_ANGLE } from './joints/joints.js';
import { encodeValues, GROUPS, SWITCHES, type GroupName } from './registers.js';
import { SimulatedFinger, type FingerModel, type GraspedObject } from './simulated-finger.js';
import { drawTraits, type HandTraitOptions } from './simulated-traits.js';

const MEMORY_BYTES = 0x10000;
const OVER_TEMPERATURE_BIT = 0b10;
const MOVING_CURRENT_MA = 150;
const POWER_ON_ADDRESSES = { speed: GROUPS.powerOnSpeeds.address, forceLimit: GROUPS.powerOnForces.address };
/** The speed and the force limit of a hand as it was found. */
const POWER_ON_VALUE = 500;
const toPosition = (angle: number): number => POSITION_PER_ANGLE * (1000 - angle);

/** The calibration's own moves: all open, four fingers bent and opened, then the thumb. */
const CALIBRATION_MOVES = [
  { afterMs: 0, angles: [1000, 1000, 1000, 1000, 1000, 1000] },
  { afterMs: 1000, angles: [0, 0, 0, 0, -1, -1] },
  { afterMs: 2300, angles: [1000, 1000, 1000, 1000, -1, -1] },
  { afterMs: 3600, angles: [-1, -1, -1, -1, 0, -1] },
  { afterMs: 4800, angles: [-1, -1, -1, -1, 1000, -1] },
];

/** A hand's byte-addressed registers over six simulated fingers. Its public fields are there to be changed. */
export class SimulatedHand {
  readonly fingers: readonly SimulatedFinger[];
  readonly errorBits = Array<number>(JOINT_COUNT).fill(0);
  isPluggedIn = true;
  failsToSave = false;
  /** An address without a register holds what was last written to it. */
  protected readonly memory = Buffer.alloc(MEMORY_BYTES);
  readonly #startMs = performance.now();
  #calibrationMoves: { atMs: number; angles: number[] }[] = [];

  constructor(model: FingerModel, options: HandTraitOptions = {}) {
    this.fingers = drawTraits(model.traitRanges, options).map(
      ({ forceOffset, traits }) => new SimulatedFinger(model, forceOffset, traits),
    );
    const powerOnBytes = encodeValues({ bytesPerJoint: 2 }, Array<number>(JOINT_COUNT).fill(POWER_ON_VALUE));
    for (const address of Object.values(POWER_ON_ADDRESSES)) this.memory.set(powerOnBytes, address);
  }

  /** A power cycle. The fingers stay where they are, forget their targets, and take the power-on speeds and limits. */
  restart(): void {
    this.advance();
    this.#calibrationMoves = [];
    this.errorBits.fill(0);
    for (const [joint, finger] of this.fingers.entries()) {
      finger.halt();
      finger.write('speed', this.memory.readInt16LE(POWER_ON_ADDRESSES.speed + 2 * joint));
      finger.write('forceLimit', this.memory.readInt16LE(POWER_ON_ADDRESSES.forceLimit + 2 * joint));
    }
  }

  /** Puts an object before the four fingers and the thumb, or takes it away. */
  place(object: GraspedObject | undefined): void {
    this.advance();
    for (const finger of this.fingers.slice(0, -1))
      finger.object = object?.touchAngle === 0 ? undefined : object;
  }

  /** Brings the fingers up to the present. Reads and writes do this themselves. */
  advance(): void {
    const nowMs = performance.now() - this.#startMs;
    for (const move of this.#calibrationMoves.filter(({ atMs }) => atMs <= nowMs)) {
      this.#calibrationMoves.shift();
      for (const [joint, finger] of this.fingers.entries()) {
        finger.advanceTo(move.atMs);
        finger.write('targetAngle', move.angles[joint] ?? -1);
        if (this.#calibrationMoves.length === 0) finger.forceOffset = 0;
      }
    }
    for (const finger of this.fingers) finger.advanceTo(nowMs);
  }

  read(address: number, length: number): Buffer {
    this.advance();
    for (const [name, group] of Object.entries(GROUPS)) {
      if (group.address >= address + length || group.address + JOINT_COUNT * group.bytesPerJoint <= address)
        continue;
      const values = this.fingers.map(
        (finger, joint) => this.#values(finger, this.errorBits.at(joint) ?? 0, joint)[name as GroupName],
      );
      this.memory.set(encodeValues(group, values), group.address);
    }
    return Buffer.concat([this.memory.subarray(address, address + length)], length);
  }

  write(address: number, data: Buffer): void {
    this.advance();
    data.copy(this.memory, address);
    if (address === SWITCHES.clearErrors && data[0] === 1)
      for (const [joint, bits] of this.errorBits.entries())
        this.errorBits[joint] = bits & OVER_TEMPERATURE_BIT;
    if (address === SWITCHES.calibrate && data[0] === 1) this.calibrate();
    for (const [joint, finger] of this.fingers.entries()) {
      const written = (group: GroupName): number => {
        const offset = GROUPS[group].address + 2 * joint - address;
        return offset >= 0 && offset + 2 <= data.length ? data.readInt16LE(offset) : -1;
      };
      const position = written('targetPositions');
      finger.write('forceLimit', written('forceLimits'));
      finger.write('speed', written('speeds'));
      finger.write(
        'targetAngle',
        position < 0
          ? written('targetAngles')
          : Math.max(0, Math.round(1000 - position / POSITION_PER_ANGLE)),
      );
    }
  }

  protected calibrate(): void {
    const nowMs = performance.now() - this.#startMs;
    this.#calibrationMoves = CALIBRATION_MOVES.map(({ afterMs, angles }) => ({
      atMs: nowMs + afterMs,
      angles,
    }));
  }

  #values(
    { reading, written, isMoving }: SimulatedFinger,
    errorBits: number,
    joint: number,
  ): Record<GroupName, number> {
    return {
      powerOnSpeeds: this.memory.readInt16LE(POWER_ON_ADDRESSES.speed + 2 * joint),
      powerOnForces: this.memory.readInt16LE(POWER_ON_ADDRESSES.forceLimit + 2 * joint),
      targetPositions: written.targetAngle < 0 ? -1 : toPosition(written.targetAngle),
      targetAngles: written.targetAngle,
      forceLimits: written.forceLimit,
      speeds: written.speed,
      positions: toPosition(reading.angle),
      angles: reading.angle,
      forces: reading.force,
      currents: isMoving ? MOVING_CURRENT_MA : 0,
      errors: errorBits,
      statuses: reading.status,
      temperatures: errorBits & OVER_TEMPERATURE_BIT ? 85 : 38 + joint,
    };
  }
}
