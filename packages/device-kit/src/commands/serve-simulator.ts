import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import {
  describeSimulatorCommands,
  runSimulatorCommand,
  serveDevice,
  type SimulatedWire,
} from '@taxelkit/device-link/internal';
import { describeError, TaxelkitError, UsageError } from '@taxelkit/foundation/internal';
import type { Command } from 'commander';
import { parseMilliseconds, parsePort } from './option-values.js';
import { runTool } from './run-tool.js';

export interface SimulatorOptions {
  serial?: string;
  tcp?: number;
  turnaround?: number;
}

/** `example` is a device from which the help takes its list of fault commands. */
export function withSimulatorOptions(command: Command, example: () => SimulatedWire): Command {
  return command
    .option('--serial <path>', 'a serial port, or one end of a pair of pseudo-terminals')
    .option('--tcp <port>', 'a port on loopback; 0 picks a free one', parsePort)
    .option('--turnaround <ms>', 'from the end of a request to the start of its reply', parseMilliseconds)
    .addHelpText(
      'after',
      () => `\nCommands on standard input:\n${describeSimulatorCommands(example().commands)}`,
    );
}

/** A background job that reads its terminal is stopped by the system. */
function mayReadInput(): boolean {
  if (!process.stdin.isTTY || !existsSync('/proc/self/stat')) return true;
  const stat = readFileSync('/proc/self/stat', 'utf8');
  // After the program's name in brackets come: state, parent, group, session, terminal, foreground group.
  const fields = stat.slice(stat.lastIndexOf(') ') + 2).split(' ');
  const group = fields[2];
  const foregroundGroup = fields[5];
  return group === foregroundGroup;
}

function obeyInput({ commands }: SimulatedWire): void {
  createInterface({ input: process.stdin }).on('line', (line) => {
    try {
      if (line.trim() === '') return;
      runSimulatorCommand(commands, line);
      console.log(`Done: ${line.trim()}`);
    } catch (error) {
      console.error(describeError(error));
    }
  });
}

/** Serves a simulated device until Ctrl-C, and takes its fault commands from standard input. */
export function serveSimulator(
  what: string,
  device: SimulatedWire,
  { serial, tcp }: SimulatorOptions,
): Promise<never> {
  if ((serial === undefined) === (tcp === undefined))
    throw new UsageError('USAGE', 'Give either --serial PATH or --tcp PORT');
  if (serial !== undefined && !existsSync(serial)) {
    throw new TaxelkitError(
      'PORT_MISSING',
      `There is no ${serial}. To make a pair of ports, run: socat pty,rawer,link=${serial} pty,rawer,link=${serial}-driver`,
    );
  }
  return runTool(async (signal) => {
    const lost = new AbortController();
    const onLost = (reason: string): void => lost.abort(new TaxelkitError('LINK_DOWN', reason));
    const stopped = Promise.race([once(signal, 'abort'), once(lost.signal, 'abort')]);
    const served = await serveDevice(
      device,
      serial === undefined
        ? { tcpPort: tcp ?? 0 }
        : { serialPath: serial, baudRate: device.timing.baudRate, onLost },
    );
    console.log(`Simulating ${what} on ${served.name}`);
    if (mayReadInput()) {
      if (process.stdin.isTTY)
        console.log(`Type a command to make it misbehave:\n${describeSimulatorCommands(device.commands)}`);
      obeyInput(device);
    }
    await stopped;
    await served.close();
    lost.signal.throwIfAborted();
  });
}
