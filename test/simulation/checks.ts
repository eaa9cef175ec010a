import assert from 'node:assert/strict';
import { sum } from '../../src/core/decimal.ts';
import { readRoutes } from '../../src/field/store/routes.ts';
import { readStop } from '../../src/field/store/stops.ts';
import { listDevices } from '../../src/office/access/devices.ts';
import { loadMasterData } from '../../src/office/master-data/store.ts';
import { readPoint } from '../../src/office/supply-points/read.ts';
import { billOf, isBill } from '../../src/reading/ledger/bills.ts';
import { ledgerOf } from '../../src/reading/ledger/ledger.ts';
import { review } from '../../src/reading/review/reviewed.ts';
import { inWalkingOrder } from '../../src/reading/route/stop-state.ts';
import { FULL_TURN, ROUTES } from './town.ts';

/** Cash that is posted, and that a clerk is asked to look at. */
const CASH_NOTICE = /(It|payment|cancellation) is posted/;

const plain = (value) => JSON.parse(JSON.stringify(value));

/** The office adds only its objection to a visit. */
function asSent({ body }) {
  const { setAside, ...visit } = JSON.parse(body);
  return visit;
}

/** Holds at every moment, not only after healing. */
export async function checkAcknowledgements({ everReceived }, tablet) {
  for (const { id, waiting } of await tablet.journal()) {
    assert(
      waiting || everReceived.has(id),
      `${tablet.name} took ${id} out of its outbox, but the office never had it`,
    );
  }
}

export async function checkEachVisitOnce({ office, saved, savedPhotos, tablets }) {
  for (const tablet of tablets) {
    const unsent = (await tablet.journal()).filter(({ waiting }) => waiting);
    assert.equal(unsent.length, 0, `${tablet.name} still has unsent visits after healing`);
  }
  const [facts, receipts, photos] = await Promise.all(
    ['facts', 'receipts', 'photos'].map((table) => office.rows(table)),
  );
  for (const visit of saved) {
    const copies = facts.filter(({ id }) => id === visit.id).map(asSent);
    assert.deepEqual(copies, [plain(visit)], `visit ${visit.id} is not at the office exactly once`);
  }
  for (const { id } of savedPhotos) {
    assert(
      photos.some((photo) => photo.id === id),
      `photo ${id} is not at the office`,
    );
  }
  assert.deepEqual(
    receipts.filter(({ problem }) => problem && !CASH_NOTICE.test(problem)),
    [],
    'the office took a repeat for a conflict',
  );
}

export async function checkTabletsAgree({ office, tablets }) {
  const points = await office.rows('points');
  const devices = await listDevices(office.office.db);
  for (const tablet of tablets) {
    const routes = await readRoutes(tablet.store);
    const assigned = devices.find(({ name }) => name === tablet.name).routes ?? ROUTES;
    assert.deepEqual(
      routes.map(({ id }) => id),
      assigned,
      `${tablet.name} has the wrong routes`,
    );
    for (const { id: route, summaries } of routes) {
      const atOffice = points
        .filter((point) => point.route === route)
        .map(({ card: summary }) => JSON.parse(summary));
      assert.deepEqual(
        plain(summaries),
        atOffice.sort(inWalkingOrder),
        `${tablet.name} lists route ${route} differently`,
      );
      for (const { id } of summaries) {
        const [here, there] = [
          await readStop(tablet.store, route, id),
          await readPoint(office.office.db, id),
        ];
        assert.deepEqual(
          plain(ledgerOf(here.facts).periods),
          plain(ledgerOf(there.facts).periods),
          `${tablet.name} disagrees at ${id}`,
        );
      }
    }
  }
}

/** After a misreading past zero, the true figure shows as nearly a whole turn, and the reader saved that. */
function readerSawTurn({ closedBy, spans }) {
  const dials = closedBy.dials ?? [];
  return spans.some(
    ({ meter, previous, current }) =>
      current - previous > FULL_TURN / 2 &&
      dials.every((dial) => dial.meter !== meter || dial.after === previous),
  );
}

export async function checkGasAddsUp({ office, town, gasAt }, rates) {
  const { db } = office.office;
  const { limits } = await loadMasterData(office.office);
  for (const { id } of await office.rows('points')) {
    const { place, facts, issued } = await readPoint(db, id);
    const ledger = ledgerOf(facts);
    const settled = ledger.periods.slice(
      0,
      ledger.periods.findLastIndex(({ spans }) => spans.length > 0) + 1,
    );
    const accounted = sum(settled.map(({ usage }) => usage));
    const moved = gasAt.get(settled.at(-1)?.closedBy.id) ?? 0;
    // Readings that a wrong clock has put out of order are held or flagged, and can hide a whole turn of the dial.
    const mayHideTurn =
      town.houses.get(place.address).first > FULL_TURN / 2 &&
      settled.some((period) => period.held || !period.contract || readerSawTurn(period));
    const lost = mayHideTurn ? accounted.minus(moved).modulo(FULL_TURN) : accounted.minus(moved);
    assert(
      lost.isZero(),
      `${place.address}: the periods have ${accounted} m³, and the dial moved ${moved}`,
    );

    if (review(ledger, issued, limits).periods.some(({ held }) => held)) continue;
    const bills = ledger.periods.map((period) => billOf(ledger, period, rates)).filter(isBill);
    const totalOf = (amounts) => sum(amounts.map(({ early }) => early.total)).toFixed();
    assert.equal(
      totalOf(issued.lines),
      totalOf(bills),
      `${place.address}: the batches do not add up to the bills`,
    );
  }
}
