// Why a line of the manual that starts another program than ours is not run. A program without a rule fails the test.
import { readPage } from './markdown.js';

const { scripts } = JSON.parse(readPage('package.json'));

const RULES = [
  [/^(ros2|colcon|source)\b/, 'it needs ROS'],
  [/^install\//, 'it needs a colcon build'],
  [/^sudo\b/, 'it changes the system'],
  [
    /^(ping|ip|udevadm|lsusb|dmesg|candump|fuser|socat)\b|\/(dev|sys)\//,
    'it needs a device or a serial port',
  ],
  [/^(npm (install|ci)|pip|git|docker)\b/, 'it installs from the network'],
  [/^(npm (run|test)|npx nx)\b/, 'it builds or tests this checkout'],
  [/^cmake\b|\/bend_index\b/, 'it needs a compiler and Cyclone DDS'],
  [/^lerobot-train\b/, 'it needs LeRobot, which the lerobot suite installs'],
  [/^\(?(cd|export|umask|mkdir|ls|groups)\b/, "it concerns only the reader's shell and folders"],
];

export function reasonForOtherProgram(words) {
  const [program, action, ...rest] = words;
  const script = rest.find((word) => !word.startsWith('-'));
  if (program === 'npm' && action === 'run' && !Object.hasOwn(scripts, script))
    throw new Error(`package.json has no script ${script}`);
  const rule = RULES.find(([pattern]) => pattern.test(words.join(' ')));
  if (rule === undefined) throw new Error(`other-programs.ts has no rule for ${program}`);
  return rule[1];
}
