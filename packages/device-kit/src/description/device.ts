import type { InterfaceType, MessageType } from '@taxelkit/ros-interfaces/internal';
import type { NodeDefinition } from '@taxelkit/ros-runtime';
import type { Command } from 'commander';
import type { Probe } from '../probe/probe.js';
import type { Channel } from './channel.js';
import type { GripperKind } from './gripper.js';
import type { CaptureReader } from './pads.js';

/** A node whose code is loaded only when someone runs it. */
export interface LazyNode {
  readonly executable: string;
  load(): Promise<NodeDefinition>;
}

/** A part of the `taxelkit` command. Its code is loaded only when someone names it. */
export interface DeviceCommand {
  /** By default, the device's. */
  readonly name?: string;
  /** One line for help texts. */
  readonly summary: string;
  /** `define` adds the options and the action. */
  load(): Promise<{ define(command: Command): void }>;
}

/** All that the rest of taxelkit knows of a device. Every program loads this, so it must import no driver. */
export interface Device {
  /** As in `taxelkit doctor NAME`. */
  readonly name: string;
  /** What `taxelkit run` can start. */
  readonly nodes: readonly (NodeDefinition | LazyNode)[];
  /** The device's own types of messages, services and actions. */
  readonly types?: readonly InterfaceType[];
  readonly channels?: readonly Channel[];
  /** Topics that are no channel but only report, so that a replay is harmless. Each is given as in a channel. */
  readonly reports?: readonly { type: MessageType; topic: string }[];
  /** For `taxelkit doctor NAME`. It only reads. */
  readonly probe?: Probe;
  /** The options in the doctor's example for this device. */
  readonly probeExample?: string;
  /** `taxelkit sim NAME` */
  readonly simulator?: DeviceCommand;
  /** `taxelkit NAME` */
  readonly command?: DeviceCommand;
  /** Lets the reflex grasp with it. */
  readonly gripper?: GripperKind;
  /** Lets `taxelkit touch` read the files that the vendor's own software saves. */
  readonly readCapture?: CaptureReader;
}

/** Only here to check the types. */
export const defineDevice = (device: Device): Device => device;
