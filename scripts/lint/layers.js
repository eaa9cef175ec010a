// The order of the source's folders. Each may import only from those on the lines above its own.
import { relative, sep } from 'node:path';
import { onEachImport } from './imports.js';

const SOURCE = [
  ['core'],
  ['tariffs'],
  ['billing'],
  ['reading'],
  ['accounts'],
  ['protocol'],
  ['index.ts'],
  ['ui'],
  ['field', 'console', 'office'],
  ['cli'],
];

const OFFICE = [
  ['db'],
  ['audit'],
  ['master-data'],
  ['supply-points'],
  ['access'],
  ['accounts'],
  ['work-orders'],
  ['formats'],
  ['sync'],
  ['imports'],
  ['upgrade'],
  ['review'],
  ['trail'],
  ['routes'],
  ['rates'],
  ['batches'],
  ['debit'],
  ['customers'],
  ['reports'],
  ['exports'],
  ['dashboard'],
  ['demo'],
  ['backup'],
  ['jobs'],
  ['api'],
];

const ORDERS = { 'src/': SOURCE, 'src/office/': OFFICE };

/** Where a file stands in one order. Its level is -1 if its folder is not listed. */
function placeIn(parent, path) {
  if (!path.startsWith(parent)) return undefined;
  const [name] = path.slice(parent.length).split('/');
  const level = ORDERS[parent].findIndex((names) => names.includes(name));
  return { folder: parent + name, level };
}

export const layers = {
  meta: {
    type: 'problem',
    messages: {
      unlisted: '{{folder}} has no place in the order. Give it one in scripts/lint/layers.js.',
      order: '{{from}} may not import {{to}}: see the order in scripts/lint/layers.js.',
    },
  },
  create(context) {
    const inProject = (file) => relative(context.cwd, file).replaceAll(sep, '/');
    const own = inProject(context.filename);
    const parents = Object.keys(ORDERS).filter((parent) => own.startsWith(parent));
    return {
      Program() {
        for (const { folder, level } of parents.map((parent) => placeIn(parent, own))) {
          if (level >= 0) continue;
          context.report({ loc: { line: 1, column: 0 }, messageId: 'unlisted', data: { folder } });
        }
      },
      ...onEachImport(context, (node, target) => {
        for (const parent of parents) {
          const from = placeIn(parent, own);
          const to = placeIn(parent, inProject(target));
          if (!to || from.level < 0 || to.folder === from.folder || to.level < from.level) continue;
          context.report({ node, messageId: 'order', data: { from: from.folder, to: to.folder } });
        }
      }),
    };
  },
};
