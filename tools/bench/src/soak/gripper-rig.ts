import { freePort, parameters } from '@taxelkit/testing';
import { CAP_N } from '../grasp/trial.js';
import { startBin } from '../processes.js';
import { FaultyCable } from './faulty-cable.js';

/** It keeps the gripper's joint states apart from the arm's. */
export const GRIPPER = '/gripper';
export const REFLEX_STATE = `${GRIPPER}/grasp_reflex/state`;
const PADS = 'gripper/pads';

const remappings = (...rules: string[]): string[] => ['--ros-args', ...rules.flatMap((rule) => ['-r', rule])];

/** They make the bench's touch processor and reflex serve this gripper. */
export const REFLEX_ARGUMENTS: readonly string[] = [
  ...remappings(`grasp_reflex:__ns:=${GRIPPER}`, 'grasp_reflex:touch:=/touch'),
  ...parameters({
    xela_topics: `[x_taxel_2f, x_taxel_ah, ${PADS}]`,
    pads: `[${PADS}/sensor_1, ${PADS}/sensor_2]`,
    max_force: CAP_N,
  }),
];

/** Starts the simulated gripper and its pads' bridge on ROS, and gives the cable between the two. */
export async function startGripperRig(): Promise<FaultyCable> {
  const port = await freePort();
  const cable = await FaultyCable.to(port);
  const commandArguments = [
    ...['run', 'sim_gripper_node', 'xela_server2_2f_node'],
    ...remappings(`__ns:=${GRIPPER}`, `/x_taxel_2f:=/${PADS}`),
    ...parameters({ bind_host: '127.0.0.1', bind_port: port, ws_host: '127.0.0.1', ws_port: cable.port }),
  ];
  const rig = startBin('taxelkit', commandArguments, { TAXELKIT_BACKEND: 'ros' });
  await rig.waitFor(/Serving two/);
  return cable;
}
