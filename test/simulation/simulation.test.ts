import { execFile } from 'node:child_process';
import { expect, test } from 'vitest';

function simulate(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, ['test/simulation/run.js', ...args], (_, out, err) =>
      resolve(out + err),
    );
  });
}

test('five further seeds lose and double nothing', { tags: ['slow'] }, async () => {
  const out = await simulate('--from', '300', '--seeds', '5');
  expect(out).toContain('\n5 of 5 seeds kept the promise');
});

test('300 seeds of faults lose and double nothing', { tags: ['long'] }, async () => {
  const out = await simulate('--seeds', '300');
  expect(out).toContain('\n300 of 300 seeds kept the promise');
  const counts = JSON.parse(out.split('\n')[0]);
  for (const fault of [
    'saved',
    'restored',
    'answerLost',
    'delayed',
    'officeFails',
    'full-disk',
    'crash-after-commit',
    'revoke',
    'paidInFull',
    'paidInPart',
    'cancelled',
    'closed',
    'counted',
    'cashUnsure',
    'typedAgain',
  ]) {
    expect(counts[fault], fault).toBeGreaterThan(50);
  }
  for (const rarity of ['failedAfterPublishing', 'lateFees', 'openedLate']) {
    expect(counts[rarity], rarity).toBeGreaterThan(5);
  }
});

test.each([
  ['acknowledgement', 'out of its outbox, but the office never had it'],
  ['duplicates', 'still has unsent visits after healing'],
  ['cash-lost', 'is not at the office exactly once'],
  ['cash-doubled', 'is not at the office exactly once'],
])('the break %s is caught, and the seed replays', { tags: ['long'] }, async (part, finding) => {
  const [, seed, message] = new RegExp(`seed (\\d+): (.*${finding})`).exec(
    await simulate('--break', part, '--seeds', '30'),
  );
  expect(await simulate('--break', part, '--seed', seed)).toContain(message);
});

test('in twenty towns, what is billed is what was used', { tags: ['slow'] }, async () => {
  const out = await simulate('--scenario', 'truth', '--from', '300', '--seeds', '20');
  expect(out).toContain('\n20 of 20 seeds kept the promise');
});

test('300 towns meet every kind of mistake, and bill none', { tags: ['long'] }, async () => {
  const out = await simulate('--scenario', 'truth', '--seeds', '300');
  expect(out).toContain('\n300 of 300 seeds kept the promise');
  const counts = JSON.parse(out.split('\n')[0]);
  for (const mistake of [
    'wild',
    'falseRollover',
    'in1970',
    'nextMonth',
    'beforeMoveOut',
    'beforeLastReading',
    'late-oldMeter',
    'offRoute',
    'withdrawsIssued',
    'echoingList',
    'correctedFile',
    'fileToBeCorrected',
    'parallelRun',
    'stalePreview',
    'staleCard',
    'doubleClick',
    'acceptedWrongly',
  ]) {
    expect(counts[mistake], mistake).toBeGreaterThan(0);
  }
});

test.each([
  ['gate', 'and no clerk accepted it'],
  ['doubts', 'and no clerk accepted it'],
  ['impossible', 'yen (tax'],
  ['approval', 'a good bill was reversed'],
])('with %s switched off, a wrong bill is caught', { tags: ['long'] }, async (part, finding) => {
  expect(await simulate('--break', part, '--seeds', '100')).toContain(finding);
});
