import { createReadStream } from 'node:fs';
import { homedir } from 'node:os';
import { pipeline } from 'node:stream';
import { describeError, TaxelkitError } from './errors.js';

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'this user may not read it',
};

/** A byte-order mark has up to three bytes. Further on, the decoder would look for an HTML page's charset. */
const DECODING = { defaultEncoding: 'utf-8', maxBytes: 3 };

/** A shell does not expand the tilde in `name:=~/file`, so we do. */
export function expandHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, () => homedir());
}

/** Streams a text file, which is UTF-8 unless its byte-order mark says UTF-16. The mark is left out. */
export async function* readTextChunks(path: string): AsyncGenerator<string, void> {
  // Loaded here, because it would add 30 ms to the start of every command that reads no file.
  const { DecodeStream } = await import('encoding-sniffer');
  try {
    // The pipeline's errors reach the reader of its last stream, so its callback has nothing to do.
    yield* pipeline(createReadStream(expandHome(path)), new DecodeStream(DECODING), () => undefined);
  } catch (cause) {
    const problem = FILE_PROBLEMS[(cause as NodeJS.ErrnoException).code ?? ''] ?? describeError(cause);
    throw new TaxelkitError('FILE_UNREADABLE', `Cannot read ${path}: ${problem}`, { cause });
  }
}

/** Reads a whole text file, with every line end as `\n`. */
export async function readTextFile(path: string, maxCharacters: number): Promise<string> {
  let text = '';
  for await (const chunk of readTextChunks(path)) {
    text += chunk;
    if (text.length > maxCharacters) {
      throw new TaxelkitError(
        'FILE_TOO_LARGE',
        `${path} is longer than the limit of ${maxCharacters} characters`,
      );
    }
  }
  return text.replace(/\r\n?/g, '\n');
}
