import { describeError } from '@taxelkit/foundation/internal';
import { defineNode, systemClock, timeToSeconds, type RosNode } from '@taxelkit/ros-runtime/internal';
import { Float64MultiArray, JointState, Trigger } from '@taxelkit/standard-msgs';
import { ChooseThing, SimGripperState } from '@taxelkit/taxelkit-msgs';
import { DEFAULT_SERVER_PORT, serverUrl } from '@taxelkit/xela-core/internal';
import { Broadcaster } from '@taxelkit/xela-core/simulation';
import { z } from 'zod';
import { LiveWorld } from './live/live-world.js';
import { createPadFrames } from './pad-frames.js';
import { stateFields } from './state-message.js';
import type { Motion } from './world/motions.js';
import { findThing, SHELF_NAMES } from './world/things.js';
import type { Truth } from './world/world.js';

const FRAME_PERIOD_MS = 10;
const STATE_PERIOD_MS = 1000 / 30;
const JOINT = 'gripper_joint';
const MOTIONS: Readonly<Record<string, Motion>> = { lift: 'lifting', shake: 'shaking', fill: 'filling' };

export interface SimGripperHandle {
  port: number;
  /** The newest truth, with the peak force that `sim_gripper/state` lacks. */
  truth(): Truth;
}

function followGoals(node: RosNode, world: LiveWorld): void {
  node.subscribeToCommands(Float64MultiArray, 'gripper_controller/commands', ({ data }) => {
    if (data.length === 1 && Number.isFinite(data[0])) world.setGoal(data[0]);
    else node.warnings.warn('goal', `Ignored a goal: it must be one finite number, for ${JOINT} in metres`);
  });
}

function offerServices(node: RosNode, world: LiveWorld): void {
  for (const [name, motion] of Object.entries(MOTIONS)) {
    node.createCommandService(Trigger, `sim_gripper/${name}`, async () => {
      const refusal = await world.begin(motion);
      return { success: refusal === undefined, message: refusal ?? `It is ${motion}` };
    });
  }
  node.createCommandService(ChooseThing, 'sim_gripper/choose', async ({ name }) => {
    try {
      const thing = findThing(name);
      const refusal = await world.choose(thing);
      return {
        success: refusal === undefined,
        message: refusal ?? `The ${thing.name} is between the fingers`,
      };
    } catch (error) {
      return { success: false, message: describeError(error) };
    }
  });
}

export const simGripperNode = defineNode({
  name: 'sim_gripper',
  executable: 'sim_gripper_node',
  summary: 'Simulates a two-finger gripper with XELA pads, and things to pick up',
  parameters: z.object({
    bind_host: z
      .string()
      .min(1)
      .default('127.0.0.1')
      .describe("The address on which it serves the pads' frames"),
    bind_port: z
      .int()
      .min(0)
      .max(65535)
      .default(DEFAULT_SERVER_PORT)
      .describe('The port to listen on; 0 picks a free one'),
    thing: z
      .string()
      .default('egg')
      .describe(`The first thing: ${SHELF_NAMES.join(', ')}, or random_SEED`),
    calibrated: z.boolean().default(true).describe('Send newtons beside the raw counts'),
    preload_physics: z
      .boolean()
      .default(true)
      .describe('Load MuJoCo at the start, and not at the first order'),
    random_seed: z
      .int()
      .min(0)
      .max(1e9)
      .default(1)
      .describe("Decides the taxels' gains, cross-talk and noise"),
  }),

  async setup(node, parameters): Promise<SimGripperHandle> {
    const thing = findThing(parameters.thing);
    const padFrames = createPadFrames(parameters.calibrated, parameters.random_seed);
    const broadcaster = new Broadcaster(node.logger);
    const jointStates = node.createPublisher(JointState, 'joint_states');
    const world = new LiveWorld({
      thing,
      onError: (error) => node.fail(error),
      onSnapshot: ({ truth, padLoadsN }) => {
        jointStates.publish({
          header: { stamp: node.clock.now() },
          name: [JOINT],
          position: [truth.fingerM],
        });
        if (broadcaster.clientCount === 0) return;
        broadcaster.broadcast(padFrames(padLoadsN, timeToSeconds(systemClock.now())));
      },
    });
    node.onStop(() => world.close());
    if (parameters.preload_physics) await world.load();

    const port = await broadcaster.listen(parameters.bind_host, parameters.bind_port);
    node.onStop(() => broadcaster.close());
    const url = serverUrl(parameters.bind_host, port) ?? parameters.bind_host;
    node.logger.info(`Serving two uSPa44 pads on ${url}, with the ${thing.name} between them`);

    node.createTimer({ periodMs: FRAME_PERIOD_MS }, () => world.tick());
    followGoals(node, world);
    offerServices(node, world);

    const states = node.createPublisher(SimGripperState, 'sim_gripper/state');
    node.createTimer({ periodMs: STATE_PERIOD_MS }, () =>
      states.publish({ header: { stamp: node.clock.now() }, ...stateFields(world.snapshot) }),
    );
    node.reportHealth('physics', () => ({
      level: 'ok',
      message: `The physics is ${world.status}`,
      hardwareId: url,
      values: { clients: broadcaster.clientCount },
    }));
    return { port, truth: () => world.snapshot.truth };
  },
});
