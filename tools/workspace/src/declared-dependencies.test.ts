import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(__dirname, '../../..');

// In the workspace everything is installed side by side, so a missing entry shows only once a package is published.
it.each(readdirSync(join(root, 'packages')).filter((name) => name !== 'viewer'))(
  '%s declares exactly what it imports',
  (name) => {
    const folder = join(root, 'packages', name);
    const imported = readdirSync(join(folder, 'src'), { recursive: true })
      .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'))
      .flatMap((path) => [
        ...readFileSync(join(folder, 'src', path), 'utf8').matchAll(
          /(?:from |import |import\()'((?:@[\w-]+\/)?[\w-]+)['/]/g,
        ),
      ])
      .map(([, packageName]) => packageName);
    const { dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    expect(
      Object.keys(dependencies)
        .filter((dependency) => !dependency.startsWith('@types/'))
        .sort(),
    ).toEqual([...new Set(imported)].sort());
  },
);
