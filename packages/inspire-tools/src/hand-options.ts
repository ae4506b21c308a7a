import { numberParser, parseCount, parseIds, type SimulatorOptions } from '@taxelkit/device-kit/commands';
import { JOINT_NAMES } from '@taxelkit/inspire-core';
import type { Command } from 'commander';

export const parseRawAngle = numberParser((value) => value >= 0 && value <= 1000, 'an angle from 0 to 1000');

const parseJointValue = numberParser(
  Number.isFinite,
  'six numbers with commas between them, or one for all joints',
);

/** One value stands for all six. */
export function parseJointValues(text: string): number[] {
  const values = text
    .replace(/^\[|\]$/g, '')
    .split(',')
    .map(parseJointValue);
  return values.length === 1 ? JOINT_NAMES.flatMap(() => values) : values;
}

export interface SimulatedHandOptions extends SimulatorOptions {
  ids: number[];
  baud: number;
  object: number;
  seed: number;
  ideal?: true;
}

export function withSimulatedHandOptions(
  command: Command,
  defaultIds: number[],
  defaultBaudRate: number,
): Command {
  return command
    .option('--ids <ids>', "the hands' IDs, with commas", parseIds, defaultIds)
    .option('--baud <rate>', 'sets the time on the wire', parseCount, defaultBaudRate)
    .option('--object <angle>', 'the angle at which the fingers meet an object; 0 for none', parseRawAngle, 0)
    .option('--seed <number>', "picks the fingers' traits, within those of real hands", parseCount, 1)
    .option('--ideal', 'fingers with no zero offset, drag, settling error or other trait');
}

/** Those options as the simulated bus of either hand takes them. */
export const simulatedHands = ({ ids, baud, turnaround, object, seed, ideal }: SimulatedHandOptions) =>
  ({
    handIds: ids,
    baudRate: baud,
    turnaroundMs: turnaround,
    isExact: true,
    seed,
    isIdeal: ideal,
    object: { touchAngle: object, stiffness: 1 },
  }) as const;
