import { serveSimulator, withSimulatorOptions } from '@taxelkit/device-kit/commands';
import {
  simulatedHands,
  withSimulatedHandOptions,
  type SimulatedHandOptions,
} from '@taxelkit/inspire-tools/internal';
import type { Command } from 'commander';
import { DEFAULT_BAUD_RATE } from '../hand/frames.js';
import { SimulatedRh56Bus } from '../sim/simulated-bus.js';

export function define(command: Command): void {
  withSimulatorOptions(command, () => new SimulatedRh56Bus());
  withSimulatedHandOptions(command, [1, 2], DEFAULT_BAUD_RATE).action((options: SimulatedHandOptions) => {
    const bus = new SimulatedRh56Bus(simulatedHands(options));
    return serveSimulator(`RH56 hands (ID ${options.ids.join(', ')})`, bus, options);
  });
}
