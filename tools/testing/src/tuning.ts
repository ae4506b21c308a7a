interface Caller {
  types: { service(typeName: string): unknown };
  callService(type: unknown, name: string, request: object): Promise<unknown>;
}

interface Tuning {
  /** Gives the reason for a refusal, or an empty text. */
  set(name: string, value: number): Promise<string>;
  /** Of a parameter that is a double; undefined while it is unset. */
  get(name: string): Promise<number | undefined>;
}

/** The code of rcl_interfaces/ParameterType. */
const DOUBLE = 3;

/** Reaches the numbers of a running node through its standard services. */
export function tuning(user: Caller, nodeName: string): Tuning {
  const call = (typeName: string, service: string, request: object): Promise<unknown> =>
    user.callService(user.types.service(`rcl_interfaces/srv/${typeName}`), `${nodeName}/${service}`, request);
  return {
    async set(name, value) {
      const parameters = [{ name, value: { type: DOUBLE, double_value: value } }];
      const response = await call('SetParametersAtomically', 'set_parameters_atomically', { parameters });
      return (response as { result: { reason: string } }).result.reason;
    },
    async get(name) {
      const response = await call('GetParameters', 'get_parameters', { names: [name] });
      const [value] = (response as { values: { type: number; double_value: number }[] }).values;
      return value?.type === DOUBLE ? value.double_value : undefined;
    },
  };
}
