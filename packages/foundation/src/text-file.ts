import { createReadStream } from 'node:fs';
import { homedir } from 'node:os';
import { describeError, TaxelkitError } from './errors.js';

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'this user may not read it',
};

/** Tells UTF-16, which a Windows redirect writes, from UTF-8: by its mark, or by the zero half of an ASCII character. */
function detectEncoding(path: string, head: Buffer): string {
  if (['fffe0000', '0000feff'].includes(head.toString('hex', 0, 4))) {
    throw new TaxelkitError('FILE_UNREADABLE', `Cannot read ${path}: it is UTF-32; save it as UTF-8`);
  }
  const [first, second] = head;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** A shell does not expand the tilde in `name:=~/file`, so we do. */
export function expandHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, () => homedir());
}

/** Streams a text file in UTF-8 or UTF-16, without its byte-order mark. */
export async function* readTextChunks(path: string): AsyncGenerator<string, void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    for await (const bytes of createReadStream(expandHome(path)) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(detectEncoding(path, bytes));
      yield decoder.decode(bytes, { stream: true });
    }
  } catch (cause) {
    if (cause instanceof TaxelkitError) throw cause;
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
