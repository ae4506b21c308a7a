import { MAX_FRAME_BYTES } from '../frames/decode-frame.js';
import { TOO_LARGE, type CapturedText, type FrameScanner } from './captured-text.js';

/** How far to look on each side of a brace: enough to see the next key, however deeply it is indented. */
const CONTEXT_LENGTH = 256;
/** The characters that matter. An escaped quote or backslash is matched whole, so that it ends no string. */
const MARKS = /\\["\\]|[{}"\n]/g;
const OPENS_OBJECT = /^\{\s*"/;
const OPENS_FRAME = /^\{\s*"message"\s*:/;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/gs;

interface OpenFrame {
  readonly line: number;
  /** Its text from earlier chunks, which stops growing at the size limit. */
  text: string;
}

type State =
  | { name: 'betweenFrames'; frame?: undefined }
  | { name: 'inObject'; frame: OpenFrame; depth: number }
  | { name: 'inString'; frame: OpenFrame; depth: number };

const BETWEEN_FRAMES: State = { name: 'betweenFrames' };

/** The state after the mark at `index`. A brace that cannot belong to the open frame shows that it was cut off. */
function nextState(state: State, text: string, index: number, line: number): State {
  const mark = text[index];
  const before = mark === '{' ? text.slice(Math.max(0, index - CONTEXT_LENGTH), index) : '';
  const ahead = mark === '{' ? text.slice(index, index + CONTEXT_LENGTH) : '';

  switch (state.name) {
    case 'betweenFrames':
      return OPENS_OBJECT.test(ahead) ? { name: 'inObject', frame: { line, text: '' }, depth: 1 } : state;
    case 'inObject': {
      const { frame, depth } = state;
      if (mark === '"') return { name: 'inString', frame, depth };
      if (mark === '}') return depth === 1 ? BETWEEN_FRAMES : { name: 'inObject', frame, depth: depth - 1 };
      if (mark !== '{') return state;
      const opensModule = before.trimEnd().endsWith(':') && !OPENS_FRAME.test(ahead);
      if (opensModule) return { name: 'inObject', frame, depth: depth + 1 };
      return nextState(BETWEEN_FRAMES, text, index, line);
    }
    case 'inString': {
      if (mark === '"') return { name: 'inObject', frame: state.frame, depth: state.depth };
      const opensNextFrame = OPENS_FRAME.test(ahead) || (before.endsWith('\n') && OPENS_OBJECT.test(ahead));
      return opensNextFrame ? nextState(BETWEEN_FRAMES, text, index, line) : state;
    }
  }
}

/**
 * Cuts the top-level objects out of a file and passes over whatever lies between them: log lines, commas, an
 * array's brackets. A frame that was cut off costs only itself.
 */
export class JsonScanner implements FrameScanner {
  #state = BETWEEN_FRAMES;
  #line = 1;
  /** The end of the last chunk. Its scanned part is kept as context, and the other waits for its own. */
  #scannedTail = '';
  #unscannedTail = '';

  push(chunk: string, isLast: boolean): CapturedText[] {
    const text = this.#scannedTail + this.#unscannedTail + chunk;
    const found: CapturedText[] = [];
    const marks = new RegExp(MARKS);
    marks.lastIndex = this.#scannedTail.length;
    let frameStart = marks.lastIndex;
    let end = isLast ? text.length : Math.max(frameStart, text.length - CONTEXT_LENGTH);

    for (let mark = marks.exec(text); mark !== null && mark.index < end; mark = marks.exec(text)) {
      end = Math.max(end, marks.lastIndex);
      if (mark[0] === '\n') this.#line += 1;
      const { frame } = this.#state;
      this.#state = nextState(this.#state, text, mark.index, this.#line);
      if (this.#state.frame === frame) continue;
      if (frame !== undefined)
        found.push(
          mark[0] === '}' ? complete(frame, text.slice(frameStart, marks.lastIndex)) : cutOff(frame),
        );
      frameStart = mark.index;
    }

    const { frame } = this.#state;
    if (frame !== undefined && isLast) found.push(cutOff(frame));
    if (frame !== undefined && frame.text.length <= MAX_FRAME_BYTES)
      frame.text += text.slice(frameStart, end);
    this.#scannedTail = text.slice(Math.max(0, end - CONTEXT_LENGTH), end);
    this.#unscannedTail = text.slice(end);
    return found;
  }
}

function cutOff({ line }: OpenFrame): CapturedText {
  return { line, reason: 'invalid_json', detail: 'the frame breaks off before its end' };
}

function complete({ line, text }: OpenFrame, lastPart: string): CapturedText {
  const json = text + lastPart;
  if (json.length > MAX_FRAME_BYTES) return { line, ...TOO_LARGE };
  if (!json.includes('\n') && !json.includes('\r')) return { line, json };
  // An editor that breaks lines at every comma also breaks those inside `data`, which JSON forbids.
  return { line, json: json.replace(JSON_STRING, (string) => string.replace(/[\r\n]\s*/g, '')) };
}
