import {
  composeDefinition,
  qualifyTypeName,
  splitInterface,
  type ActionType,
  type InterfaceKind,
  type InterfaceType,
  type MessageType,
  type ServiceType,
  type SourceLookup,
} from '@taxelkit/ros-interfaces/internal';
import { codecFor } from '../messages/codec.js';

/** Finds types by name, for code that learns of them only while it runs. Both `pkg/Name` and `pkg/msg/Name` work. */
export class TypeRegistry {
  readonly #types = new Map<string, InterfaceType>();
  readonly #readSource: SourceLookup;

  /** `readSource` is asked for types that were never added, and throws if it does not have them either. */
  constructor(readSource: SourceLookup) {
    this.#readSource = readSource;
  }

  /** Nodes need not call this: each type that they use is added. */
  add(type: InterfaceType): void {
    if (!this.#types.has(type.typeName)) this.#types.set(type.typeName, type);
  }

  message(name: string): MessageType {
    return this.#find(name, 'msg') as MessageType;
  }

  service(name: string): ServiceType {
    return this.#find(name, 'srv') as ServiceType;
  }

  action(name: string): ActionType {
    return this.#find(name, 'action') as ActionType;
  }

  #read(typeName: string, kind: InterfaceKind): InterfaceType {
    const source = this.#readSource(typeName);
    if (kind === 'msg') return this.#describe(typeName, source);
    const parts = splitInterface(kind, source).map(({ part, source: text }) => [
      part.toLowerCase(),
      this.#describe(`${typeName}_${part}`, text),
    ]);
    return { typeName, ...Object.fromEntries(parts) } as ServiceType | ActionType;
  }

  #find(name: string, kind: InterfaceKind): InterfaceType {
    const typeName = qualifyTypeName(name, kind);
    if (!typeName.includes(`/${kind}/`)) throw new RangeError(`${typeName} is not a ${kind} type`);
    const type = this.#types.get(typeName) ?? this.#read(typeName, kind);
    this.add(type);
    return type;
  }

  #describe(typeName: string, source: string): MessageType {
    const type: MessageType = {
      typeName,
      definition: composeDefinition(typeName, source, this.#readSource),
      defaults: () => codecFor(type).decode(codecFor(type).encode({})),
    };
    return type;
  }
}
