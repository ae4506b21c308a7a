import type { GraspState } from '@taxelkit/taxelkit-msgs';
import type { AsJson, RosbridgeClient } from '../../rosbridge-client.js';

export const GRASP_STATE_TYPE = 'taxelkit_msgs/msg/GraspState';

/** A node that grasps: the reflex, or the demo's fixed grip. Its topic and its services all begin with `base`. */
export class Controller {
  latest: AsJson<GraspState> | undefined;

  constructor(
    ros: RosbridgeClient,
    readonly base: string,
    onState: (state: AsJson<GraspState>, hasBegunGrasp: boolean) => void,
  ) {
    ros.subscribe<GraspState>(`${base}/state`, GRASP_STATE_TYPE, (state) => {
      const wasGrasping = this.#isGrasping();
      this.latest = state;
      onState(state, !wasGrasping && this.#isGrasping());
    });
  }

  /** Empty until the node has been heard. */
  get state(): string {
    return this.latest?.state ?? '';
  }

  #isGrasping(): boolean {
    return this.state === 'closing' || this.state === 'holding';
  }
}
