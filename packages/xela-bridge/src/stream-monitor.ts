import type { WarningCounter } from '@taxelkit/foundation/internal';
import type { Health } from '@taxelkit/ros-runtime';
import {
  DROP_REASONS,
  type Drop,
  type FrameSource,
  type MappingIssue,
  type XelaFrame,
  type XelaModule,
} from '@taxelkit/xela-core/internal';

/** A problem keeps the level at WARN for this long, so that a person watching can see it. */
const WARN_HOLD_MS = 5000;

/** Keeps the counts that `/diagnostics` shows for a frame stream. */
export class StreamMonitor {
  readonly #source: FrameSource;
  readonly #warnings: WarningCounter;
  readonly #counts: Record<string, number> = {
    frames_published: 0,
    gaps: 0,
    frames_lost: 0,
    frames_dropped: 0,
    ...Object.fromEntries(DROP_REASONS.map((reason) => [`dropped_${reason}`, 0])),
    unknown_model: 0,
    count_mismatch: 0,
    other_hand: 0,
    duplicate_sensor: 0,
  };
  #lastMessage: number | undefined;
  #undecodedSinceLastMessage = 0;
  #lastProblem = { text: '', atMs: -Infinity };
  #rateWindow = { startMs: performance.now(), frames: 0 };

  constructor(source: FrameSource, warnings: WarningCounter) {
    this.#source = source;
    this.#warnings = warnings;
  }

  received({ message, declaredModuleCount, modules }: XelaFrame): void {
    // A counter that stands still or goes back is a simulator warming up, a restarted server or a looping file.
    const step = message - (this.#lastMessage ?? message);
    const lost = step - 1 - this.#undecodedSinceLastMessage;
    if (lost > 0) {
      this.#count('gaps');
      this.#count('frames_lost', lost);
      this.#problem('gap', `The frame counter jumped to ${message}: ${lost} lost before reaching this node`);
    }
    this.#lastMessage = message;
    this.#undecodedSinceLastMessage = 0;
    if (declaredModuleCount !== undefined && declaredModuleCount !== modules.length) {
      const detail = `The frame announces ${declaredModuleCount} modules, but holds ${modules.length}`;
      this.reportIssue({ kind: 'count_mismatch', model: '', detail });
    }
    this.#checkSensorNumbers(modules);
  }

  published(): void {
    this.#count('frames_published');
    this.#rateWindow.frames += 1;
  }

  /** `wasReceived` is for a frame that has been through `received`. */
  dropped({ reason, detail }: Drop, wasReceived = false): void {
    this.#count('frames_dropped');
    this.#count(`dropped_${reason}`);
    // A frame that was dropped here did arrive, so the hole that it leaves in the counter is no gap.
    if (!wasReceived) this.#undecodedSinceLastMessage += 1;
    this.#problem(reason, `Dropped a frame (${reason}): ${detail}`);
  }

  readonly reportIssue = ({ kind, model, detail }: MappingIssue): void => {
    this.#count(kind);
    this.#problem(`${kind} ${model}`, detail);
  };

  /** The frame rate is that since the previous call. */
  health(): Health {
    const nowMs = performance.now();
    const rateHz = (1000 * this.#rateWindow.frames) / (nowMs - this.#rateWindow.startMs);
    this.#rateWindow = { startMs: nowMs, frames: 0 };

    const { state, detail, reconnections } = this.#source.status;
    const report = {
      hardwareId: this.#source.origin,
      values: { state, frame_rate_hz: rateHz.toFixed(1), ...this.#counts, reconnections },
    };
    if (state === 'waiting') return { ...report, level: 'error', message: detail };
    if (nowMs - this.#lastProblem.atMs < WARN_HOLD_MS)
      return { ...report, level: 'warn', message: this.#lastProblem.text };
    return { ...report, level: 'ok', message: detail };
  }

  #checkSensorNumbers(modules: readonly XelaModule[]): void {
    const seen = new Set<number>();
    for (const { sensorPos } of modules) {
      if (seen.has(sensorPos)) {
        this.#count('duplicate_sensor');
        this.#problem(
          'duplicate_sensor',
          `Two modules are both sensor ${sensorPos}, so they cannot be told apart; give each its own number`,
        );
      }
      seen.add(sensorPos);
    }
  }

  #count(name: string, amount = 1): void {
    this.#counts[name] += amount;
  }

  #problem(kind: string, text: string): void {
    this.#lastProblem = { text, atMs: performance.now() };
    this.#warnings.warn(kind, text);
  }
}
