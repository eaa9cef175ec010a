import { expect, test } from 'vitest';
import { nextInstalment } from '../../src/field/screens/route/instalments.ts';

// A letter is a row.
test.each([
  ['a new list draws all in sight', 'cdefghij', 'abkl', undefined, 'cdefghij'],
  ['its spare rows follow', 'cdefghij', 'abkl', 'cdefghij', 'abcdefghijkl'],
  ['a short scroll is drawn whole', 'defghijk', 'bclm', 'abcdefghijkl', 'bcdefghijklm'],
  ['a jump starts from the top', 'opqrstuv', 'mnwx', 'abcdefghijkl', 'opqrs'],
  ['and goes on, those in sight first', 'opqrstuv', 'mnwx', 'opqrs', 'mnopqrstuv'],
  ['a search keeps the rows that it shares', 'amnopqrl', '', 'abcdefghijkl', 'almnopq'],
  ['nothing found', '', '', 'abc', ''],
])('%s', (_, inSight, spare, onPage, drawn) => {
  const next = nextInstalment([...inSight], [...spare], onPage && new Set(onPage));
  expect([...next].sort().join('')).toBe(drawn);
});
