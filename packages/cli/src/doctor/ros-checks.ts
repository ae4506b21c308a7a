import type { Finding } from '@taxelkit/device-kit/probe';
import { typesOf } from '@taxelkit/device-kit/internal';
import { DEVICES } from '@taxelkit/devices';
import { describeError } from '@taxelkit/foundation/internal';
import {
  chooseBackend,
  findInterfaceFile,
  loadRclnodejs,
  RosUnusableError,
} from '@taxelkit/ros-runtime/internal';
import * as ownMessages from '@taxelkit/taxelkit-msgs';

const OWN_TYPE_NAMES = [...typesOf(DEVICES), ...Object.values(ownMessages)]
  .map(({ typeName }) => typeName)
  .filter((name) => !/_(Request|Response|Goal|Result|Feedback)$/.test(name));

/** The ROS packages with a type for which `attempt` throws. */
function packagesFailing(attempt: (typeName: string) => unknown): string {
  const failing = OWN_TYPE_NAMES.filter((typeName) => {
    try {
      attempt(typeName);
      return false;
    } catch {
      return true;
    }
  });
  return [...new Set(failing.map((typeName) => typeName.split('/')[0]))].join(', ');
}

function checkInterfaces(loadClass: (typeName: string) => unknown): Finding {
  const subject = 'Interfaces';
  const remedy = 'In a taxelkit checkout, run: npm run colcon && source install/setup.bash';
  const unsourced = packagesFailing(findInterfaceFile);
  if (unsourced !== '')
    return { verdict: 'FAIL', subject, text: `the sourced ROS lacks ${unsourced}`, remedy };
  const unknown = packagesFailing(loadClass);
  if (unknown === '')
    return { verdict: 'ok', subject, text: `rclnodejs knows all ${OWN_TYPE_NAMES.length} of ours` };
  return {
    verdict: 'FAIL',
    subject,
    text: `rclnodejs does not know ${unknown}`,
    remedy: `${remedy}\nIn an npm project, run: npx generate-ros-messages`,
  };
}

/** The back end that would be chosen and, if that is ROS, whether it would work. It opens no connection. */
export function checkRos(): Finding[] {
  let choice;
  try {
    choice = chooseBackend();
  } catch (error) {
    return [
      {
        verdict: 'FAIL',
        subject: 'Back end',
        text: describeError(error),
        remedy: 'Run: unset TAXELKIT_BACKEND',
      },
    ];
  }
  const backend: Finding = {
    verdict: 'ok',
    subject: 'Back end',
    text: `${choice.kind}, because ${choice.reason}`,
  };
  if (choice.kind === 'embedded') {
    return [
      backend,
      { verdict: 'note', subject: 'rclnodejs', text: 'not needed; source ROS 2 and ask again to check it' },
    ];
  }
  try {
    const { rcl } = loadRclnodejs();
    return [
      backend,
      { verdict: 'ok', subject: 'rclnodejs', text: 'loads' },
      checkInterfaces((typeName) => rcl.require(typeName)),
    ];
  } catch (error) {
    if (!(error instanceof RosUnusableError)) throw error;
    return [backend, { verdict: 'FAIL', subject: 'rclnodejs', text: error.problem, remedy: error.remedy }];
  }
}
