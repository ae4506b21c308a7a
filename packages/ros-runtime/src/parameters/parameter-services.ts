import type { MessageInit } from '@taxelkit/ros-interfaces';
import {
  DescribeParameters,
  GetParameters,
  GetParameterTypes,
  ListParameters,
  ParameterEvent,
  SetParameters,
  SetParametersAtomically,
  type Parameter,
  type SetParametersResult,
} from '@taxelkit/standard-msgs';
import type { Arrival, BackendNode } from '../backends/backend.js';
import { codecFor } from '../messages/codec.js';
import { MAX_NAME_LENGTH } from '../names.js';
import type { RosNode } from '../node/ros-node.js';
import { completeQos } from '../qos.js';
import { descriptorMessage, listNames, typeCodeOf, valueMessage } from './parameter-messages.js';
import type { ParameterStore } from './parameter-store.js';
import { fromParameterValue } from './parameter-values.js';

/** The services share a thread with the driver, and thousands of parameters in one request would stall it. */
const MAX_PARAMETERS_PER_REQUEST = 256;

/** A request to read has no field for a reason. As in rclcpp, an empty answer refuses it. */
function withinLimit(names: string[]): string[] {
  return names.length > MAX_PARAMETERS_PER_REQUEST ? [] : names;
}

function whyTooMany(parameters: readonly Parameter[]): string | undefined {
  if (parameters.length <= MAX_PARAMETERS_PER_REQUEST) return undefined;
  return `One request may set at most ${MAX_PARAMETERS_PER_REQUEST} parameters`;
}

function serveReading(node: RosNode, store: ParameterStore): void {
  node.createService(ListParameters, '~/list_parameters', (request) => ({
    result: listNames([...store.values().keys()], request),
  }));
  node.createService(GetParameters, '~/get_parameters', ({ names }) => {
    const values = store.values();
    return { values: withinLimit(names).map((name) => valueMessage(values.get(name), store.shapeOf(name))) };
  });
  node.createService(GetParameterTypes, '~/get_parameter_types', ({ names }) => ({
    types: withinLimit(names).map((name) => typeCodeOf(store.shapeOf(name))),
  }));
  node.createService(DescribeParameters, '~/describe_parameters', ({ names }) => ({
    descriptors: withinLimit(names).map((name) => descriptorMessage(name, store.shapeOf(name))),
  }));
}

/** Gives a function that tells the log and /parameter_events which values differ from the earlier ones. */
function createAnnouncer(
  node: RosNode,
  backend: BackendNode,
  store: ParameterStore,
): (earlierValues: ReadonlyMap<string, unknown>) => void {
  // Like /rosout, this topic is the runtime's. It is not listed as the node's own, so a recording leaves it out.
  const events = backend.createPublisher(ParameterEvent, '/parameter_events', completeQos());
  return (earlierValues) => {
    const changes = [...store.values()].filter(([name, value]) => value !== earlierValues.get(name));
    if (changes.length === 0) return;
    const changed = changes.map(([name, value]) => ({
      name,
      value: valueMessage(value, store.shapeOf(name)),
    }));
    const event = { stamp: node.clock.now(), node: node.names.fullName, changed_parameters: changed };
    events.publish(codecFor(ParameterEvent).encode(event));
    for (const [name, value] of changes) node.logger.info(`${name} is now ${String(value)}`);
  };
}

function serveSetting(node: RosNode, backend: BackendNode, store: ParameterStore): void {
  const announceChangesFrom = createAnnouncer(node, backend, store);
  let hasStarted = false;
  node.onStart(() => {
    hasStarted = true;
  });
  const whyNotNow = (): string | undefined => {
    if (node.stopSignal.aborted) return 'The node is stopping';
    return hasStarted ? undefined : 'The node is still starting; try again';
  };

  const setTogether = (
    parameters: readonly Parameter[],
    arrival: Arrival,
  ): MessageInit<SetParametersResult> => {
    const changes = parameters.map(({ name, value }) => ({ name, value: fromParameterValue({ ...value }) }));
    const earlierValues = store.values();
    const reason = whyNotNow() ?? whyTooMany(parameters) ?? store.set(changes, arrival);
    if (reason !== undefined) return { successful: false, reason };
    announceChangesFrom(earlierValues);
    return { successful: true };
  };

  node.createService(SetParameters, '~/set_parameters', ({ parameters }, arrival) => {
    const reason = whyTooMany(parameters);
    if (reason !== undefined) return { results: parameters.map(() => ({ successful: false, reason })) };
    return { results: parameters.map((parameter) => setTogether([parameter], arrival)) };
  });
  node.createService(SetParametersAtomically, '~/set_parameters_atomically', ({ parameters }, arrival) => ({
    result: setTogether(parameters, arrival),
  }));
}

/** Offers ROS's six parameter services, which `ros2 param` and the gateway call. */
export function serveParameters(node: RosNode, backend: BackendNode, store: ParameterStore): void {
  const longestName = `${node.names.fullName}/set_parameters_atomically`;
  if (longestName.length > MAX_NAME_LENGTH) {
    node.logger.warn('The name of this node is too long for the parameter services, so it offers none');
    return;
  }
  serveReading(node, store);
  serveSetting(node, backend, store);
}
