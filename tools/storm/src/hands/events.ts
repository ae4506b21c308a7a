import fc from 'fast-check';
import { sequencesOf, type Sequence } from '../storm.js';
import { cableFault, type CableFault } from '../stormy-cable.js';
import type { LimitValues } from './limit-judge.js';

export interface HandSetup {
  /** Of the simulated hand's traits. */
  seed: number;
  /** With null, the driver has its default rates. */
  stateRateHz: number | null;
  /** Where gentle limits come from, if the hand is not to keep its power-on ones. */
  limits: 'power-on' | 'narrowed before' | 'parameters';
  usesGateway: boolean;
}

export interface Move {
  do: 'move';
  joints: readonly number[];
  angle: number;
  by: 'topic' | 'service';
}

/** With an angle, the limits and the move are one command. */
export interface SetLimits {
  do: 'set limits';
  joints: readonly number[];
  force: number;
  speed: number;
  angle: number | null;
}

export type FtpCommand = Move | SetLimits;
export type Rh56Command =
  Move | { do: 'gesture'; name: 'open' | 'close' } | { do: 'grip'; joints: readonly number[]; force: number };

export type HandFault =
  | CableFault
  /** With 0 ms, it is too short for the driver to notice. */
  | { do: 'reboot'; forMs: number }
  /** Just before the next target arrives, which is after the driver has looked at the limits. */
  | { do: 'reboot before a move' }
  | { do: 'stall'; forMs: number };

/** A crash runs no stop hook. After a crash or a restart, a new driver starts. */
export type DriverEnd = { do: 'crash' | 'restart'; downMs: number } | { do: 'shut down' };

export type HandEvent<Command> =
  /** The process stalls for `stallMs` between the sending of the command and its reading. */
  | { command: Command; stallMs: number }
  | { parameters: Partial<LimitValues> }
  | { fault: HandFault }
  | { end: DriverEnd };

const named = <Name extends string>(name: Name): fc.Arbitrary<Name> => fc.constant(name);
const joints = fc.constantFrom([3], [4], [0, 3], [0, 1, 2, 3, 4]);
const angle = fc.constantFrom(0, 0, 400, 800, 990, 1000);
const move: fc.Arbitrary<Move> = fc.record({
  do: named('move'),
  joints,
  angle,
  by: fc.constantFrom('topic', 'service'),
});

export const ftpCommand: fc.Arbitrary<FtpCommand> = fc.oneof(
  { weight: 2, arbitrary: move },
  fc.record({
    do: named('set limits'),
    joints,
    force: fc.constantFrom(150, 300, 600),
    speed: fc.constantFrom(50, 100, 200),
    angle: fc.option(angle, { freq: 2 }),
  }),
);

export const rh56Command: fc.Arbitrary<Rh56Command> = fc.oneof(
  move,
  fc.record({ do: named('gesture'), name: fc.constantFrom('open', 'close') }),
  { weight: 2, arbitrary: fc.record({ do: named('grip'), joints, force: fc.constantFrom(100, 300, 800) }) },
);

/** Ethernet has its own checksum, so no damaged frame arrives over it. No frame reaches a hand that has just rebooted. */
export function handSequences<Command>(
  command: fc.Arbitrary<Command>,
  isOnEthernet: boolean,
): fc.Arbitrary<Sequence<HandSetup, HandEvent<Command>>> {
  const fault: fc.Arbitrary<HandFault> = fc.oneof(
    { weight: 9, arbitrary: cableFault.filter((each) => !isOnEthernet || each.do !== 'corrupt') },
    { weight: 6, arbitrary: fc.record({ do: named('reboot'), forMs: fc.constantFrom(0, 0, 50, 300, 1000) }) },
    { weight: isOnEthernet ? 0 : 1, arbitrary: fc.record({ do: named('reboot before a move') }) },
    { weight: 4, arbitrary: fc.record({ do: named('stall'), forMs: fc.constantFrom(50, 250, 1000) }) },
  );
  const end: fc.Arbitrary<DriverEnd> = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({
        do: fc.constantFrom('crash', 'crash', 'restart'),
        downMs: fc.constantFrom(100, 500),
      }),
    },
    { weight: 1, arbitrary: fc.record({ do: named('shut down') }) },
  );
  const parameters: fc.Arbitrary<Partial<LimitValues>> = fc.oneof(
    fc.record({ speed: fc.constantFrom(50, 200, 700) }),
    fc.record({ forceLimit: fc.constantFrom(150, 400, 700) }),
  );
  const stallMs = fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 0, 100, 800);
  const setup = fc.record({
    seed: fc.integer({ min: 1, max: 50 }),
    stateRateHz: fc.constantFrom(2, 2, 10, 10, 10, null),
    limits: fc.constantFrom('power-on', 'narrowed before', 'narrowed before', 'parameters'),
    usesGateway: fc.boolean(),
  });
  const event = fc.oneof(
    { weight: 12, arbitrary: fc.record({ command, stallMs }) },
    { weight: 1, arbitrary: fc.record({ parameters }) },
    { weight: 10, arbitrary: fc.record({ fault }) },
    { weight: 2, arbitrary: fc.record({ end }) },
  );
  return sequencesOf<HandSetup, HandEvent<Command>>(setup, event);
}
