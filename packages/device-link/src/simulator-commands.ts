import { didYouMean, UsageError } from '@taxelkit/foundation/internal';
import { z } from 'zod';

interface SimulatorCommand {
  usage: string;
  meaning: string;
  /** False if the words do not fit. */
  run(words: string[]): boolean;
}

/** The lines that make a simulator misbehave, by their first word. */
export type SimulatorCommands = Readonly<Record<string, SimulatorCommand>>;

export function simulatorCommand<Values extends unknown[]>(
  usage: string,
  meaning: string,
  schema: z.ZodType<Values>,
  perform: (...values: Values) => unknown,
): SimulatorCommand {
  const run = (words: string[]): boolean => {
    const { data } = schema.safeParse(words);
    if (data !== undefined) perform(...data);
    return data !== undefined;
  };
  return { usage, meaning, run };
}

/** Reads an ID as the device that has it. */
export function wordFor<Device>(devices: ReadonlyMap<number, Device>): z.ZodType<Device> {
  return z.coerce.number().transform((id, context) => {
    if (!devices.has(id)) context.addIssue('no such device');
    return devices.get(id) ?? z.NEVER;
  });
}

export function describeSimulatorCommands(commands: SimulatorCommands): string {
  return Object.entries(commands)
    .map(([verb, { usage, meaning }]) => `  ${`${verb} ${usage}`.padEnd(30)} ${meaning}`)
    .join('\n');
}

export function runSimulatorCommand(commands: SimulatorCommands, line: string): void {
  const [verb = '', ...words] = line.trim().toLowerCase().split(/\s+/);
  const command = Object.hasOwn(commands, verb) ? commands[verb] : undefined;
  if (command === undefined) {
    const problem = `There is no command "${verb.slice(0, 40)}".${didYouMean(verb.slice(0, 40), Object.keys(commands))}`;
    throw new UsageError('USAGE', `${problem} These exist:\n${describeSimulatorCommands(commands)}`);
  }
  if (!command.run(words))
    throw new UsageError('USAGE', `Expected: ${verb} ${command.usage} (${command.meaning})`);
}
