import { didYouMean } from '@taxelkit/foundation/internal';
import type { z } from 'zod';
import type { Arrival } from '../backends/backend.js';
import { describeAllowed, shapeAt, type ParameterShape } from './parameter-schema.js';

/** A reason quotes no more than this of what a caller sent. */
const MAX_QUOTED_CHARACTERS = 80;

/** A node's parameters as it starts with them. */
export interface ResolvedParameters {
  values: Record<string, unknown>;
  /** The same values by their dotted names, without those that are unset. */
  valuesByName: ReadonlyMap<string, unknown>;
  givenNames: string[];
  root: ParameterShape;
  /** What the schema would object to, had the node been started with these changes. */
  findIssues: (changes: ReadonlyMap<string, unknown>) => z.core.$ZodIssue[];
}

/** How a running node takes a new value of a live parameter. */
export interface Tuner {
  /** Why the node cannot take this value now, if it cannot. The schema has accepted it. This must change nothing. */
  whyNot?(value: number): string | undefined;
  /** A late change is applied too, because a lower limit must not be lost. `arrival` tells its age. */
  apply(value: number, arrival: Arrival): void;
  /** The value that the node goes by while the parameter is unset, if it has one. */
  fallback?(): number | undefined;
}

export interface ParameterChange {
  name: string;
  /** Undefined asks to unset the parameter. */
  value: unknown;
}

function quote(value: unknown): string {
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  if (isNumber) return String(value);
  const text = Array.isArray(value) ? 'a list' : JSON.stringify(value);
  return text.slice(0, MAX_QUOTED_CHARACTERS);
}

/** One node's parameters while it runs. Either every change of a request is made, or none is. */
export class ParameterStore {
  readonly #root: ParameterShape;
  readonly #findIssues: ResolvedParameters['findIssues'];
  readonly #startValues: ReadonlyMap<string, unknown>;
  readonly #changed = new Map<string, number>();
  readonly #tuners = new Map<string, Tuner[]>();

  constructor({ root, valuesByName, findIssues }: ResolvedParameters) {
    this.#root = root;
    this.#findIssues = findIssues;
    this.#startValues = valuesByName;
  }

  addTuner(name: string, tuner: Tuner): void {
    this.#tuners.set(name, [...this.#tunersOf(name), tuner]);
  }

  /** The parameters that have a value, by their dotted names. */
  values(): Map<string, unknown> {
    const values = new Map([...this.#startValues, ...this.#changed]);
    for (const [name, tuners] of this.#tuners) {
      const withFallback = tuners.find((tuner) => tuner.fallback !== undefined);
      const value = values.get(name) ?? withFallback?.fallback?.();
      if (value !== undefined) values.set(name, value);
    }
    return values;
  }

  /** Undefined for a name that is not one of the node's parameters. */
  shapeOf(name: string): ParameterShape | undefined {
    const shape = shapeAt(this.#root, name);
    return shape?.type === 'object' ? undefined : shape;
  }

  /** Makes the changes, or gives the reason why not. */
  set(changes: readonly ParameterChange[], arrival: Arrival): string | undefined {
    const wanted = new Map<string, number>();
    for (const { name, value } of changes) {
      const problem = this.#whyFixed(name) ?? this.#whyWrongType(name, value);
      if (problem !== undefined) return problem;
      wanted.set(name, Number(value));
    }
    const problem = this.#whySchemaRefuses(wanted) ?? this.#whyNodeRefuses(wanted);
    if (problem !== undefined) return problem;

    for (const [name, value] of wanted) {
      this.#changed.set(name, value);
      for (const tuner of this.#tunersOf(name)) tuner.apply(value, arrival);
    }
    return undefined;
  }

  #tunersOf(name: string): Tuner[] {
    return this.#tuners.get(name) ?? [];
  }

  #whyFixed(name: string): string | undefined {
    const shape = this.shapeOf(name);
    if (shape === undefined) {
      const shortName = name.slice(0, MAX_QUOTED_CHARACTERS);
      const knownNames = Object.keys(this.#root.properties ?? {}).filter((known) => known !== name);
      return `There is no parameter ${quote(shortName)}.${didYouMean(shortName, knownNames)}`;
    }
    if (shape.live !== true)
      return `${name} is read-only, because the node reads it once. Restart the node with the new value`;
    if (this.#tunersOf(name).length === 0) return `${name} has no effect on the node as it was started`;
    return undefined;
  }

  /** An integer is a number too, because people type 50 for 50.0. */
  #whyWrongType(name: string, value: unknown): string | undefined {
    if (typeof value === 'number' || typeof value === 'bigint') return undefined;
    const written = value === undefined ? 'unset' : quote(value);
    return `${name} cannot be ${written}: ${this.#whatItTakes(name)}`;
  }

  #whySchemaRefuses(wanted: ReadonlyMap<string, number>): string | undefined {
    const [issue] = this.#findIssues(new Map([...this.#changed, ...wanted]));
    if (issue === undefined) return undefined;
    const name = issue.path.join('.');
    const value = wanted.get(name);
    // A rule between parameters may blame one that is not being changed.
    if (value === undefined) return name === '' ? issue.message : `${name}: ${issue.message}`;
    const rule = issue.code === 'custom' ? issue.message : this.#whatItTakes(name);
    return `${name} cannot be ${value}: ${rule}`;
  }

  #whyNodeRefuses(wanted: ReadonlyMap<string, number>): string | undefined {
    for (const [name, value] of wanted) {
      for (const tuner of this.#tunersOf(name)) {
        const problem = tuner.whyNot?.(value);
        if (problem !== undefined) return `${name} cannot be ${value}: ${problem}`;
      }
    }
    return undefined;
  }

  #whatItTakes(name: string): string {
    return `it takes ${describeAllowed(this.shapeOf(name) ?? {})}`;
  }
}
