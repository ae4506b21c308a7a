import { didYouMean, UsageError, YamlFile } from '@taxelkit/foundation/internal';
import type { RemapRule } from '../names.js';
import { parseLogLevel, type LogLevel } from '../node/logger.js';
import type { ParameterAssignment } from './assignment.js';
import { readParamsFile } from './params-file.js';

export interface RosArguments {
  /** In command-line order; a later one wins. */
  assignments: ParameterAssignment[];
  remapRules: RemapRule[];
  /** By logger name; the empty name holds the default. */
  logLevels: Map<string, LogLevel>;
  /** The options that only rcl can act on. The embedded back end has no use for them. */
  forRcl: string[];
}

const RCL_OPTIONS = ['-e', '--enclave', '--log-config-file', '--log-file-name'];
const RCL_SWITCH = /^--(enable|disable)-(rosout|stdout|external-lib)-logs$/;
const OWN_OPTIONS = ['-p', '--param', '-r', '--remap', '--params-file', '--log-level'];

/** Separates a program's own arguments from those between `--ros-args` and `--`. */
export function splitRosArguments(argv: readonly string[]): { own: string[]; ros: string[] } {
  const split = { own: [] as string[], ros: [] as string[] };
  let side = split.own;
  for (const argument of argv) {
    if (argument === '--ros-args') side = split.ros;
    else if (argument === '--' && side === split.ros) side = split.own;
    else side.push(argument);
  }
  return split;
}

/** `[node:]from:=to` */
const RULE = /^(?:([^:]+):(?!=))?([^:=]+):=(.*)$/s;

function parseRule(option: string, rule: string): RemapRule {
  const withoutScheme = rule.replace(/^ros(topic|service):\/\//, '');
  const [, nodeName, from, to] = RULE.exec(withoutScheme) ?? [];
  if (from === undefined || to === undefined) {
    throw new UsageError(
      'USAGE',
      `${option} takes name:=value, with a colon before the equals sign, not "${rule}"`,
    );
  }
  return { nodeName, from, to };
}

/** No name means every node, and a name without a leading slash means that node in any namespace. */
function nodePatternFor(nodeName: string | undefined): string {
  if (nodeName === undefined) return '/**';
  return nodeName.startsWith('/') ? nodeName : `/**/${nodeName}`;
}

function parseAssignment(option: string, rule: string): ParameterAssignment {
  const { nodeName, from: name, to: text } = parseRule(option, rule);
  const isQuoted = /^(".*"|'.*')$/s.test(text);
  return {
    nodePattern: nodePatternFor(nodeName),
    name,
    value: isQuoted ? new YamlFile(`${option} ${name}`, text).value : text,
  };
}

/** Reads what follows `--ros-args`, for both back ends. */
export async function parseRosArguments(rosArgv: readonly string[]): Promise<RosArguments> {
  const parsed: RosArguments = { assignments: [], remapRules: [], logLevels: new Map(), forRcl: [] };
  const remaining = [...rosArgv];
  for (let option = remaining.shift(); option !== undefined; option = remaining.shift()) {
    if (RCL_SWITCH.test(option)) {
      parsed.forRcl.push(option);
      continue;
    }
    if (![...OWN_OPTIONS, ...RCL_OPTIONS].includes(option)) {
      const advice = option.includes(':=')
        ? ' Put -p before each parameter.'
        : `${didYouMean(option, OWN_OPTIONS)} Other options go before --ros-args.`;
      throw new UsageError('USAGE', `"${option}" is not a ROS argument.${advice}`);
    }
    const value = remaining.shift();
    if (value === undefined) throw new UsageError('USAGE', `${option} needs a value`);

    if (option === '-p' || option === '--param') parsed.assignments.push(parseAssignment(option, value));
    else if (option === '-r' || option === '--remap') parsed.remapRules.push(parseRule(option, value));
    else if (option === '--params-file')
      parsed.assignments = parsed.assignments.concat(await readParamsFile(value));
    else parsed.forRcl.push(option, value);

    if (option === '--log-level') {
      // The value is LEVEL or LOGGER:=LEVEL.
      const [level = '', loggerName = ''] = value.split(':=').reverse();
      parsed.logLevels.set(loggerName, parseLogLevel(level));
    }
  }
  return parsed;
}
