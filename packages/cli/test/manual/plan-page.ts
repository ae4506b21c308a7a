// Finds a page's examples, and decides for each whether it runs or why it does not.
import { linesOf, settingsOf, wordsOf } from './command-line.js';
import { COMMANDS, NODES } from './known-commands.js';
import { elementsOf } from './markdown.js';
import { reasonForOtherProgram } from './other-programs.js';

/** Written above a block that no rule could judge, such as one that needs the reader's own file. */
const SKIP_COMMENT = /^<!-- not run: (.+) -->$/;
/** Written where the reader works in the browser. It names the program in this folder that does the same. */
const READER_COMMENT = /^<!-- the reader: ([a-z-]+) -->$/;
/** Written above a module that the reader saves, and that later commands load. */
const SAVE_COMMENT = /^<!-- saved as: ([\w-]+\.js) -->$/;
const SHELL_LANGUAGES = ['sh', 'bash', 'shell', 'console'];
const LOOPBACK_ADDRESS = /^(?:tcp:\/\/)?(?:127\.0\.0\.1|localhost):(\d+)$/;
const ALLOWED_IMPORT = /^(@?taxelkit\/.+|roslib|zod|node:(events|fs|fs\/promises|os|path|timers\/promises))$/;

const loopbackPortOf = (address) => LOOPBACK_ADDRESS.exec(address)?.[1];

/** The program and its arguments, if the line starts one of ours. */
function ownCommand(line) {
  const words = wordsOf(line);
  if (words[0] === 'npm' && words[1] === 'start')
    return ['taxelkit', 'demo', ...words.slice(2).filter((word) => word !== '--')];
  const command = words[0] === 'npx' ? words.slice(1) : words;
  if (command[0] === 'taxelkit' || Object.hasOwn(NODES, command[0])) return command;
  if (/\btaxelkit [a-z]/.test(line.replace(/(^|\s)#.*/, '')))
    throw new Error('taxelkit must be the first command on its line');
  return undefined;
}

function describeCommand([program, ...words]) {
  if (['--help', '--version'].some((flag) => words.includes(flag))) return {};
  const [name, ...rest] = program === 'taxelkit' ? words : ['run', program, ...words];
  if (!Object.hasOwn(COMMANDS, name)) throw new Error(`${name} is not on the allow-list`);
  const firstOption = rest.findIndex((word) => word.startsWith('-'));
  const operands = firstOption === -1 ? rest : rest.slice(0, firstOption);
  return COMMANDS[name]({ operands, ...settingsOf(rest) });
}

function reasonToSkip({ listens = [], reaches = [], skip }, servedPorts) {
  const exposed = listens.find((address) => loopbackPortOf(address) === undefined);
  if (exposed !== undefined) return `it listens on ${exposed}, beyond loopback`;
  const simulatedPorts = [...servedPorts, ...listens.map(loopbackPortOf)];
  const real = reaches.find((link) => link !== 'sim' && !simulatedPorts.includes(loopbackPortOf(link)));
  if (real !== undefined) return `it reaches ${real}, which this page does not simulate`;
  return skip;
}

function planCommand(line, earlierOnPage) {
  const command = ownCommand(line);
  if (command === undefined) return { text: line, skip: reasonForOtherProgram(wordsOf(line)) };
  const text = command.join(' ');
  const needs = describeCommand(command);
  const servers = earlierOnPage.filter(({ ready }) => ready !== undefined);
  const servedPorts = servers.flatMap(({ ports }) => ports);
  const skip = reasonToSkip(needs, servedPorts);
  if (skip !== undefined) return { text, skip };
  if (/[$;`]|&&/.test(text)) throw new Error('it needs a shell');
  if (needs.ready?.length === 0)
    throw new Error('it never says that it is ready, so give it --echo or --web');
  return { text, command, ready: needs.ready, ports: (needs.listens ?? []).map(loopbackPortOf) };
}

function planShellBlock(block, earlierOnPage) {
  const steps = [];
  const commandLines = linesOf(block).filter((line) => wordsOf(line).length > 0);
  for (const line of commandLines) {
    try {
      steps.push(planCommand(line, [...earlierOnPage, ...steps]));
    } catch (error) {
      throw new Error(`Cannot judge "${line}": ${error.message}`, { cause: error });
    }
  }
  return steps;
}

function planProgram(source) {
  const imports = [...source.matchAll(/(?:from |import |import\()'([^']+)'/g)].map(([, name]) => name);
  const unknown = imports.find((name) => !ALLOWED_IMPORT.test(name));
  if (unknown !== undefined) throw new Error(`Cannot judge a program that imports ${unknown}`);
  return { text: `the program that imports ${imports.join(', ')}`, source, ports: [] };
}

function planBlock({ lang, value }, earlierOnPage) {
  const [firstLine] = value.split('\n');
  if (SHELL_LANGUAGES.includes(lang)) return planShellBlock(value, earlierOnPage);
  if (lang === 'python') return [{ text: firstLine, skip: 'it needs ROS or a Python package' }];
  if (lang === 'ts' || lang === 'js') {
    const isWhole = /^import /m.test(value);
    return [isWhole ? planProgram(value) : { text: firstLine, skip: 'it is only part of a program' }];
  }
  if (/^(npx|npm|ros2) /m.test(value) && !lang)
    throw new Error(`Cannot judge "${firstLine}": mark its block as sh`);
  return [];
}

/**
 * The page's steps in reading order. Each has its `text`, and either the reason to `skip` it, a `command`, the `source` of a
 * program, which is only saved if it has `saveAs`, or the name of a `reader`'s program. An example that cannot be judged is an error, so none is passed over in silence.
 */
export async function planPage(markdown) {
  const elements = await elementsOf(markdown);
  const steps = [];
  elements.forEach((element, index) => {
    const reader = READER_COMMENT.exec(element.value ?? '')?.[1];
    if (reader !== undefined) steps.push({ text: element.value, reader, ports: [] });
    if (element.type !== 'code') return;
    const writtenReason = SKIP_COMMENT.exec(elements[index - 1].value ?? '')?.[1];
    const saveAs = SAVE_COMMENT.exec(elements[index - 1].value ?? '')?.[1];
    if (saveAs !== undefined) steps.push({ ...planProgram(element.value), saveAs });
    else if (writtenReason === undefined) steps.push(...planBlock(element, steps));
    else steps.push({ text: element.value, skip: writtenReason });
  });
  return steps;
}
