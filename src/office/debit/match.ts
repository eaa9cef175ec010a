// Which requests a results file answers. Its headers give a code, a month and a day, but no year.
import type { Day } from '../../core/calendar.ts';
import { groupBy } from '../../core/collections.ts';
import { figure, grouped } from '../../core/grouped.ts';
import type { Problem } from '../../core/problem.ts';
import { compareText } from '../../core/text.ts';
import type { Db } from '../db/database.ts';
import { badFile, badRecord } from '../formats/zengin/records.ts';
import { monthAndDayOf } from '../formats/zengin/request-file.ts';
import type { DebitResult, ResultGroup } from '../formats/zengin/results-file.ts';
import { allRequests, linesOf, type StoredLine, type StoredRequest } from './store.ts';

interface Asked {
  request: StoredRequest;
  lines: StoredLine[];
}

export interface Answer {
  request: StoredRequest;
  /** With the file's results. */
  lines: (StoredLine & { result: string })[];
}

type Results = Map<string, DebitResult>;

function byNumber(groups: ResultGroup[]): Results {
  const results: Results = new Map();
  for (const result of groups.flatMap((group) => group.results)) {
    const first = results.get(result.number)?.place;
    if (first) {
      throw badRecord(
        result.place,
        `${first} 行目と同じ顧客番号です`,
        `repeats the customer of record ${first}`,
      );
    }
    results.set(result.number, result);
  }
  return results;
}

/** One that stands before one withdrawn, and one whose day has come before one still ahead. */
function likeliestFirst(requests: StoredRequest[], today: Day): StoredRequest[] {
  return requests.toSorted(
    (a, b) =>
      Number(a.state === 'withdrawn') - Number(b.state === 'withdrawn') ||
      Number(a.date > today) - Number(b.date > today) ||
      compareText(b.date, a.date),
  );
}

function mismatch(results: Results, { request, lines }: Asked): Problem {
  const amounts = new Map(lines.map(({ number, amount }) => [number, amount]));
  const stray = [...results.values()].find(({ number, amount }) => amounts.get(number) !== amount);
  const [ja, en] = [`第${request.number}回の依頼`, `request ${request.number}`];
  if (!stray) {
    return badFile(
      `${ja}は ${figure(lines.length)} 件ですが、このファイルには ${figure(results.size)} 件しかありません。振替できた分も含む、全件の結果を取り込んでください`,
      `${en} has ${lines.length} debits but this file answers ${results.size}; import the results of all of them`,
    );
  }
  const asked = amounts.get(stray.number);
  if (asked === undefined) {
    return badRecord(stray.place, `${ja}にない顧客番号です`, `its customer is not in ${en}`);
  }
  return badRecord(
    stray.place,
    `金額は ${grouped(stray.amount)} 円ですが、${ja}では ${grouped(asked)} 円です`,
    `it is for ${grouped(stray.amount)} yen, but ${en} asked ${grouped(asked)}`,
  );
}

function answerTo({ request, lines }: Asked, results: Results): Answer {
  const answered = lines.map((line) => {
    const { result, place } = results.get(line.number) as DebitResult;
    if (line.result !== null && line.result !== result) {
      throw badRecord(
        place,
        `第${request.number}回の依頼は結果を取り込み済みで、それと内容が違います。銀行の訂正は、お客さまの入金の画面で入力してください`,
        `request ${request.number} already has a different result; enter a bank's correction in the customer's account`,
      );
    }
    results.delete(line.number);
    return { ...line, result };
  });
  return { request, lines: answered };
}

/** Two collectors may share a code and a day, so the results may be several requests'. */
function answersAmong(candidates: Asked[], results: Results): Answer[] {
  const answers: Answer[] = [];
  while (results.size > 0) {
    const whole = candidates.filter(({ lines }) =>
      lines.every(({ number, amount }) => results.get(number)?.amount === amount),
    );
    const found = whole.find(({ lines }) => lines.length === results.size) ?? whole[0];
    if (!found) throw mismatch(results, candidates[0] as Asked);
    answers.push(answerTo(found, results));
  }
  return answers;
}

/** Every record must answer a request, and every request that is answered must be answered whole. */
export async function matchResults(db: Db, groups: ResultGroup[], today: Day): Promise<Answer[]> {
  const requests = likeliestFirst(await allRequests(db), today);
  const answers: Answer[] = [];
  for (const same of groupBy(groups, ({ code, monthAndDay }) => code + monthAndDay).values()) {
    const { code, monthAndDay } = same[0] as ResultGroup;
    const candidates: Asked[] = [];
    for (const request of requests) {
      if (request.code !== code || monthAndDayOf(request.date) !== monthAndDay) continue;
      candidates.push({ request, lines: await linesOf(db, request) });
    }
    if (candidates.length === 0) {
      const [month, day] = [Number(monthAndDay.slice(0, 2)), Number(monthAndDay.slice(2))];
      throw badFile(
        `委託者コード ${code}、振替日 ${month}月${day}日の依頼がありません`,
        `no request matches collector code ${code} and debit day ${month}/${day}`,
      );
    }
    answers.push(...answersAmong(candidates, byNumber(same)));
  }
  if (answers.length === 0) throw badFile('明細が 1 件もありません', 'the file has no debits');
  return answers;
}
