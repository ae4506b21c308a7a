import type { UserDevice } from './user-modules.js';

/** What a first look at the command line has shown. */
export interface Invocation {
  /** Those that followed `--ros-args`. */
  rosArguments: readonly string[];
  /** Those of `--device`. */
  userDevices: readonly UserDevice[];
  /** The command's name and what follows it, without the options' names. */
  words: readonly string[];
  wantsHelp: boolean;
}
