export type InterfaceKind = 'msg' | 'srv' | 'action';

const TYPE_NAME = /^([a-z]\w*)\/(?:(msg|srv|action)\/)?([A-Z]\w*)$/;

/**
 * Reads `pkg/Name` or `pkg/kind/Name`.
 * @throws RangeError for anything else, so the parts are safe in a file path.
 */
export function splitTypeName(
  typeName: string,
  defaultKind: InterfaceKind = 'msg',
): { rosPackage: string; kind: InterfaceKind; name: string } {
  const [, rosPackage, kind = defaultKind, name] = TYPE_NAME.exec(typeName) ?? [];
  if (rosPackage === undefined || name === undefined) {
    throw new RangeError(`${JSON.stringify(typeName)} is not a type name like package/${defaultKind}/Name`);
  }
  return { rosPackage, kind: kind as InterfaceKind, name };
}

/** The three-part form of a type name. */
export function qualifyTypeName(typeName: string, defaultKind: InterfaceKind = 'msg'): string {
  const { rosPackage, kind, name } = splitTypeName(typeName, defaultKind);
  return `${rosPackage}/${kind}/${name}`;
}
