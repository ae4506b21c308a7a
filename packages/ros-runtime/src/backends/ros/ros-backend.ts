import { readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { StallWatch } from '@taxelkit/foundation/internal';
import type { NodeNames } from '../../names.js';
import type { Backend, BackendNode } from '../backend.js';
import { findInterfaceFile } from './ament-index.js';
import { loadRclnodejs } from './load-rclnodejs.js';
import type { RclAddon, RclContext, Rclnodejs } from './rclnodejs-api.js';
import { RosBackendNode } from './ros-backend-node.js';

/** The executor wakes this often to notice new subscriptions and services. Messages wake it at once. */
const SPIN_TIMEOUT_MS = 10;

/** ROS 2 itself, through rclnodejs. */
export class RosBackend implements Backend {
  readonly kind = 'ros';
  readonly #rcl: Rclnodejs;
  readonly #addon: RclAddon;
  readonly #context: RclContext;
  readonly #enableRosout: boolean;
  readonly #stalls = new StallWatch();
  readonly #nodes: RosBackendNode[] = [];

  static async open(rclArguments: readonly string[]): Promise<RosBackend> {
    const { rcl, addon } = loadRclnodejs();
    // rclnodejs's own handler destroys every node at once, under the feet of drivers that are still stopping.
    rcl.removeSignalHandlers();
    const context = new rcl.Context();
    await rcl.init(context, ['taxelkit', '--ros-args', ...rclArguments]);
    const enableRosout = !rclArguments.includes('--disable-rosout-logs');
    return new RosBackend(rcl, addon, context, enableRosout);
  }

  private constructor(rcl: Rclnodejs, addon: RclAddon, context: RclContext, enableRosout: boolean) {
    this.#rcl = rcl;
    this.#addon = addon;
    this.#context = context;
    this.#enableRosout = enableRosout;
  }

  createNode({ name, namespace }: NodeNames): BackendNode {
    // The runtime serves the parameters itself, so that they behave alike on both back ends.
    const options = { enableRosout: this.#enableRosout, startParameterServices: false };
    const rclNode = new this.#rcl.Node(name, namespace, this.#context, options);
    rclNode.spin(SPIN_TIMEOUT_MS);
    const node = new RosBackendNode(this.#rcl, this.#addon, rclNode, this.#stalls);
    this.#nodes.push(node);
    return node;
  }

  readInterfaceSource(typeName: string): string {
    return readFileSync(findInterfaceFile(typeName), 'utf8');
  }

  async close(): Promise<void> {
    // Shutting down joins the executor's thread, so it must not happen inside one of its callbacks.
    await nextTurn();
    this.#stalls.stop();
    for (const node of this.#nodes) node.flush();
    this.#context.shutdown();
  }
}
