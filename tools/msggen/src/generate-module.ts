import {
  composeDefinition,
  parseDefinition,
  splitInterface,
  splitTypeName,
} from '@taxelkit/ros-interfaces/internal';
import { dataFields, fieldCode, literalCode } from './field-code.js';
import { standardSource, type InterfaceSources } from './interface-sources.js';

class ModuleWriter {
  readonly #sources: InterfaceSources;
  readonly #declarations = new Map<string, string>();
  readonly #standardImports = new Set<string>();

  constructor(sources: InterfaceSources) {
    this.#sources = sources;
  }

  addMessage(identifier: string, typeName: string, source: string): void {
    const definition = composeDefinition(
      typeName,
      source,
      (name) => this.#sources.get(name) ?? standardSource(name),
    );
    const [message = { definitions: [] }] = parseDefinition(typeName, definition);
    const fields = dataFields(message).map((field) => ({ name: field.name, ...fieldCode(field) }));
    const constants = message.definitions.filter((field) => field.isConstant === true);
    for (const { isComplex, type } of message.definitions) {
      if (isComplex === true && !this.#sources.has(type)) this.#standardImports.add(splitTypeName(type).name);
    }
    this.#declare(identifier, [
      `export interface ${identifier} {`,
      ...fields.map(({ name, type }) => `  ${name}: ${type};`),
      '}',
      `export const ${identifier} = {`,
      `  typeName: ${literalCode(typeName)},`,
      `  definition: ${literalCode(definition)} as string,`,
      `  defaults: (): ${identifier} => ({`,
      ...fields.map(({ name, initial }) => `    ${name}: ${initial},`),
      '  }),',
      ...constants.map(({ name, value }) => `  ${name}: ${literalCode(value)},`),
      `} as const satisfies MessageType<${identifier}> & Record<string, unknown>;`,
    ]);
  }

  addServiceOrAction(identifier: string, typeName: string, kind: 'srv' | 'action', source: string): void {
    const parts = splitInterface(kind, source);
    for (const { part, source: text } of parts)
      this.addMessage(identifier + part, `${typeName}_${part}`, text);
    const partTypes = parts.map(({ part }) => identifier + part).join(', ');
    this.#declare(identifier, [
      `export const ${identifier}: ${kind === 'srv' ? 'ServiceType' : 'ActionType'}<${partTypes}> = {`,
      `  typeName: ${literalCode(typeName)},`,
      ...parts.map(({ part }) => `  ${part.toLowerCase()}: ${identifier}${part},`),
      '};',
    ]);
  }

  toString(): string {
    const standard = [...this.#standardImports].sort().join(', ');
    return [
      '// Generated from interface files by tools/msggen. Edit those, not this.',
      "import type { ActionType, MessageType, ServiceType, Time } from '@taxelkit/ros-interfaces';",
      standard === '' ? '' : `import { ${standard} } from '@taxelkit/standard-msgs';\n`,
      ...this.#declarations.values(),
    ].join('\n');
  }

  #declare(identifier: string, lines: string[]): void {
    if (this.#declarations.has(identifier)) throw new Error(`another interface is also named ${identifier}`);
    this.#declarations.set(identifier, `${lines.join('\n')}\n`);
  }
}

/** An action that is named like a message of its package, as GripperCommand is, gets "Action" after its name. */
function identifierOf(typeName: string, sources: InterfaceSources): string {
  const { rosPackage, kind, name } = splitTypeName(typeName);
  const isNameTaken = kind === 'action' && sources.has(`${rosPackage}/msg/${name}`);
  return isNameTaken ? `${name}Action` : name;
}

/** One TypeScript module with each interface's type, defaults, constants and full definition text. */
export function generateModule(sources: InterfaceSources): string {
  const writer = new ModuleWriter(sources);
  for (const [typeName, source] of sources) {
    try {
      const { kind } = splitTypeName(typeName);
      const identifier = identifierOf(typeName, sources);
      if (kind === 'msg') writer.addMessage(identifier, typeName, source);
      else writer.addServiceOrAction(identifier, typeName, kind, source);
    } catch (cause) {
      throw new Error(`${typeName}: ${(cause as Error).message}`, { cause });
    }
  }
  return writer.toString();
}
