// Runs Nx with the given arguments, installing it first if need be.
import { runNx } from './checkout.js';

process.exitCode = runNx(process.argv.slice(2));
