import { simulatorCommand, wordFor, type SimulatorCommands } from '@taxelkit/device-link/internal';
import { z } from 'zod';
import { JOINT_NAMES, RAW_OPEN } from './joints/joints.js';
import type { SimulatedHand } from './simulated-hand.js';

/** What can be done to any simulated Inspire hand. */
export function handCommands(hands: ReadonlyMap<number, SimulatedHand>): SimulatorCommands {
  const hand = wordFor(hands);
  const whole = z.coerce.number().int().min(0);
  const object = z.tuple([hand, whole.max(RAW_OPEN), z.coerce.number().min(0.01).max(100).default(1)]);
  const errorMeaning =
    'set error bits: 1 stall, 2 over-temperature, 4 over-current, 8 motor, 16 communication';
  return {
    unplug: simulatorCommand(
      'ID',
      `unplug hand ${[...hands.keys()].join(' or ')}`,
      z.tuple([hand]),
      (chosen) => {
        chosen.isPluggedIn = false;
      },
    ),
    plug: simulatorCommand('ID', 'plug it in again', z.tuple([hand]), (chosen) => {
      chosen.isPluggedIn = true;
    }),
    restart: simulatorCommand(
      'ID',
      'cycle its power: it forgets targets, speeds and force limits',
      z.tuple([hand]),
      (chosen) => chosen.restart(),
    ),
    object: simulatorCommand(
      'ID ANGLE [STIFFNESS]',
      'put an object where the fingers reach ANGLE; 0 takes it away',
      object,
      (chosen, touchAngle, stiffness) => chosen.place({ touchAngle, stiffness }),
    ),
    error: simulatorCommand(
      'ID JOINT BITS',
      errorMeaning,
      z.tuple([hand, z.enum(JOINT_NAMES), whole.max(255)]),
      (chosen, joint, bits) => {
        chosen.errorBits[JOINT_NAMES.indexOf(joint)] = bits;
      },
    ),
    'fail-save': simulatorCommand('ID', 'make saving fail', z.tuple([hand]), (chosen) => {
      chosen.failsToSave = true;
    }),
  };
}
