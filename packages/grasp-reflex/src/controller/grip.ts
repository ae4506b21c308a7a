import type { Closure, Feel, Grip, ReflexSettings } from './types.js';

export const TUNE = { aim: 0.92, lag: 0.06, share: 0.7, ease: 1, boostAfter: 0.06, boostRate: 5, maxBoost: 1.6, prior: 160, usual: 0.4, forget: 1.5, doubt: 0.002, fall: 0.08, easeShare: 0.15, lead: 0.06, slow: 0.4, kmin: 4 };

const followShare = (elapsedSec: number, timeConstantSec: number): number => 1 - Math.exp(-elapsedSec / timeConstantSec);
const clamp = (value: number, lowest: number, highest: number): number => Math.min(highest, Math.max(lowest, value));

export function startGrip(settings: ReflexSettings, feel: Feel, closure: Closure): Grip {
  return { stiffness: TUNE.prior * settings.minForce, evidence: 0, usualClosure: closure, usualForce: feel.meanNormal, reachedGoal: closure, neededForce: 0, overloadedSec: 0, targetForce: settings.minForce };
}

export function stepGrip(settings: ReflexSettings, grip: Grip, feel: Feel, closure: Closure, goal: Closure, dt: number): { grip: Grip; goal: Closure } {
  const x = closure - grip.usualClosure;
  const y = feel.meanNormal - grip.usualForce;
  const evidence = grip.evidence * Math.exp(-dt / TUNE.forget) + x * x * dt;
  const fitted = grip.stiffness + (x * (y - grip.stiffness * x) * dt) / (evidence + TUNE.doubt ** 2 * 0.1);
  const stiffness = Math.max(fitted, grip.stiffness * Math.exp(-dt / TUNE.fall), TUNE.kmin * settings.minForce);
  const u = followShare(dt, TUNE.usual);
  const asked = feel.meanShear / settings.shearRatio;
  const neededForce = Math.max(asked, grip.neededForce + followShare(dt, TUNE.ease) * (asked - grip.neededForce));
  const overloadedSec = asked > feel.meanNormal * 1.03 ? grip.overloadedSec + dt : 0;
  const boost = clamp(1 + TUNE.boostRate * (overloadedSec - TUNE.boostAfter), 1, TUNE.maxBoost);
  const aim = TUNE.aim * settings.maxForce;
  const targetForce = Math.min(aim, Math.max(settings.minForce, neededForce, asked * boost));
  const error = Math.min(targetForce - feel.meanNormal, (aim - feel.maxNormal) * 0.7);
  const reachedGoal = grip.reachedGoal + followShare(dt, TUNE.lag) * (goal - grip.reachedGoal);
  const share = error > 0 || feel.maxNormal > aim ? TUNE.share : TUNE.easeShare;
  const wanted = reachedGoal + (share * error) / stiffness;
  const step = settings.closingSpeedPerSec * dt;
  return { goal: clamp(wanted, goal - step, goal + step), grip: { stiffness, evidence, usualClosure: grip.usualClosure + u * x, usualForce: grip.usualForce + u * y, reachedGoal, neededForce, overloadedSec, targetForce } };
}
