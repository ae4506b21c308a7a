import { describeError, UsageError } from '@taxelkit/foundation';
import { DOMParser, onErrorStopParsing, type Element } from '@xmldom/xmldom';
import type { JointLimits } from './arm-models.js';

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

/** The `<limit>` of each joint that has one. What it leaves out is unlimited. */
export function readUrdfLimits(urdf: string): Map<string, JointLimits> {
  const limits = new Map<string, JointLimits>();
  for (const joint of childrenNamed(parseRobot(urdf), 'joint')) {
    const [limit] = childrenNamed(joint, 'limit');
    const name = joint.getAttribute('name') ?? '';
    const number = (attribute: string, fallback: number): number => {
      const value = Number(limit?.getAttribute(attribute) || fallback);
      if (Number.isNaN(value))
        throw new UsageError(
          'PARAMETER_INVALID',
          `robot_description: the ${attribute} limit of ${name} is not a number. Has xacro been run on it?`,
        );
      return value;
    };
    if (limit !== undefined)
      limits.set(name, {
        lower: number('lower', -Infinity),
        upper: number('upper', Infinity),
        velocity: number('velocity', Infinity),
      });
  }
  return limits;
}
