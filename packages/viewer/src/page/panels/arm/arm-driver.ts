import type { RobotInfoResponse } from '@taxelkit/interbotix-xs-msgs';
import type { Outcome } from '../../outcome.js';
import type { AsJson, Publish, RosbridgeClient } from '../../rosbridge-client.js';
import { isSameLayout, layoutOf, type ArmLayout } from './arm-layout.js';

export const ALL_MOTORS = { cmd_type: 'group', name: 'all' };

export interface Goal {
  motor: string;
  /** The mode in which `value` means what the user asked for. */
  mode: string;
  value: number;
}

const notSent = (reason: string): Outcome => ({ kind: 'failed', reason });

/** The arm's driver, as the page reaches it. It gets goals only for the model and the modes that it has right now. */
export class ArmDriver {
  /** Undefined while the model has to be read again. */
  layout: ArmLayout | undefined;
  readonly #ros: RosbridgeClient;
  readonly #infoService: string;
  readonly #publish: Publish;
  #isReadingLayout = false;

  constructor(namespace: string, ros: RosbridgeClient) {
    this.#ros = ros;
    this.#infoService = `${namespace}/get_robot_info`;
    this.#publish = ros.advertise(
      `${namespace}/commands/joint_single`,
      'interbotix_xs_msgs/msg/JointSingleCommand',
    );
  }

  async readLayoutIfUnknown(): Promise<void> {
    if (this.layout !== undefined || this.#isReadingLayout) return;
    this.#isReadingLayout = true;
    this.layout = await this.#askLayout();
    this.#isReadingLayout = false;
  }

  /**
   * The driver may have restarted since the page last heard of it, and an angle must not become a speed.
   * So the driver is asked first whether it still has the modes and the layout that the goals were made for.
   */
  async send(goals: readonly Goal[], madeFor: ArmLayout, pressedMs: number): Promise<Outcome> {
    const [layout, modes] = await Promise.all([
      this.#askLayout(),
      Promise.all(goals.map(({ motor }) => this.#askMode(motor))),
    ]);
    if (layout === undefined || modes.includes(undefined)) return notSent('The driver does not answer');
    if (!isSameLayout(layout, madeFor)) {
      this.layout = layout;
      return notSent('The driver now has another model of arm');
    }
    if (goals.some(({ mode }, index) => mode !== modes[index])) return notSent('A mode has changed');
    const commands = goals.map(({ motor, value }) => ({ name: motor, cmd: value }));
    return this.#publish(commands, pressedMs);
  }

  /** A driver that cannot answer gives an empty response. */
  async #askLayout(): Promise<ArmLayout | undefined> {
    const info = await this.#ros.read<AsJson<RobotInfoResponse>>(this.#infoService, ALL_MOTORS);
    return info === undefined || info.joint_names.length === 0 ? undefined : layoutOf(info);
  }

  async #askMode(motor: string): Promise<string | undefined> {
    const request = { cmd_type: 'single', name: motor };
    const info = await this.#ros.read<AsJson<RobotInfoResponse>>(this.#infoService, request);
    return info?.mode;
  }
}
