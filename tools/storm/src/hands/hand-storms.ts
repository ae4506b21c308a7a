import type { SimulatedHand } from '@taxelkit/inspire-core/internal';
import { ftpHandNode, SimulatedFtpBus } from '@taxelkit/inspire-ftp-hand';
import { rh56Node, SimulatedRh56Bus } from '@taxelkit/rh56-controller';
import type { Storm } from '../storm.js';
import {
  ftpCommand,
  handSequences,
  rh56Command,
  type FtpCommand,
  type HandEvent,
  type HandSetup,
  type Rh56Command,
} from './events.js';
import { FtpUser } from './ftp-user.js';
import { HandRun, type HandRig } from './hand-run.js';
import { Rh56User } from './rh56-user.js';
import { OBJECT } from './values.js';

function onlyHand<Hand extends SimulatedHand>(hands: ReadonlyMap<number, Hand>): Hand {
  const [hand] = hands.values();
  if (hand === undefined) throw new Error('The simulated bus has no hand');
  return hand;
}

function rh56Rig({ seed, stateRateHz }: HandSetup): HandRig<Rh56Command> {
  const wire = new SimulatedRh56Bus({ handIds: [1], object: OBJECT, seed });
  const hand = onlyHand(wire.hands);
  const rates = stateRateHz === null ? {} : { publish_rate: stateRateHz };
  return {
    wire,
    hand,
    nodeName: rh56Node.name,
    hasAnonymousReplies: false,
    restart() {
      hand.restart();
      return false;
    },
    addDriver: (runtime, port, limits) =>
      runtime.add(rh56Node, { serial_port: port, hands: 'right', ...rates, ...limits }),
    createUser: (commander, judges) => new Rh56User(commander, judges),
  };
}

function ftpRig(protocol: 'tcp' | 'rtu', { seed, stateRateHz }: HandSetup): HandRig<FtpCommand> {
  const wire = new SimulatedFtpBus({ protocol, object: OBJECT, seed });
  const hand = onlyHand(wire.hands);
  const portParameter = protocol === 'tcp' ? 'ip' : 'serial_port';
  const rates = stateRateHz === null ? {} : { touch_rate: 0, state_rate: stateRateHz };
  return {
    wire,
    hand,
    nodeName: ftpHandNode.name,
    hasAnonymousReplies: protocol === 'rtu',
    restart() {
      wire.restart(hand);
      return protocol === 'tcp';
    },
    // DDS has threads of its own, which cannot run on simulated time.
    addDriver: (runtime, port, limits) =>
      runtime.add(ftpHandNode, { [portParameter]: port, unitree_dds: false, ...rates, ...limits }),
    createUser: (commander, judges) => new FtpUser(commander, judges),
  };
}

function handStorm<Command>(
  sequences: Storm<HandSetup, HandEvent<Command>>['sequences'],
  createRig: (setup: HandSetup) => HandRig<Command>,
): Storm<HandSetup, HandEvent<Command>> {
  return {
    sequences,
    async run({ setup, events }, time, trace) {
      const run = new HandRun(createRig(setup), setup, time, trace);
      await run.play(events);
      return run.violations;
    },
  };
}

export const HAND_STORMS = {
  rh56: handStorm(handSequences(rh56Command, false), rh56Rig),
  'ftp-tcp': handStorm(handSequences(ftpCommand, true), (setup) => ftpRig('tcp', setup)),
  'ftp-rs485': handStorm(handSequences(ftpCommand, false), (setup) => ftpRig('rtu', setup)),
};
