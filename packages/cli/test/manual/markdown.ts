// Reads Markdown with the parser that formats it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nativeRequire, repositoryRoot } from '@taxelkit/testing';

const { parsers } = nativeRequire('prettier/plugins/markdown');

const NOT_WRITTEN_BY_HAND = ['node_modules', 'dist', 'generated', 'test-results'];

function markdownBelow(folder) {
  return readdirSync(join(repositoryRoot, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return NOT_WRITTEN_BY_HAND.includes(entry.name) ? [] : markdownBelow(path);
    return path.endsWith('.md') ? [path] : [];
  });
}

/** Paths from the repository's root. */
export const MANUAL_PAGES = ['README.md', ...markdownBelow('docs')];
export const MARKDOWN_FILES = [...MANUAL_PAGES, ...['packages', 'tools'].flatMap(markdownBelow)];

export const readPage = (path) => readFileSync(join(repositoryRoot, path), 'utf8');

const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];

/** Every element of the text, in reading order. */
export async function elementsOf(text) {
  const tree = await parsers.markdown.parse(text, {});
  return flatten(tree);
}

export function textOf(element) {
  return flatten(element)
    .map(({ value }) => value ?? '')
    .join('');
}
