import {
  JointGroupCommand,
  JointSingleCommand,
  JointTrajectoryCommand,
  OperatingModes,
  Reboot,
  RegisterValues,
  TorqueEnable,
} from '@taxelkit/interbotix-xs-msgs';
import type { MessageInit, ServiceType } from '@taxelkit/ros-interfaces';
import type { Commander } from '../gateway-client.js';
import { CONSTANTS } from './arms.js';
import type { UserEvent, Who } from './events.js';
import { unitOf, type Intent, type Unit } from './intent.js';

const POINT_PERIOD_MS = 150;
const CALL_TIMEOUT_MS = 60_000;

/** Each joint gets another number, so that one that reaches the wrong joint shows. */
function valueFor(level: number, unit: Unit, jointIndex: number): number {
  const tenths = level === 0 ? 0 : level + 0.3 * jointIndex;
  return unit === 'position' || unit === 'velocity' ? tenths / 10 : 10 * tenths;
}

interface Publisher<Message> {
  publish(message: MessageInit<Message>): void;
}

type EventOf<Name> = Extract<UserEvent, { do: Name }>;

/** Uses the driver through its topics and services, waiting for no answer, and notes what each joint was asked. */
export class ArmUser {
  readonly #node: Commander;
  readonly #intents: readonly Intent[];
  readonly #report: (violation: string) => void;
  readonly #groups: Publisher<JointGroupCommand>;
  readonly #singles: Publisher<JointSingleCommand>;
  readonly #trajectories: Publisher<JointTrajectoryCommand>;
  #armUnit: Unit = 'position';

  constructor(node: Commander, intents: readonly Intent[], report: (violation: string) => void) {
    this.#node = node;
    this.#intents = intents;
    this.#report = report;
    this.#groups = node.createPublisher(JointGroupCommand, 'commands/joint_group');
    this.#singles = node.createPublisher(JointSingleCommand, 'commands/joint_single');
    this.#trajectories = node.createPublisher(JointTrajectoryCommand, 'commands/joint_trajectory');
  }

  act(event: UserEvent): void {
    if (event.do === 'set mode') this.#setMode(event);
    else if (event.do === 'command') this.#command(event);
    else if (event.do === 'trajectory') this.#play(event);
    else if (event.do === 'torque') this.#setTorque(event);
    else if (event.do === 'reboot') this.#reboot(event);
    else if (event.do === 'write') this.#write(event);
    else void this.#read(event);
  }

