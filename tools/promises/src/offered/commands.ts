// The commands are read from their help, as a user finds them.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repositoryRoot } from '@taxelkit/testing';

const TAXELKIT = join(repositoryRoot, 'bin/taxelkit.js');
/** A group of options may have a heading of its own. */
const OWN_OPTIONS = /^(?!Global Options).*:\n/;
const FLAG = /^(?:-\w, )?(--[\w-]+)/;
/** A text, a list or a number. A default that the help explains in words may be reworded. */
const DEFAULT = /default: (".*"|\[.*\]|[\d.]+)\)$/;

/** The entries of the help's sections that have such a heading, each as one line. */
function entriesUnder(heading: RegExp, help: string): string[] {
  const sections = help.split('\n\n').filter((section) => heading.test(section));
  const entries = sections.flatMap((section) => section.split(/\n {2}(?=\S)/).slice(1));
  return entries.map((entry) => entry.replace(/\s+/g, ' ').trim());
}

/** One line for the command `taxelkit WORDS`, for each of its flags and defaults, and likewise for the commands below it. */
export async function describeCommand(words: readonly string[]): Promise<string[]> {
  const { stdout: help } = await promisify(execFile)(process.execPath, [TAXELKIT, ...words, '--help']);
  const command = ['taxelkit', ...words].join(' ');
  const lines = [`${command} is a command`];
  for (const option of entriesUnder(OWN_OPTIONS, help)) {
    const flag = FLAG.exec(option)?.[1];
    const defaultText = DEFAULT.exec(option)?.[1];
    if (flag === undefined || flag === '--help') continue;
    lines.push(`${command} takes ${flag}`);
    if (defaultText !== undefined) lines.push(`${command} takes ${flag}, by default ${defaultText}`);
  }
  for (const entry of entriesUnder(/^Commands:/, help)) {
    const [name = ''] = entry.split(' ');
    if (name !== 'help') lines.push(...(await describeCommand([...words, name])));
  }
  return lines;
}
