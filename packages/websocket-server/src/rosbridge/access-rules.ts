import { TaxelkitError, UsageError } from '@taxelkit/foundation';

export type Action = 'subscribe' | 'publish' | 'call' | 'send a goal to';

/** Named as in rosbridge_suite. A list that is unset is not the same as an empty one, which allows nothing. */
export interface AccessSettings {
  read_only: boolean;
  topics_glob?: string[];
  topics_sub_glob?: string[];
  topics_pub_glob?: string[];
  services_glob?: string[];
  actions_glob?: string[];
}

type ListName = Exclude<keyof AccessSettings, 'read_only'>;

/** The last list of a writing action is the one that must name it beyond loopback. */
const LISTS: Readonly<Record<Action, ListName[]>> = {
  subscribe: ['topics_glob', 'topics_sub_glob'],
  publish: ['topics_glob', 'topics_pub_glob'],
  call: ['services_glob'],
  'send a goal to': ['actions_glob'],
};

/** Shell style over the whole name. As in rosbridge_suite, and unlike in glob libraries, `*` crosses slashes. */
function globToRegExp(glob: string): RegExp {
  const wildcards: Partial<Record<string, string>> = { '*': '.*', '?': '.' };
  const source = glob.replace(
    /\[!?[\w-]+\]|\W/g,
    (part) => wildcards[part] ?? (part.length > 1 ? part.replace('!', '^') : `\\${part}`),
  );
  try {
    return new RegExp(`^${/^[/*]/.test(glob) ? '' : '/'}${source}$`);
  } catch {
    throw new UsageError('PARAMETER_INVALID', `"${glob}" is not a pattern like /xela/* or /pad_[1-4]`);
  }
}

/** What clients may do, by resolved name. */
export class AccessRules {
  readonly #isReadOnly: boolean;
  readonly #lists = new Map<ListName, RegExp[]>();

  constructor(settings: AccessSettings, isLoopbackOnly: boolean) {
    this.#isReadOnly = settings.read_only;
    const unset: Partial<AccessSettings> = isLoopbackOnly
      ? {}
      : { topics_pub_glob: [], services_glob: [], actions_glob: [] };
    for (const list of Object.values(LISTS).flat()) {
      const globs = settings[list] ?? unset[list];
      if (globs !== undefined) this.#lists.set(list, globs.map(globToRegExp));
    }
  }

  allows(action: Action, name: string): boolean {
    return this.#objection(action, name) === undefined;
  }

  require(action: Action, name: string): void {
    const objection = this.#objection(action, name);
    if (objection !== undefined)
      throw new TaxelkitError('NOT_ALLOWED', `Not allowed to ${action} ${name}: ${objection}`);
  }

  #objection(action: Action, name: string): string | undefined {
    if (this.#isReadOnly && action !== 'subscribe') return 'the server is read_only';
    const list = LISTS[action].find(
      (candidate) => this.#lists.get(candidate)?.some((glob) => glob.test(name)) === false,
    );
    return list === undefined ? undefined : `it is not in ${list}`;
  }
}
