import { TaxelkitError } from '@taxelkit/foundation';
import { z } from 'zod';
import type { RosNode } from './ros-node.js';

/** The parameters that protect something. A near miss of one stops the start, instead of drawing a warning. */
export interface GuardNames {
  readonly names: readonly string[];
  /** An unknown name with one of these words in it is a near miss too, unless a shared file gives it to all nodes. */
  readonly words: readonly string[];
}

/** A node, written without knowing its back end. */
export interface NodeDefinition<Schema extends z.ZodObject = z.ZodObject, Handle = unknown> {
  readonly name: string;
  /** The name that `ros2 run` and `taxelkit run` know it by. */
  readonly executable: string;
  /** The ROS package, if it is named otherwise than the node. A parameter file's section of that name gets a warning. */
  readonly packageName?: string;
  /** One line for help texts. */
  readonly summary: string;
  /** Keys are ROS parameter names. `use_sim_time` is added to every node. */
  readonly parameters: Schema;
  readonly guards?: GuardNames;
  /** Values that replace the schema's defaults. What the user set explicitly still wins. */
  presetValues?(parameters: z.output<Schema>): Partial<z.input<Schema>>;
  /**
   * Creates topics and services. Data must not flow before `node.onStart`, when every node is wired.
   * The result goes to whoever added the node.
   */
  setup(node: RosNode, parameters: z.output<Schema>): Handle | Promise<Handle>;
}

/** Infers a node's types, and refuses parameters that the runtime cannot read, such as a schema of zod 3. */
export function defineNode<Schema extends z.ZodObject, Handle>(
  definition: NodeDefinition<Schema, Handle>,
): NodeDefinition<Schema, Handle> {
  if (!(definition.parameters instanceof z.ZodObject)) {
    throw new TaxelkitError(
      'NODE_INVALID',
      `The parameters of ${definition.name} must be a z.object(...), made with the z that ros-runtime exports`,
    );
  }
  return definition;
}
