import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';
import type { Row } from '../report.js';

const COMPILER = join(repositoryRoot, 'node_modules/typescript/bin/tsc');
const PROJECT = join(repositoryRoot, 'packages/ros-runtime');

/** One TypeScript compiler at the bench's own priority. Each build ends by itself, so none outlasts a killed soak for long. */
export class CompilerLoad {
  readonly #outputFolder: string;
  #buildCount = 0;
  #failureCount = 0;

  constructor(outputFolder: string) {
    this.#outputFolder = outputFolder;
  }

  async buildOnce(): Promise<void> {
    const compilerArguments = [COMPILER, '--project', PROJECT, '--outDir', this.#outputFolder];
    const compiler = spawn(process.execPath, compilerArguments, { stdio: 'inherit', timeout: 300_000 });
    const [exitCode] = (await once(compiler, 'exit')) as [number | null];
    this.#buildCount += 1;
    if (exitCode !== 0) this.#failureCount += 1;
  }

  rows(): Row[] {
    return [
      {
        what: 'The compiler beside it',
        result: `${this.#buildCount} builds, ${this.#failureCount} failed`,
        target: { text: 'none failed', isMet: this.#buildCount > 0 && this.#failureCount === 0 },
      },
    ];
  }
}
