import {
  composeDefinition,
  qualifyTypeName,
  splitSections,
  type MessageType,
  type ServiceType,
  type SourceLookup,
} from '@taxelkit/ros-interfaces';
import { codecFor } from '../messages/codec.js';

type InterfaceType = MessageType | ServiceType;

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
    return this.#find(name, 'msg', (typeName, source) => this.#describe(typeName, source));
  }

  service(name: string): ServiceType {
    return this.#find(name, 'srv', (typeName, source) => {
      const [request = '', response = ''] = splitSections(source);
      return {
        typeName,
        request: this.#describe(`${typeName}_Request`, request),
        response: this.#describe(`${typeName}_Response`, response),
      };
    });
  }

  #find<Type extends InterfaceType>(
    name: string,
    kind: 'msg' | 'srv',
    create: (typeName: string, source: string) => Type,
  ): Type {
    const typeName = qualifyTypeName(name, kind);
    if (!typeName.includes(`/${kind}/`)) throw new RangeError(`${typeName} is not a ${kind} type`);
    const type =
      (this.#types.get(typeName) as Type | undefined) ?? create(typeName, this.#readSource(typeName));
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
