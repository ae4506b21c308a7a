import { isDeepStrictEqual } from 'node:util';
import { describeError, findMeantName, UsageError } from '@taxelkit/foundation/internal';
import { DOMParser, onErrorStopParsing, type Element } from '@xmldom/xmldom';
import type { JointLimits } from './arm-models.js';

const LIMIT_NAMES = ['lower', 'upper', 'velocity'];

const childrenNamed = (parent: Element, tag: string): Element[] =>
  [...parent.getElementsByTagName(tag)].filter((child) => child.parentNode === parent);

function parseRobot(urdf: string): Element {
  try {
    const root = new DOMParser({ onError: onErrorStopParsing }).parseFromString(
      urdf.trim(),
      'text/xml',
    ).documentElement;
    if (root?.tagName === 'robot') return root;
    throw new Error('its top element is not <robot>');
  } catch (cause) {
    const advice = urdf.includes('<')
      ? describeError(cause).split('\n')[0]
      : "it takes the file's text, not its path";
    throw new UsageError('PARAMETER_INVALID', `robot_description is not a URDF: ${advice ?? ''}`, { cause });
  }
}

function mistakeIn({ lineNumber }: Element, problem: string): UsageError {
  return new UsageError('PARAMETER_INVALID', `robot_description, line ${lineNumber ?? 1}: ${problem}`);
}

function readLimit(limit: Element, jointName: string): JointLimits {
  const givenNames = [...limit.attributes].map(({ name }) => name);
  for (const name of givenNames.filter((given) => !LIMIT_NAMES.includes(given))) {
    const meantName = findMeantName(name, LIMIT_NAMES, givenNames);
    if (meantName !== undefined)
      throw mistakeIn(limit, `${jointName} has no limit named ${name}. Did you mean ${meantName}?`);
  }
  const number = (attribute: string, fallback: number): number => {
    const written = limit.getAttribute(attribute) ?? '';
    const value = Number(written || fallback);
    if (!Number.isNaN(value)) return value;
    const advice = /\d,\d/.test(written)
      ? 'Write a point in place of the comma'
      : 'Has xacro been run on it?';
    throw mistakeIn(limit, `the ${attribute} limit of ${jointName} is not a number. ${advice}`);
  };
  return {
    lower: number('lower', -Infinity),
    upper: number('upper', Infinity),
    velocity: number('velocity', Infinity),
  };
}

/** The `<limit>` of each joint that has one. What it leaves out is unlimited. */
export function readUrdfLimits(urdf: string): Map<string, JointLimits> {
  const limits = new Map<string, JointLimits>();
  for (const joint of childrenNamed(parseRobot(urdf), 'joint')) {
    const name = joint.getAttribute('name') ?? '';
    for (const limit of childrenNamed(joint, 'limit')) {
      const read = readLimit(limit, name);
      if (!isDeepStrictEqual(limits.get(name) ?? read, read))
        throw mistakeIn(limit, `the joint ${name} has other limits further up`);
      limits.set(name, read);
    }
  }
  return limits;
}
