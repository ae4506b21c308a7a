import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';
import { elementsOf, MARKDOWN_FILES, readPage, textOf } from '../../test/manual/markdown.js';

/** The headings' anchors as GitHub makes them, with a number behind a heading that repeats. */
async function readAnchors(path) {
  const elements = await elementsOf(readPage(path));
  const anchors = new Set();
  for (const heading of elements.filter(({ type }) => type === 'heading')) {
    const plainWords = textOf(heading).replace(/[^\p{L}\p{N}_ -]/gu, '');
    const slug = plainWords.toLowerCase().replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

const anchorsByPath = new Map();

function anchorsOf(path) {
  if (!anchorsByPath.has(path)) anchorsByPath.set(path, readAnchors(path));
  return anchorsByPath.get(path);
}

async function brokenLinks(path, text = readPage(path)) {
  const elements = await elementsOf(text);
  const relativeUrls = elements.map(({ url }) => url).filter((url) => url && !/^[a-z]+:/.test(url));
  const broken = [];
  for (const url of relativeUrls) {
    const [file, anchor] = decodeURI(url).split('#');
    const target = file === '' ? path : join(dirname(path), file);
    if (!existsSync(join(repositoryRoot, target))) {
      broken.push(url);
    } else if (anchor !== undefined && target.endsWith('.md')) {
      const anchors = await anchorsOf(target);
      if (!anchors.has(anchor)) broken.push(url);
    }
  }
  return broken;
}

it.each(MARKDOWN_FILES)('%s links only to files and headings that exist', async (path) => {
  expect(await brokenLinks(path)).toEqual([]);
});

it('notices a missing page, picture or heading', async () => {
  const text = '[a](absent.md) ![b](absent.png) [c](commands.md#absent) [d](#absent) [e](#back-ends)';
  expect(await brokenLinks('docs/commands.md', text)).toEqual([
    'absent.md',
    'absent.png',
    'commands.md#absent',
    '#absent',
  ]);
});

it.each(MARKDOWN_FILES.filter((path) => /^packages\/[^/]+\/README/.test(path)))(
  '%s links to the manual',
  (path) => {
    expect(readPage(path)).toContain('](../../docs/');
  },
);
