import { runInThisContext } from 'node:vm';

/** Node's own `require`, for packages whose module format jest's loader cannot follow. */
export const nativeRequire = (runInThisContext('process') as NodeJS.Process)
  .getBuiltinModule('node:module')
  .createRequire(import.meta.url);
