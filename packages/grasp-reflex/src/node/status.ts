import type { Health, RosNode } from '@taxelkit/ros-runtime';
import { GraspState } from '@taxelkit/taxelkit-msgs';
import type { Grasp } from './grasp.js';

const STATE_PERIOD_MS = 50;

function healthOf(grasp: Grasp): Health {
  const { phase, reason, opening } = grasp.report();
  const facts = { hardwareId: '', values: { state: phase } };
  if (phase === 'fault') return { ...facts, level: 'error', message: reason };
  if (opening === 'given up')
    return { ...facts, level: 'warn', message: 'The fingers were not seen to open' };
  const problem = grasp.whyNotGrasp();
  if (problem !== undefined) return { ...facts, level: 'warn', message: problem };
  return { ...facts, level: 'ok', message: 'Ready' };
}

/** Tells what the grasp is doing: on its state topic, in the log and on /diagnostics. */
export function reportStatus(node: RosNode, grasp: Grasp): void {
  const states = node.createPublisher(GraspState, 'grasp_reflex/state');
  const publishState = (): void => {
    const report = grasp.report();
    states.publish({
      header: { stamp: node.clock.now() },
      state: report.phase,
      reason: report.reason,
      unit: report.unit ?? '',
      grip_force: report.gripForce,
      shear_force: report.shearForce,
      target_force: report.targetForce,
      max_force: report.maxForce,
    });
  };
  const logFailure = (): void => {
    const { phase, reason } = grasp.report();
    if (phase === 'fault' || phase === 'lost') node.logger.warn(`${phase}: ${reason}`);
  };
  node.createTimer({ periodMs: STATE_PERIOD_MS }, publishState);
  grasp.phaseListeners.add(publishState);
  grasp.phaseListeners.add(logFailure);
  node.reportHealth('grasp', () => healthOf(grasp));
}
