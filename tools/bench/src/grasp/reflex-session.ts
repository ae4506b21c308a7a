// `reflex-session.js THING_COUNT DELAY_MS`: grasps each thing through the whole chain, and prints a `ReflexSession` as JSON.
import { sleep } from '@taxelkit/foundation/internal';
import { findThing, OPEN_M, type Motion, type Thing, type Truth } from '@taxelkit/sim-gripper/internal';
import { Trigger } from '@taxelkit/standard-msgs';
import { ChooseThing } from '@taxelkit/taxelkit-msgs';
import { median } from '../measure.js';
import { startChain, type Chain } from './chain.js';
import { hasFailed, LAST_HOLD_SEC, MOTIONS, outcomeOf, trialThings, type Outcome } from './trial.js';

export interface ReflexOutcome extends Outcome {
  /** Absent if `holding` never came. */
  holdingSec?: number;
}

export interface ReflexSession {
  outcomes: ReflexOutcome[];
  failures: string[];
  medianReactionMs: number;
}

const POLL_MS = 10;
const PATIENCE_SEC = 8;
const SETTLE_MS = 200;
const OPENED_M = OPEN_M - 0.001;
const SERVICES: Readonly<Record<Motion, string>> = { lifting: 'lift', shaking: 'shake', filling: 'fill' };

const nowSec = (): number => performance.now() / 1000;

/** Tells whether it came true in time. */
async function waitUntil(isDone: () => boolean | Promise<boolean>): Promise<boolean> {
  const deadlineSec = nowSec() + PATIENCE_SEC;
  while (nowSec() < deadlineSec) {
    if (await isDone()) return true;
    await sleep(POLL_MS);
  }
  return false;
}

/** Repeats a call that is refused, as a grasp is while the pads zero. */
async function order({ user }: Chain, service: string): Promise<void> {
  let reason = '';
  const isTaken = await waitUntil(async () => {
    const { success, message } = await user.callService(Trigger, service, {});
    reason = message;
    return success;
  });
  if (!isTaken) throw new Error(`${service} was refused: ${reason}`);
}

async function startAgainWith(chain: Chain, { name }: Thing): Promise<void> {
  await order(chain, 'grasp_reflex/release');
  await waitUntil(() => chain.simulator.truth().fingerM > OPENED_M);
  const patient = { timeoutMs: 30_000 };
  const { success, message } = await chain.user.callService(
    ChooseThing,
    'sim_gripper/choose',
    { name },
    patient,
  );
  if (!success) throw new Error(message);
  await sleep(SETTLE_MS);
}

async function carry(chain: Chain): Promise<Outcome> {
  const truths: Truth[] = [];
  const watchUntil = (isOver: (truth: Truth) => boolean): Promise<boolean> =>
    waitUntil(() => {
      const truth = chain.simulator.truth();
      truths.push(truth);
      return isOver(truth);
    });
  for (const motion of MOTIONS) {
    await order(chain, `sim_gripper/${SERVICES[motion]}`);
    await watchUntil(({ activity }) => activity === 'resting');
    if (truths.some(hasFailed)) return outcomeOf(truths);
  }
  const endSec = nowSec() + LAST_HOLD_SEC;
  await watchUntil(() => nowSec() > endSec);
  return outcomeOf(truths);
}

async function tryReflex(chain: Chain, thing: Thing): Promise<ReflexOutcome> {
  await startAgainWith(chain, thing);
  await order(chain, 'grasp_reflex/grasp');
  const startSec = nowSec();
  await waitUntil(() => !['open', 'closing'].includes(chain.reflex.state));
  if (chain.reflex.state !== 'holding') return { ...outcomeOf([chain.simulator.truth()]), isHeld: false };
  const holdingSec = nowSec() - startSec;
  return { ...(await carry(chain)), holdingSec };
}

function describeFailure({ simulator, reflex }: Chain, { name }: Thing): string {
  const { isCrushed, slidM } = simulator.truth();
  const fate = isCrushed ? 'was crushed' : `slid ${(1000 * slidM).toFixed(0)} mm`;
  return `${name} ${fate}, and the reflex ended in ${reflex.state}. ${reflex.reason}`;
}

const chain = await startChain(Number(process.argv[3]));
try {
  // Compiling MuJoCo keeps the processors busy at first, and several chains start together.
  await tryReflex(chain, findThing('full_can'));
  const outcomes: ReflexOutcome[] = [];
  const failures: string[] = [];
  for (const thing of trialThings(Number(process.argv[2]))) {
    const outcome = await tryReflex(chain, thing);
    outcomes.push(outcome);
    if (!outcome.isHeld) failures.push(describeFailure(chain, thing));
  }
  const session: ReflexSession = { outcomes, failures, medianReactionMs: median(chain.reactionsMs) };
  console.log(JSON.stringify(session));
} finally {
  await chain.runtime.stop();
}
