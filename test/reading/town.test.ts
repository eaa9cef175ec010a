/** @module-tag slow */
// A made-up town, read honestly for two years. Its figures are model-made, from the seeds below.
import { expect, test } from 'vitest';
import { dayIn, monthOfYear, monthsFrom } from '../../src/core/calendar.ts';
import { ledgerOf } from '../../src/reading/ledger/ledger.ts';
import { assess } from '../../src/reading/review/assess.ts';
import { DEFAULT_THRESHOLDS } from '../../src/reading/review/unusual-usage.ts';
import { Chance } from '../simulation/chance.ts';
import { contractNamed, dials, fact, opening, reading } from '../support/facts.ts';

/** Percent of an average month, January first: hot water alone, and heating in the north. */
const SEASONS = {
  water: [145, 140, 128, 108, 88, 72, 62, 55, 62, 82, 112, 146],
  heating: [215, 195, 165, 105, 55, 28, 22, 20, 28, 68, 125, 185],
};

function household(random) {
  return {
    size: 8 + 60 * random() * random(),
    season: random() < 0.35 ? SEASONS.heating : SEASONS.water,
  };
}

/** Returns each reading with the facts before it. Half the houses start with no history at all. */
function* livesOfHouse(random) {
  let [tenant, contract, dial] = [household(random), 'first', 100];
  const usageIn = (month) => {
    const holiday = random() < 0.06 ? random() * 0.3 : 1;
    const guests = random() < 0.04 ? 1.5 : 1;
    return Math.round(
      (tenant.size *
        tenant.season[monthOfYear(month) - 1] *
        (0.75 + random() / 2) *
        holiday *
        guests) /
        100,
    );
  };
  const facts = [opening()];
  if (random() < 0.5) {
    facts.push(
      fact('past-usage', '2026-09-18', {
        contract,
        usage: { '2026-09': String(usageIn('2026-09')) },
      }),
    );
  }

  for (const month of monthsFrom('2026-10', 24)) {
    let share = 1;
    if (random() < 0.02) {
      const day = 1 + Math.floor(random() * 16);
      [tenant, contract, share] = [household(random), `from-${month}`, (19 - day) / 30];
      facts.push(
        fact('move-in', dayIn(month, day), {
          dials: dials(dial),
          newContract: contractNamed(contract),
        }),
      );
    }
    dial += Math.round(usageIn(month) * share);
    const visit = reading(dayIn(month, 17 + Math.floor(random() * 3)), dial, { contract });
    yield { facts: [...facts], visit };
    facts.push(visit);
  }
}

test('fewer than 1 honest reading in 50 is held, and a wrong thousand always is', () => {
  const chance = new Chance(20261218);
  const random = () => chance.next();
  const limits = { ...DEFAULT_THRESHOLDS, planUsage: { 'tatebayashi-tsutsuji-1': '50' } };
  const count = { readings: 0, held: 0, heldInFirstYear: 0, missed: 0 };

  for (let house = 0; house < 120; house += 1) {
    const accepts = [];
    for (const { facts, visit } of livesOfHouse(random)) {
      const ledger = ledgerOf([...facts, fact('decision', visit.date, { by: 'clerk', accepts })]);
      const doubtsOn = (candidate) =>
        assess(ledger, candidate, { arrivedOn: visit.date, limits }).doubts;
      const doubts = doubtsOn(visit);
      const misread = { ...visit, dials: dials(Number(visit.dials[0].value) + 1000) };
      if (doubtsOn(misread).length === 0) count.missed += 1;
      accepts.push(...doubts.map(({ key }) => key));
      count.readings += 1;
      count.held += doubts.length;
      if (visit.date < '2027-10') count.heldInFirstYear += doubts.length;
    }
  }

  expect(count.missed).toBe(0);
  expect(count.held * 50).toBeLessThan(count.readings);
  expect(count.heldInFirstYear * 50).toBeLessThan(count.readings / 2);
});
