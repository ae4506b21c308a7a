import { UsageError } from '@taxelkit/foundation';

const TOKEN = '[A-Za-z_]\\w*';
const NODE_NAME = new RegExp(`^${TOKEN}$`);
const ABSOLUTE_NAME = new RegExp(`^(/${TOKEN})+$`);
/** What DDS leaves of its 255 characters after ROS's own prefixes. */
export const MAX_NAME_LENGTH = 247;

/** One `-r [node:]from:=to`. */
export interface RemapRule {
  nodeName: string | undefined;
  from: string;
  to: string;
}

function checked(name: string, pattern: RegExp, what: string): string {
  if (name.length <= MAX_NAME_LENGTH && pattern.test(name)) return name;
  throw new UsageError(
    'NAME_INVALID',
    `${JSON.stringify(name.slice(0, MAX_NAME_LENGTH))} is not a valid ${what}: ` +
      `each part takes letters, digits and underscores, and cannot start with a digit; the whole has at most ${MAX_NAME_LENGTH} characters`,
  );
}

/** A node's name and namespace after remapping, and how it resolves topic and service names. */
export class NodeNames {
  readonly name: string;
  readonly namespace: string;
  readonly fullName: string;
  readonly #prefix: string;
  readonly #remapped = new Map<string, string>();

  constructor(declaredName: string, rules: readonly RemapRule[]) {
    // As in rcl: the name is remapped first, other rules see the new name, and the first rule that matches wins.
    const rulesFor = (name: string): RemapRule[] =>
      rules.filter(({ nodeName }) => nodeName === undefined || nodeName === name);
    const renaming = rulesFor(declaredName).find(({ from }) => from === '__node' || from === '__name');
    this.name = checked(renaming?.to ?? declaredName, NODE_NAME, 'node name');

    const namespace = rulesFor(this.name).find(({ from }) => from === '__ns')?.to ?? '/';
    this.#prefix =
      namespace === '/' ? '' : checked(namespace.replace(/^\/?/, '/'), ABSOLUTE_NAME, 'namespace');
    this.namespace = this.#prefix || '/';
    this.fullName = `${this.#prefix}/${this.name}`;

    for (const { from, to } of rulesFor(this.name).toReversed()) {
      if (!from.startsWith('__')) this.#remapped.set(this.#expand(from), this.#expand(to));
    }
  }

  get loggerName(): string {
    return this.fullName.slice(1).replaceAll('/', '.');
  }

  /** Makes a relative or `~` name absolute, then applies the remapping. */
  resolve(name: string): string {
    const expanded = this.#expand(name);
    return this.#remapped.get(expanded) ?? expanded;
  }

  /** Whether a key of a parameter file means this node. `*` stands for one part of the name, `**` for any number. */
  matches(pattern: string): boolean {
    const parts = pattern.replace(/^\//, '').split('/');
    const wildcards: Partial<Record<string, string>> = { '*': '/\\w+', '**': '(/\\w+)*' };
    const source = parts.map((part) => wildcards[part] ?? `/${part.replace(/\W/g, '\\$&')}`).join('');
    return new RegExp(`^${source}$`).test(this.fullName);
  }

  #expand(name: string): string {
    const absolute = /^[/~]/.test(name)
      ? name.replace(/^~(?=\/|$)/, this.fullName)
      : `${this.#prefix}/${name}`;
    return checked(absolute, ABSOLUTE_NAME, 'topic or service name');
  }
}
