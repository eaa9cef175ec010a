import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import {
  countUnsent,
  entriesAt,
  markSent,
  saveVisit,
  waitingSeqs,
} from '../../src/field/store/journal.ts';
import { REAL_WORLD, Store } from '../../src/field/store/store.ts';

const newStore = () => new Store(REAL_WORLD, REAL_WORLD.newId());
const save = (store, id, ...photos) =>
  saveVisit(store, {
    route: '01',
    visit: { id, point: id, kind: 'note' },
    summary: { id },
    photos: photos.map((photo) => ({ id: photo, jpeg: '' })),
  });
const waiting = async (store, lane) => entriesAt(store, await waitingSeqs(store, lane));
const waitingIds = async (store, lane) => (await waiting(store, lane)).map(({ id }) => id);
const storedSummaries = (store) => store.read(['cards'], (tx) => tx.objectStore('cards').count());

test('the outbox gives its own entries, past photos and visits already sent', async () => {
  const store = newStore();
  await save(store, 'a');
  await save(store, 'b', 'b1', 'b2');
  for (const id of ['c', 'd', 'e']) await save(store, id);
  await save(store, 'f', 'f1');
  await markSent(store, [(await waiting(store, 'visit'))[3]], 1);

  expect(await waitingIds(store, 'visit')).toEqual(['a', 'b', 'c', 'e', 'f']);
  expect(await waitingIds(store, 'photo')).toEqual(['b1', 'b2', 'f1']);
  expect(await entriesAt(store, [])).toEqual([]);
});

test('a save with one write that fails names the cause, and stores no part of itself', async () => {
  const store = newStore();
  await save(store, 'a');
  // The summary's write is the last, and is made to collide with the one that is stored.
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(function (value) {
    return this.add(value, ['01', 'a']);
  });
  await expect(save(store, 'b', 'photo')).rejects.toMatchObject({ name: 'ConstraintError' });
  expect(await waitingIds(store, 'photo')).toEqual([]);
  expect(await waitingIds(store, 'visit')).toEqual(['a']);
  expect(await storedSummaries(store)).toBe(1);
});

test('visits that could not all be marked as sent all stay in the outbox', async () => {
  const store = newStore();
  for (const id of ['a', 'b']) await save(store, id);
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put')
    .mockImplementationOnce(put)
    .mockImplementationOnce(() => {
      throw new DOMException('full', 'QuotaExceededError');
    });

  const marking = markSent(store, await waiting(store, 'visit'), 1);
  await expect(marking).rejects.toMatchObject({ name: 'QuotaExceededError' });
  expect((await countUnsent(store)).visits).toBe(2);
});
