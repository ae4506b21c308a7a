import type { MessageType } from '@taxelkit/ros-interfaces';
import type { BuiltPackage } from './packages.js';

/** ROS defines these, so we cannot change them. */
const STANDARD_PACKAGE = '@taxelkit/standard-msgs';
const CONSTANT = /^\S+ +\w+ *=/;

const isInterface = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && 'typeName' in value;
const isMessage = (value: unknown): value is MessageType => isInterface(value) && 'definition' in value;

/** All fields are on one line, because even a new one changes the type hash, which cuts off subscribers and bags. */
function describeMessage({ typeName, definition }: MessageType): string {
  const [ownText = ''] = definition.split(/^=+$/m);
  const lines = ownText.split('\n').map((line) => line.replace(/#.*/, '').replace(/\s+/g, ' ').trim());
  const fields = lines.filter((line) => line !== '' && !CONSTANT.test(line));
  return `${typeName} has the fields (${fields.join(', ')})`;
}

/** One line for each message of a package, and for each part of its services and actions. */
export function describeInterfaces({ name, values }: BuiltPackage): string[] {
  if (name === STANDARD_PACKAGE) return [];
  const parts = values.filter(isInterface).flatMap((type): unknown[] => Object.values(type));
  return [...values, ...parts].filter(isMessage).map(describeMessage);
}
