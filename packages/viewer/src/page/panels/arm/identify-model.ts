import { ARM_MODELS, type ArmModel } from './arm-models.js';

export interface Clues {
  /** The model that the user chose, or empty. */
  chosen: string;
  /** The driver's `robot_model`, or empty. */
  reported: string;
  namespace: string;
  /** As in the joint states. */
  jointNames: readonly string[];
}

export interface Identity {
  /** Undefined if there is none that may be drawn. */
  model: ArmModel | undefined;
  /** For the user: where the model comes from, or why there is none. */
  note: string;
}

const CHAIN_JOINT_NAMES = new Set(ARM_MODELS.flatMap(({ joints }) => joints.map(({ name }) => name)));

const modelNamed = (name: string): ArmModel | undefined => ARM_MODELS.find((model) => model.name === name);

/** A joint too many is as bad as one too few: the picture would ignore how it bends the arm. */
function hasJoints(model: ArmModel, jointNames: readonly string[]): boolean {
  const chainNames = jointNames.filter((name) => CHAIN_JOINT_NAMES.has(name));
  const hasAll = model.joints.every(({ name }) => chainNames.includes(name));
  return hasAll && chainNames.length === model.joints.length;
}

/** The vendor's launch files name the namespace after the model. The longest match tells wx250s from wx250. */
function modelInNamespace(namespace: string): ArmModel | undefined {
  const matches = ARM_MODELS.filter(({ name }) => namespace.includes(name));
  return matches.sort((a, b) => b.name.length - a.name.length).at(0);
}

function bestCandidate({ chosen, reported, namespace }: Clues): Identity {
  const chosenModel = modelNamed(chosen);
  const reportedModel = modelNamed(reported);
  const guessedModel = modelInNamespace(namespace);
  if (chosenModel !== undefined && chosenModel !== reportedModel) {
    const objection = reportedModel === undefined ? '' : ` The driver reports ${reportedModel.name}.`;
    return { model: chosenModel, note: `You chose ${chosenModel.name}.${objection}` };
  }
  if (reportedModel !== undefined)
    return { model: reportedModel, note: `The driver reports ${reportedModel.name}.` };
  if (guessedModel !== undefined)
    return { model: guessedModel, note: `${guessedModel.name} is a guess from the namespace.` };
  return { model: undefined, note: 'The model is unknown. Choose it to see the arm.' };
}

/** The user's choice wins, then the driver's report, then a guess. Joint names alone fit several models. */
export function identifyModel(clues: Clues): Identity {
  if (!ARM_MODELS.some((model) => hasJoints(model, clues.jointNames)))
    return { model: undefined, note: 'No known model has these joints, so there is no picture.' };
  const { model, note } = bestCandidate(clues);
  if (model === undefined || hasJoints(model, clues.jointNames)) return { model, note };
  return { model: undefined, note: `${note} This arm has other joints than ${model.name}; choose another.` };
}
