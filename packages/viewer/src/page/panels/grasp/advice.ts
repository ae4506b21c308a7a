import type { Trial } from './trial.js';

export type Step = 'Grasp' | 'Lift' | 'Shake' | 'Fill' | 'Release';

/** What to tell a newcomer, and the button to point at. */
export interface Advice {
  text: string;
  step?: Step;
  isChoiceNext?: boolean;
}

const ACTIVITY_TEXTS: Partial<Record<string, string>> = {
  lifting: 'Lifting. The pads now carry the weight.',
  shaking: 'Shaking. The load rises and falls.',
  filling: 'Filling. The weight is doubling.',
};

/** For a gripper of which nothing is known but its controller's state. */
export function adviseOnGrasp(state: string): Advice {
  switch (state) {
    case 'open':
      return { step: 'Grasp', text: 'Press Grasp to close the fingers until they touch.' };
    case 'closing':
      return { text: 'The fingers are closing until they touch.' };
    case 'holding':
      return { step: 'Release', text: 'It is held. Release opens the fingers.' };
    case 'empty':
      return { step: 'Release', text: 'Nothing was between the fingers. Press Release to open them.' };
    case 'lost':
      return { step: 'Release', text: 'The thing has left the fingers. Press Release to open them.' };
    case 'fault':
      return { step: 'Grasp', text: 'The fingers have stopped where they were. Press Grasp to go on.' };
    default:
      return { text: 'Waiting for the controller.' };
  }
}

function adviseWhileHolding({ isLifted, wasShaken, wasFilled }: Trial): Advice {
  if (!isLifted) return { step: 'Lift', text: 'It is held. Press Lift, and watch the grip force.' };
  if (!wasShaken) return { step: 'Shake', text: 'It is in the air. Press Shake to try the grip.' };
  if (!wasFilled) return { step: 'Fill', text: 'It is still held. Press Fill to double its weight.' };
  return { step: 'Release', text: 'It was lifted, shaken and filled, and it is whole. Press Release.' };
}

export function adviseOnTrial(state: string, activity: string, trial: Trial): Advice {
  const chooseAgain = (text: string): Advice => ({ isChoiceNext: true, text });
  if (trial.fate === 'crushed') return chooseAgain('The grip was too hard. Choose a thing to try again.');
  if (trial.fate === 'dropped') return chooseAgain('The grip did not carry it. Choose a thing to try again.');
  if (state === 'open' && trial.isLifted) return chooseAgain('Choose another thing, or try a fixed force.');
  if (state !== 'holding') return adviseOnGrasp(state);
  const activityText = ACTIVITY_TEXTS[activity];
  return activityText === undefined ? adviseWhileHolding(trial) : { text: activityText };
}
