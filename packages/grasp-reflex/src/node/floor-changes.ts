import type { RosNode } from '@taxelkit/ros-runtime';
import { ParameterEvent } from '@taxelkit/standard-msgs';
import type { Grasp } from './grasp.js';

/** The touch processor's parameters for the least load on a taxel that is contact. */
const FLOOR_NAMES = ['xela_floor_newtons', 'xela_floor_counts'];

/**
 * A pad's load counts only the taxels above the floor. With a new floor the same grip reads differently, and the reflex
 * would squeeze to make up for it. So a grasp that is under way ends in a fault, which keeps the fingers where they are.
 */
export function haltWhenFloorChanges(node: RosNode, grasp: Grasp): void {
  const hearEvent = (event: ParameterEvent): void => {
    const floor = event.changed_parameters.find(({ name }) => FLOOR_NAMES.includes(name));
    if (floor !== undefined) grasp.halt(`${floor.name} was changed during the grasp`);
  };
  // Nodes that start announce all their parameters at once, which must not push this event out.
  node.subscribe(ParameterEvent, '/parameter_events', hearEvent, { depth: 1000 });
}
