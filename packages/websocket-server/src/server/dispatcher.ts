import { describeError } from '@taxelkit/foundation/internal';
import { parseJson } from '@taxelkit/ros-runtime';
import type { z } from 'zod';
import type { Client } from './client.js';

export type Handler<Message> = (message: Message, client: Client) => unknown;

export interface HandlerOptions {
  /** Also take Python's `NaN` and infinities, and give an integer beyond 2^53 as a bigint. */
  hasExactNumbers?: boolean;
}

/** Takes all the messages of one client that chose a subprotocol. */
export interface Conversation {
  onJson(json: unknown): void;
  onBinary(data: Buffer): void;
  /** Tells the client why its message was not read. */
  refuse(reason: string): void;
}

/** Gives undefined unless the message is for it. */
type Route = (text: string, client: Client) => { result: unknown } | undefined;

/** Counts brackets outside strings. It runs before parsing, because deep values overflow the stack of what reads them. */
function isNestedDeeper(json: string, maxDepth: number): boolean {
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < json.length && depth <= maxDepth; index++) {
    const character = json[index];
    // A backslash escapes the next character, which may be a quote.
    if (isInString && character === '\\') index += 1;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (character === '{' || character === '[') depth += 1;
    else if (character === '}' || character === ']') depth -= 1;
  }
  return depth > maxDepth;
}

/** Undefined for text that is not JSON. */
function tryParsing(text: string, hasExactNumbers: boolean): unknown {
  try {
    return hasExactNumbers ? parseJson(text) : JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Gives each incoming text to the first handler whose schema it fits, and echoes what none takes. */
export class Dispatcher {
  readonly #routes: Route[] = [];
  readonly #maxJsonDepth: number;
  readonly #onTrouble: (text: string) => void;

  constructor(maxJsonDepth: number, onTrouble: (text: string) => void) {
    this.#maxJsonDepth = maxJsonDepth;
    this.#onTrouble = onTrouble;
  }

  add<Message>(
    schema: z.ZodType<Message>,
    handler: Handler<Message>,
    { hasExactNumbers = false }: HandlerOptions,
  ): void {
    this.#routes.push((text, client) => {
      const json = tryParsing(text, hasExactNumbers);
      if (json === undefined) return undefined;
      const parsed = schema.safeParse(json);
      return parsed.success ? { result: handler(parsed.data, client) } : undefined;
    });
  }

  dispatch(data: Buffer, isBinary: boolean, client: Client): void {
    const refuse = (reason: string): void => client.sendJson({ op: 'status', level: 'error', msg: reason });
    if (isBinary) {
      refuse('Binary messages are not supported; send text');
      return;
    }
    const text = this.#readText(data, refuse);
    if (text === undefined) return;
    try {
      const taken = this.#route(text, client);
      if (taken === undefined) client.send(data, false);
      else Promise.resolve(taken.result).catch((error: unknown) => this.#fail(error, refuse));
    } catch (error) {
      this.#fail(error, refuse);
    }
  }

  /** For a client that chose a subprotocol. Nothing is echoed to it, and no handler sees its messages. */
  dispatchTo(conversation: Conversation, data: Buffer, isBinary: boolean): void {
    const refuse = (reason: string): void => conversation.refuse(reason);
    try {
      if (isBinary) {
        conversation.onBinary(data);
        return;
      }
      const text = this.#readText(data, refuse);
      if (text === undefined) return;
      const json = tryParsing(text, false);
      if (json === undefined) refuse('A text message must be JSON');
      else conversation.onJson(json);
    } catch (error) {
      this.#fail(error, refuse);
    }
  }

  /** Undefined if the text was refused. */
  #readText(data: Buffer, refuse: Conversation['refuse']): string | undefined {
    const text = data.toString();
    const isTooDeep = /^\s*[{[]/.test(text) && isNestedDeeper(text, this.#maxJsonDepth);
    if (!isTooDeep) return text;
    refuse(`The JSON is nested deeper than the limit of ${this.#maxJsonDepth}`);
    return undefined;
  }

  #fail(error: unknown, refuse: Conversation['refuse']): void {
    this.#onTrouble(`A handler failed: ${describeError(error)}`);
    refuse('The server could not handle this message');
  }

  #route(text: string, client: Client): { result: unknown } | undefined {
    for (const route of this.#routes) {
      const taken = route(text, client);
      if (taken !== undefined) return taken;
    }
    return undefined;
  }
}
