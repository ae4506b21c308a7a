import { defineNode } from '@taxelkit/ros-runtime';
import { Trigger } from '@taxelkit/standard-msgs';
import { Touch } from '@taxelkit/taxelkit-msgs';
import { Gripper } from '../grippers/gripper.js';
import { positionGripper } from '../grippers/position.js';
import { GRIPPER_KINDS, reflexParameters } from '../parameters.js';
import { followFreshReadings } from '../readings.js';
import { haltWhenFloorChanges } from './floor-changes.js';
import { Grasp } from './grasp.js';
import { offerGripperAction } from './gripper-action.js';
import { reportStatus } from './status.js';

const TICK_PERIOD_MS = 20;

export const graspReflexNode = defineNode({
  name: 'grasp_reflex',
  executable: 'grasp_reflex_node',
  summary: 'Closes a gripper until it feels the object, and grips only as hard as the load needs',
  parameters: reflexParameters,
  guards: { names: ['max_force', 'force_unit'], words: [] },
  setup(node, parameters) {
    const kind = GRIPPER_KINDS.find(({ name }) => name === parameters.gripper) ?? positionGripper;
    const link = kind.connect(node, parameters);
    const gripper = new Gripper(node, link, parameters.pads);
    const grasp = new Grasp(gripper, parameters, node.logger);
    const senderOf = ({ source }: Touch): string => source;
    followFreshReadings(node, { type: Touch, name: 'touch', senderOf }, (touch) => grasp.hearTouch(touch));
    gripper.followClosures((closures) => grasp.hearClosures(closures));
    node.createTimer({ periodMs: TICK_PERIOD_MS }, () => grasp.tick());
    node.tune('max_force', {
      fallback: () => grasp.defaultMaxForce,
      whyNot: (maxForce) => grasp.whyNotMaxForce(maxForce),
      apply: (maxForce) => grasp.setMaxForce(maxForce),
    });
    // A hand's own pads have a fixed floor.
    if ('jawJoint' in link.build) haltWhenFloorChanges(node, grasp);

    const offerOrder = (name: string, confirmation: string, order: () => string | undefined): void => {
      node.createCommandService(Trigger, name, async () => {
        await link.refresh?.();
        const problem = node.stopSignal.aborted ? 'The node is stopping' : order();
        return { success: problem === undefined, message: problem ?? confirmation };
      });
    };
    offerOrder('grasp_reflex/grasp', 'Grasping', () => grasp.grasp());
    offerOrder('grasp_reflex/release', 'Opening', () => grasp.release());
    offerGripperAction(node, gripper, grasp);
    reportStatus(node, grasp);
  },
});
