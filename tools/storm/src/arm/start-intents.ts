import { REGISTERS, type SimulatedServo } from '@taxelkit/dynamixel/internal';
import { startProfileMs, type ArmSetup } from './arms.js';
import { MODE_CODES, type Intent } from './intent.js';

/** A gripper that pushes shut this hard surely holds something. */
const GRIP_PWM = 30;

/** One that pursues a position may have arrived by the time that the driver looks, so only an effort counts. */
function isSqueezing(servo: SimulatedServo): boolean {
  servo.advance();
  const { address, size } = REGISTERS.Present_PWM;
  const isEffort = [MODE_CODES.pwm, MODE_CODES.current].includes(servo.registers.get('Operating_Mode'));
  return isEffort && (servo.read(address, size)?.readInt16LE() ?? 0) < -GRIP_PWM;
}

const holds = ({ joint, isGripper }: Intent): boolean =>
  joint.servos.some((servo) => servo.hasTorque && (!isGripper || isSqueezing(servo)));

/** A start may release only a joint that holds nothing, or one whose mode the user's own config changes. */
export function askConfig(intents: readonly Intent[], setup: ArmSetup): void {
  // The driver may find that any gripper squeezes.
  for (const intent of intents)
    intent.askConfig(startProfileMs(setup), intent.isGripper || intent.axes.some(holds));
  for (const intent of intents) {
    const foundMode = intent.joint.servos.at(0)?.registers.get('Operating_Mode');
    const isAsked = !setup.usesDefaults && foundMode !== MODE_CODES[intent.mode];
    if (isAsked) intent.isHeldAsFound = false;
    if (isAsked || (intent.isGripper && !holds(intent))) for (const axis of intent.axes) axis.allowRelease();
  }
}
