import {
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Document,
} from 'yaml';
import type { z } from 'zod';
import { describeError, TaxelkitError } from './errors.js';
import { didYouMean } from './suggestions.js';
import { readTextFile } from './text-file.js';
import { mendTyping } from './yaml-typing.js';

const MAX_CHARACTERS = 1024 * 1024;

/** Keys and list positions, from the top of the file down. */
export type YamlPath = readonly PropertyKey[];

function holdsOnlyAnchors(node: unknown): boolean {
  if (!isNode(node) || isAlias(node)) return false;
  if (node.anchor !== undefined) return true;
  if (!isCollection(node)) return false;
  const values = node.items.map((item) => (isPair(item) ? item.value : item));
  const others = values.filter((value) => !holdsOnlyAnchors(value));
  return others.length < values.length && others.every(isScalar);
}

/** A YAML file that can say on which line a mistake is. Scalars stay text, and an empty value is null. */
export class YamlFile {
  readonly value: unknown;
  readonly #text: string;
  readonly #document: Document;
  readonly #lines = new LineCounter();

  static async read(path: string): Promise<YamlFile> {
    return new YamlFile(path, await readTextFile(path, MAX_CHARACTERS));
  }

  constructor(
    readonly name: string,
    text: string,
  ) {
    // Text copied from a web page comes with no-break spaces, which YAML would take for part of a key.
    this.#text = text.replaceAll('\u00a0', ' ');
    this.#document = parseDocument(this.#text, {
      schema: 'failsafe',
      customTags: ['null'],
      merge: true,
      prettyErrors: false,
      lineCounter: this.#lines,
    });
    const [mistake] = mendTyping(this.#document);
    if (mistake !== undefined) {
      const { line } = this.#lines.linePos(mistake.offset);
      throw new TaxelkitError('CONFIG_INVALID', `${name}:${line}: ${mistake.problem}`);
    }
    const [syntaxError] = this.#document.errors;
    if (syntaxError !== undefined) {
      const { line } = this.#lines.linePos(syntaxError.pos[0]);
      const excerpt = this.#text.split('\n')[line - 1]?.trim().slice(0, 80) ?? '';
      const problem =
        syntaxError.code === 'MULTIPLE_DOCS' ? 'A second document starts here' : syntaxError.message;
      throw new TaxelkitError('CONFIG_INVALID', `${name}:${line}: ${problem}, at "${excerpt}"`);
    }
    try {
      this.value = this.#document.toJS();
    } catch (cause) {
      throw new TaxelkitError('CONFIG_INVALID', `${name}: ${describeError(cause)}`, { cause });
    }
  }

  /** The value at `path`, checked against a schema. */
  parse<Value>(schema: z.ZodType<Value>, path: YamlPath = []): Value {
    const result = schema.safeParse(this.at(path));
    if (result.success) return result.data;
    const [issue] = result.error.issues;
    throw this.error([...path, ...(issue?.path ?? [])], issue?.message ?? 'invalid');
  }

  at(path: YamlPath): unknown {
    let value = this.value;
    for (const key of path) {
      if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
      value = (value as Record<PropertyKey, unknown>)[key];
    }
    return value;
  }

  /** One sentence for each key of the map at `path` that is not among the known ones. */
  describeUnknownKeys(path: YamlPath, knownKeys: readonly string[]): string[] {
    const map = this.at(path);
    if (typeof map !== 'object' || map === null || Array.isArray(map)) return [];
    return Object.keys(map)
      .filter((key) => !knownKeys.includes(key))
      .map((key) => `${this.locate([...path, key])}: unknown key, ignored.${didYouMean(key, knownKeys)}`);
  }

  /** Whether the value at `path` has an `&anchor` for use elsewhere in the file, or only gathers values that do. */
  isAnchorHolder(path: YamlPath): boolean {
    return holdsOnlyAnchors(this.#find(path).node);
  }

  /** The value at `path` as the file spells it. */
  sourceAt(path: YamlPath): string {
    const { node } = this.#find(path);
    const value = isAlias(node) ? node.resolve(this.#document) : node;
    return isNode(value) && value.range ? this.#text.slice(value.range[0], value.range[1]) : '';
  }

  error(path: YamlPath, problem: string): TaxelkitError {
    return new TaxelkitError('CONFIG_INVALID', `${this.locate(path)}: ${problem}`);
  }

  /** `file:line: key.path`, with the line of the deepest part of the path that exists. */
  locate(path: YamlPath): string {
    const { offset } = this.#find(path);
    const place = `${this.name}:${this.#lines.linePos(offset).line}`;
    return path.length === 0 ? place : `${place}: ${path.map(String).join('.')}`;
  }

  #find(path: YamlPath): { node: unknown; offset: number } {
    let node: unknown = this.#document.contents;
    let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(this.#document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && item.key.value === key)
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0] ?? offset;
    }
    return { node, offset };
  }
}
