import { listNames } from './check-parts.js';
import { isScalar } from './layout.js';
import type { Settings } from './options.js';
import type { Plan } from './plan.js';

const MAX_NAMED_JOINTS = 64;
/** Topics that nearly every recording has, and that nobody misses in a dataset. */
const HOUSEKEEPING = /\/(diagnostics|rosout|parameter_events|episodes\/status)$/;

/** Empty unless all of a column's topics are described with the same unit. */
function unitText(key: string, topics: readonly string[], { kinds }: Plan['choice']): string {
  const [unit, ...others] = new Set(topics.map((topic) => kinds.get(topic)?.channel?.unit));
  if (unit === undefined || others.length > 0 || key === 'observation.environment_state') return '';
  return `, in ${key.endsWith('.forces') ? 'N' : unit}`;
}

/** Tells what was chosen, what was not, and what is special about an episode. */
export function reportPlan(
  { choice, layout, episodes, problems }: Plan,
  { onReport, onWarning }: Settings,
): void {
  for (const { key, names, topics } of layout.numbers) {
    const count = names.length === 1 ? '1 number' : `${names.length} numbers`;
    onReport?.(`${key}: ${count} from ${topics.join(', ')}${unitText(key, topics, choice)}`);
    const isJoints = key === 'observation.state' || key === 'action';
    if (isJoints) onReport?.(`  ${listNames(names, MAX_NAMED_JOINTS)}`);
  }
  for (const { key, width, height, topic } of layout.cameras)
    onReport?.(`${key}: ${width}x${height} pixels from ${topic}`);
  for (const [topic, reason] of choice.leftOut) onReport?.(`Left out ${topic}: ${reason}`);
  const undescribed = choice.undescribed.filter((topic) => !HOUSEKEEPING.test(topic));
  if (undescribed.length > 0)
    onReport?.(
      `Left out, since no channel maps them to numbers: ${undescribed.join(', ')}. If one is from a device of your own, add --device FILE`,
    );

  const keys = layout.numbers.map(({ key }) => key);
  if (!keys.includes('observation.state'))
    onWarning?.(
      'The dataset has no observation.state, because no joint positions are among the chosen topics',
    );
  if (!keys.includes('action'))
    onWarning?.(
      "The dataset has no action, which training needs. --action takes commands, or a leader's states",
    );
  const scalarKeys = layout.numbers.filter(isScalar).map(({ key }) => key);
  if (scalarKeys.length > 0)
    onWarning?.(
      `LeRobot's ACT cannot train on a feature of one number: ${scalarKeys.join(', ')}. --pad-scalars adds a zero to each`,
    );
  for (const problem of problems) onWarning?.(`Skipped ${problem}`);
  for (const remark of episodes.flatMap(({ remarks }) => remarks)) onWarning?.(remark);
}