  /** For what will have waited too long when the driver reads it. Only a stop in it counts as asked. */
  actInVain(event: UserEvent): void {
    // A profile or a limit is a setting, and is written however late it comes.
    if (event.do === 'write' && ['Profile_Velocity', 'PWM_Limit'].includes(event.register)) {
      this.act(event);
      return;
    }
    const armUnit = this.#armUnit;
    const undoers = this.#intents.map((intent) => intent.remember());
    this.act(event);
    this.#armUnit = armUnit;
    for (const undo of undoers) undo({ keepsStops: event.do === 'command' || event.do === 'write' });
    if (event.do === 'set mode') for (const intent of this.#membersOf(event.who)) intent.hasMissedMode = true;
  }

  #setMode({ who, mode, profile, profileValue }: EventOf<'set mode'>): void {
    const members = this.#membersOf(who);
    this.#endTrajectories(members);
    if (who === 'arm') this.#armUnit = unitOf(mode);
    for (const intent of members)
      intent.askMode(mode, { type: profile, value: profileValue }, typeof who === 'string');
    for (const sister of this.#sistersOf(members)) sister.allowRelease();
    const request = { mode, profile_type: profile, profile_velocity: profileValue };
    void this.#call(OperatingModes, 'set_operating_modes', { ...this.#address(who), ...request });
  }

  #command({ who, level }: EventOf<'command'>): void {
    const values = this.#membersOf(who).map((intent, index) => {
      const unit = this.#unitFor(who, intent);
      const value = valueFor(level, unit, index);
      const takes = intent.takes(unit, who === 'arm');
      if (takes === 'surely') {
        this.#endTrajectories([intent]);
        intent.supersededMs = performance.now();
      }
      if (takes !== 'no') intent.permit(unit, value);
      return value;
    });
    const { name } = this.#address(who);
    if (typeof who === 'string') this.#groups.publish({ name, cmd: values });
    else this.#singles.publish({ name, cmd: values.at(0) });
  }

  #play({ who, levels, isNamedBackwards }: EventOf<'trajectory'>): void {
    const source = {};
    const members = this.#membersOf(who);
    const inOrder = <Item>(items: Item[]): Item[] => (isNamedBackwards ? items.toReversed() : items);
    const points = [0, ...levels].map((level, pointIndex) => {
      // The first point is not sent, and each other leaves at the start of its segment.
      const atMs = performance.now() + (pointIndex - 1) * POINT_PERIOD_MS;
      const values = members.map((intent, index) => {
        const unit = this.#unitFor(who, intent);
        const value = valueFor(level, unit, index);
        const isSent = pointIndex > 0 && intent.takes(unit, who === 'arm') !== 'no';
        if (isSent) intent.permit(unit, value, { atMs, source, mayLast: pointIndex === levels.length });
        return value;
      });
      const sent = inOrder(values);
      const time_from_start = { sec: 0, nanosec: 1e6 * pointIndex * POINT_PERIOD_MS };
      return { positions: sent, velocities: sent, effort: sent, time_from_start };
    });
    const joint_names = isNamedBackwards ? inOrder(members.map(({ joint }) => joint.name)) : [];
    this.#trajectories.publish({ ...this.#address(who), traj: { joint_names, points } });
  }

  #setTorque({ who, isOn }: EventOf<'torque'>): void {
    const members = this.#membersOf(who);
    if (!isOn) this.#endTrajectories(members);
    for (const intent of members) intent.askTorque(isOn ? 'on' : 'released');
    void this.#call(TorqueEnable, 'torque_enable', { ...this.#address(who), enable: isOn });
  }

  #reboot({ who, enables }: EventOf<'reboot'>): void {
    const members = this.#membersOf(who);
    this.#endTrajectories(members);
    for (const intent of [...members, ...this.#sistersOf(members)]) intent.allowRelease();
    for (const intent of members) {
      // The packet may be lost, and is not repeated.
      if (!enables && intent.torque !== 'released') intent.askTorque('either');
    }
    for (const intent of enables ? [...members, ...this.#sistersOf(members)] : []) intent.askTorque('on');
    for (const sister of enables ? [] : this.#sistersOf(members))
      if (sister.torque === 'unpowered') sister.askTorque('either');
    void this.#call(Reboot, 'reboot_motors', { ...this.#address(who), enable: enables });
  }

  #write({ who, register, value: drawn }: EventOf<'write'>): void {
    const value = register === 'PWM_Limit' ? 300 + drawn : drawn;
    const members = this.#membersOf(who);
    for (const intent of members) {
      if (register === 'Profile_Velocity') intent.askProfile(value);
      if (register === 'Goal_PWM') intent.permit('pwm', value);
      if (register === 'Goal_Velocity') intent.permit('velocity', 0, { raw: value });
      const isGoal = register === `Goal_${intent.mode === 'pwm' ? 'PWM' : 'Velocity'}`;
      const isStop = isGoal && value === 0 && ['pwm', 'velocity'].includes(intent.mode);
      if (isStop) intent.supersededMs = performance.now();
    }
    void this.#call(RegisterValues, 'set_motor_registers', { ...this.#address(who), reg: register, value });
  }

  async #read({ who, register }: EventOf<'read'>): Promise<void> {
    const response = await this.#call(RegisterValues, 'get_motor_registers', {
      ...this.#address(who),
      reg: register,
    });
    for (const value of response?.values ?? [])
      if (value !== CONSTANTS[register]) this.#report(`${register} was read as ${value}`);
  }

  /** Rule 4: the points that a trajectory of these joints still has are no longer asked for, on any of its joints. */
  #endTrajectories(members: readonly Intent[]): void {
    const sources = members.flatMap(({ permits }) => permits.flatMap(({ source }) => source ?? []));
    for (const intent of this.#intents) {
      const isStillAsked = ({ source, atMs }: Intent['permits'][number]): boolean =>
        source === undefined || !sources.includes(source) || atMs <= performance.now() + 1;
      intent.permits = intent.permits.filter(isStillAsked);
    }
  }

  #unitFor(who: Who, intent: Intent): Unit {
    return who === 'arm' ? this.#armUnit : unitOf(intent.mode);
  }

  #membersOf(who: Who): Intent[] {
    if (typeof who === 'number') return this.#intents.slice(who, who + 1);
    return this.#intents.filter(({ isGripper }) => who === 'all' || !isGripper);
  }

  #sistersOf(members: readonly Intent[]): Intent[] {
    return this.#intents.filter(({ joint }) => members.some((member) => member.joint.sister === joint.name));
  }

  #address(who: Who): { cmd_type: string; name: string } {
    if (typeof who === 'string') return { cmd_type: 'group', name: who };
    return { cmd_type: 'single', name: this.#intents[who]?.joint.name ?? '' };
  }

  /** A call that a shutdown cuts short gives nothing. */
  #call<Request, Response>(
    type: ServiceType<Request, Response>,
    service: string,
    request: MessageInit<Request>,
  ): Promise<Response | undefined> {
    return this.#node
      .callService(type, service, request, { timeoutMs: CALL_TIMEOUT_MS })
      .catch(() => undefined);
  }
}
