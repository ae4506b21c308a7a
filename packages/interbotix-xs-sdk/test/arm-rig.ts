import { serveDevice } from '@taxelkit/device-link';
import * as messages from '@taxelkit/interbotix-xs-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { DiagnosticArray, JointState } from '@taxelkit/standard-msgs';
import { afterTest, startNodes } from '@taxelkit/testing';
import { loadRobotConfig, simulateServos, xsSdkNode } from '../src/index.js';

const SERVICES = {
  torque_enable: 'TorqueEnable',
  reboot_motors: 'Reboot',
  get_robot_info: 'RobotInfo',
  set_operating_modes: 'OperatingModes',
  set_motor_pid_gains: 'MotorGains',
  set_motor_registers: 'RegisterValues',
  get_motor_registers: 'RegisterValues',
};
const addressed = (name) => ({ cmd_type: ['arm', 'all'].includes(name) ? 'group' : 'single', name });

/** Starts nodes, with a client for the arm among them. */
export async function startArm(...nodes) {
  const started = await startNodes(Runtime, ...nodes);
  const { user, listen } = started;
  const [group, single, trajectory] = ['Group', 'Single', 'Trajectory'].map((kind) =>
    user.createPublisher(messages[`Joint${kind}Command`], `commands/joint_${kind.toLowerCase()}`),
  );
  const states = listen(JointState, 'joint_states');
  return {
    ...started,
    states,
    health: listen(DiagnosticArray, '/diagnostics', ({ status }) => status[0]),
    logged: (pattern) => started.logs.find((text) => pattern.test(text)),
    call: (service, name, request) =>
      user.callService(
        messages[SERVICES[service]],
        service,
        { ...addressed(name), ...request },
        { timeoutMs: 60_000 },
      ),
    command: (name, cmd) => (Array.isArray(cmd) ? group : single).publish({ name, cmd }),
    play: (name, points, joint_names = []) =>
      trajectory.publish({
        ...addressed(name),
        traj: {
          joint_names,
          points: points.map(([seconds, values]) => ({
            ...values,
            time_from_start: { sec: Math.floor(seconds), nanosec: Math.round(1e9 * (seconds % 1)) },
          })),
        },
      }),
    reaches: (name, value, tolerance = 0.002) =>
      states.next((state) => Math.abs(state.position[state.name.indexOf(name)] - value) <= tolerance),
  };
}

/** Servos that obey old goals, on a port that outlives the driver. */
export async function serveServos(sources = { robot_model: 'wx250s' }) {
  const simulator = simulateServos(await loadRobotConfig(sources));
  for (const servo of simulator.servos.values()) servo.keepsOldGoals = true;
  const { name: port, close } = await serveDevice(simulator, { tcpPort: 0 });
  afterTest(close);
  const all = (read) => [...simulator.servos.values()].map(read);
  return {
    simulator,
    all,
    register: (id, name) => simulator.servos.get(id).registers.get(name),
    drive: (parameters, ...others) =>
      startArm([xsSdkNode, { ...sources, port, load_configs: true, ...parameters }], ...others),
  };
}
