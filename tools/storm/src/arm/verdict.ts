import { STEPS_PER_TURN } from '@taxelkit/dynamixel/internal';
import { MODE_CODES, unitOf } from './intent.js';
import type { ServoJudge } from './servo-judge.js';

/**
 * Beyond a limit, a servo can only be made to forget its goal by a reboot, which would release the rest of its joint or
 * its sister. And servos that have counted different turns would fight in a mode that counts them.
 */
export function mustStayLimp({ passedLimit, servo, intent }: ServoJudge): boolean {
  if (servo.registers.get('Operating_Mode') === MODE_CODES.position)
    return (
      passedLimit !== undefined &&
      intent.axes.some(({ joint }) => joint.servos.some(({ hasTorque }) => hasTorque))
    );
  return (
    unitOf(intent.mode) === 'position' &&
    intent.joint.servos.some(({ shaft }) => Math.abs(shaft - servo.shaft) > STEPS_PER_TURN / 2)
  );
}

/** What is wrong with one servo once the link is whole, and the driver has had time. */
export function findLastingFaults(judge: ServoJudge, hasShutDown: boolean): string[] {
  const { servo, intent, label } = judge;
  const { registers } = servo;
  const faults: string[] = [];
  servo.advance();

  const isOpening = hasShutDown && (judge.drive?.raw ?? 0) > 0;
  const keepsHold = intent.isGripper && judge.drive?.unit !== 'velocity' && !isOpening;
  const isStillAsked = judge
    .findPermits()
    .some(({ atMs, mayLast }) => atMs >= intent.supersededMs && mayLast && !hasShutDown);
  const lastPermit = intent.permits.findLast(({ source }) => source === undefined);
  const isStopped =
    lastPermit?.raw === 0 && lastPermit.atMs >= intent.supersededMs && lastPermit.unit === judge.drive?.unit;
  const isHoldStillAsked =
    keepsHold && (!isStopped || judge.findPermits().some(({ atMs }) => atMs >= lastPermit.atMs));
  if (judge.isTurning && !isStillAsked && !isHoldStillAsked)
    faults.push(`keeps turning in ${judge.drive?.unit ?? ''} mode`);

  if (intent.torque === 'on' && !servo.hasTorque && !mustStayLimp(judge)) faults.push('is left limp');
  if ((intent.torque === 'released' || intent.torque === 'unpowered') && servo.hasTorque)
    faults.push(`has torque, although it was ${intent.torque}`);
  if (hasShutDown) return faults.map((fault) => `After the shutdown, ${label} ${fault}`);

  if (registers.get('Bus_Watchdog') < 0) faults.push('is left with its watchdog tripped');
  const mode = registers.get('Operating_Mode');
  const masterMode = intent.joint.servos.at(0)?.registers.get('Operating_Mode');
  if (mode !== (intent.hasMode && !intent.isHeldAsFound ? MODE_CODES[intent.mode] : masterMode))
    faults.push(`is left in Operating_Mode ${mode}`);
  return faults.map((fault) => `In the end, ${label} ${fault}`);
}
