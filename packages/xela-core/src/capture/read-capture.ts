import { readTextChunks, TaxelkitError } from '@taxelkit/foundation/internal';
import { decodeFrame, decodeParsedFrame, withoutBareNaN } from '../frames/decode-frame.js';
import type { Drop, XelaFrame } from '../frames/frame.js';
import { CaptureFault, type CapturedText, type FrameScanner, type FrameText } from './captured-text.js';
import { createModelChooser, type CsvModelOptions } from './csv-models.js';
import { CSV_HEADER, CsvScanner } from './csv-scanner.js';
import { JsonCheck } from './json-check.js';
import { JsonScanner } from './json-scanner.js';
import { TimeCheck } from './time-check.js';

/** How far into a file its first frame or CSV header may start. */
const MAX_PREAMBLE_CHARACTERS = 1024 * 1024;

export interface CaptureOptions extends CsvModelOptions {
  /**
   * How far the caller relies on the file's times.
   * - `needed`, the default: times that are rounded, repeated or out of order refuse the file.
   * - `paced`: the caller has a clock of its own, so a time that never changes passes too.
   * - `unused`: any times pass.
   */
  times?: 'needed' | 'paced' | 'unused';
}

export type CaptureEntry =
  /** `json` is the frame as the file has it, made strict. */
  { kind: 'frame'; frame: XelaFrame; json: string } | ({ kind: 'drop' } & Drop);

function chooseScanner(head: string, options: CaptureOptions): FrameScanner | undefined {
  if (CSV_HEADER.test(head)) return new CsvScanner(createModelChooser(options), options.times !== 'unused');
  const isJson = /"message"\s*:/.test(head) || head.length > MAX_PREAMBLE_CHARACTERS;
  return isJson ? new JsonScanner() : undefined;
}

/** Gives what each chunk of the file holds. */
async function* scanFile(path: string, options: CaptureOptions): AsyncGenerator<CapturedText[]> {
  let head = '';
  let scanner: FrameScanner | undefined;
  for await (const chunk of readTextChunks(path)) {
    if (scanner !== undefined) {
      yield scanner.push(chunk, false);
      continue;
    }
    // The start of the file is collected until it shows the format.
    head += chunk;
    scanner = chooseScanner(head, options);
    if (scanner !== undefined) yield scanner.push(head, false);
  }
  yield scanner === undefined ? new JsonScanner().push(head, true) : scanner.push('', true);
}

/** Decodes and checks the frames of one file, in order. */
class CaptureDecoder {
  readonly #path: string;
  readonly #jsonCheck: JsonCheck;
  readonly #timeCheck: TimeCheck | undefined;
  #hasFrame = false;
  #firstProblem: string | undefined;

  constructor(path: string, { times }: CaptureOptions) {
    this.#path = path;
    this.#jsonCheck = new JsonCheck(times !== 'unused');
    this.#timeCheck = times === 'unused' ? undefined : new TimeCheck(times === 'paced');
  }

  /** Undefined for the server's greeting. */
  decode(captured: CapturedText): CaptureEntry | undefined {
    const { line } = captured;
    if ('reason' in captured) return this.#drop(captured, line);
    const result =
      captured.packet === undefined ? decodeFrame(captured.json) : decodeParsedFrame(captured.packet);
    if (result.kind === 'greeting') return undefined;
    if (result.kind === 'drop') return this.#drop(result, line);

    if (captured.packet === undefined) this.#jsonCheck.check(captured.json, result.frame, line);
    this.#timeCheck?.check(result.frame, line);
    this.#hasFrame = true;
    return frameEntry(result.frame, captured);
  }

  end(): void {
    this.#timeCheck?.end();
    if (this.#hasFrame) return;
    const cause =
      this.#firstProblem ??
      'expected JSON objects with double quotes, or rows below an xela_log CSV header (1X,1Y,1Z...), saved as UTF-8';
    throw new TaxelkitError('CAPTURE_INVALID', `${this.#path} holds no usable XELA frame: ${cause}`);
  }

  #drop({ reason, detail }: Drop, line: number): CaptureEntry {
    this.#firstProblem ??= `line ${line}: ${detail}`;
    return { kind: 'drop', reason, detail: `${this.#path}:${line}: ${detail}` };
  }
}

function frameEntry(frame: XelaFrame, text: FrameText): CaptureEntry {
  if (text.packet === undefined) return { kind: 'frame', frame, json: withoutBareNaN(text.json) };
  // Writing a CSV row as JSON costs more than reading it, and few callers ask for that.
  return {
    kind: 'frame',
    frame,
    get json(): string {
      return text.json;
    },
  };
}

/**
 * Streams the frames of a capture: one JSON object, several in a row, JSON Lines, an array, or an xela_log CSV.
 * @throws TaxelkitError if the file cannot be read, would be misread, or turns out to hold no good frame.
 */
export async function* readCapture(
  path: string,
  options: CaptureOptions = {},
): AsyncGenerator<CaptureEntry, void> {
  const decoder = new CaptureDecoder(path, options);
  try {
    for await (const chunk of scanFile(path, options)) {
      // A whole chunk is checked first, so most faulty files are refused before any frame of theirs is used.
      const entries = chunk.map((captured) => decoder.decode(captured));
      for (const entry of entries) if (entry !== undefined) yield entry;
    }
    decoder.end();
  } catch (cause) {
    if (!(cause instanceof CaptureFault)) throw cause;
    throw new TaxelkitError('CAPTURE_INVALID', `${path}:${cause.line}: ${cause.message}`, { cause });
  }
}
