// Keeps the manual's parameter tables equal to the schemas. UPDATE_MANUAL=1 rewrites them; then run `npm run format`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeParameters } from '@taxelkit/ros-runtime/internal';
import { repositoryRoot } from '@taxelkit/testing';
import { loadExecutables } from './executables.js';

const TABLE = /(<!-- parameters: (\S+) -->\n\n)((?:\|.*\n)+\n)?/g;
const LIVE_SECTION = 'commands.md#changing-parameters-while-running';
const docs = join(repositoryRoot, 'docs');
const pages = readdirSync(docs).filter(
  (name) => name.endsWith('.md') && readFileSync(join(docs, name), 'utf8').match(TABLE),
);

function tableFor({ parameters }) {
  const rows = describeParameters(parameters).map(
    ({ name, defaultValue, isRequired, allowed, description, isLive }) => {
      const initial = isRequired
        ? 'required'
        : defaultValue === undefined
          ? 'unset'
          : `\`${JSON.stringify(defaultValue)}\``;
      const mark = isLive ? ` ([live](${LIVE_SECTION}))` : '';
      return `| \`${name}\`${mark} | ${initial} | ${allowed} | ${description} |\n`;
    },
  );
  return `| Parameter | Default | Takes | Meaning |\n| --- | --- | --- | --- |\n${rows.join('')}\n`;
}

const withoutLayout = (text) => text.replaceAll('\\', '').replace(/ +/g, ' ').replace(/-{3,}/g, '---');

it.each(pages)('docs/%s lists the parameters as they are', async (page) => {
  const nodes = new Map((await loadExecutables()).map((node) => [node.executable, node]));
  const written = readFileSync(join(docs, page), 'utf8');
  const expected = written.replace(
    TABLE,
    (_table, marker, executable) => marker + tableFor(nodes.get(executable)),
  );
  if (process.env.UPDATE_MANUAL) writeFileSync(join(docs, page), expected);
  expect(withoutLayout(readFileSync(join(docs, page), 'utf8'))).toBe(withoutLayout(expected));
});
