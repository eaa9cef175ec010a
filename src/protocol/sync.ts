// What a tablet and the office say to each other. A message is named by the protocol that gave it
// its shape. Protocol 2 adds the app's release, and its downloads hold facts and rates in full.
import * as v from 'valibot';
import type { RateData } from '../billing/rates/rates.ts';
import { Id, words } from '../core/schema.ts';
import type { Schedule } from '../reading/route/rounds.ts';
import type { StopSummary } from '../reading/route/stop-summary.ts';
import type { WorkOrder } from '../reading/work-orders/work-order.ts';
import type { AccountSettings } from './accounts.ts';
import type { ErrorAnswer } from './errors.ts';
import type { Reader } from './reports.ts';
import { SettingsSchema, type Settings } from './settings.ts';
import { IDS_PER_CHECK, VISITS_PER_UPLOAD } from './version.ts';

const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
/** Milliseconds since 1970. A tablet's clock may be anything. */
const Time = v.pipe(v.number(), v.safeInteger());
const Seq = v.pipe(Count, v.maxValue(2 ** 31 - 1));
const versioned = { protocol: Count };

/** For shapes that the office itself makes, and that are described but not checked here. */
export function described<T>(description: string): v.GenericSchema<T> {
  return v.pipe(v.unknown(), v.description(description)) as v.GenericSchema<T>;
}

const release = v.optional(words(40));

/** What every request says of its sender, whatever else a later protocol may change. */
export const App = v.object({ ...versioned, release });
export type App = v.InferOutput<typeof App>;

/** The answer, with status 409, to a protocol that the office does not speak. */
export interface UnsupportedProtocol extends ErrorAnswer {
  protocols: number[];
}

const EnrolRequestV1 = v.object({ code: words(100) });
const EnrolRequestV2 = v.object({
  ...EnrolRequestV1.entries,
  protocol: v.optional(Count),
  release,
  /** The tablet holds nothing from any earlier enrolment. */
  isEmpty: v.optional(v.boolean()),
});
const EnrolAnswerV1 = v.object({
  ...versioned,
  token: v.string(),
  device: Id,
  name: v.string(),
});

const ReadAgain = v.object({
  /** The last contact under this name. What was read after it never arrived. */
  since: Time,
  /** The rounds under way. Their stops that are still unread must be read, perhaps again. */
  rounds: v.array(v.object({ route: v.string(), round: v.string() })),
});
const EnrolAnswerV2 = v.object({ ...EnrolAnswerV1.entries, readAgain: v.optional(ReadAgain) });

/** The visit is not checked here: a faulty one is stored for review and holds up no other. */
const Envelope = v.object({ id: Id, seq: Seq, visit: v.unknown() });

/** `store` names the tablet's database, which outlives any one enrolment. */
const UploadRequestV1 = v.object({
  ...versioned,
  store: Id,
  visits: v.pipe(v.array(Envelope), v.maxLength(VISITS_PER_UPLOAD)),
});
const UploadAnswerV1 = v.object({ ...versioned, now: Time, stored: v.array(Id) });

const PhotoRequestV1 = v.object({
  ...versioned,
  store: Id,
  id: Id,
  seq: Seq,
  point: Id,
  /** A JPEG, in base64. */
  jpeg: v.string(),
});

/** Of the visits and photos that a store has sent, from `fromSeq` on. */
const Digest = v.object({ count: Count, sum: Count });

const DownloadRequestV1 = v.object({
  ...versioned,
  store: Id,
  now: Time,
  unsent: v.object({ count: Count, oldest: v.optional(Time) }),
  fromSeq: Seq,
  shared: v.optional(words(64)),
  /** Pairs of a route and the version held. */
  routes: v.pipe(v.array(v.tuple([words(200), words(64)])), v.maxLength(10_000)),
});

const DownloadRequestV2 = v.object({
  ...DownloadRequestV1.entries,
  release,
  /** The version of the work list held. */
  work: v.optional(words(64)),
});

const RouteUpdate = v.object({
  id: v.string(),
  version: v.string(),
  schedule: described<Schedule>("The route's reading days"),
  /** Whether this is all of the route, in `packs`, or only what changed, in `stops`. */
  whole: v.boolean(),
  /** In walking order. */
  cards: v.array(described<StopSummary>('What a list shows of a stop')),
  /** Runs of supply points in id order: the last one's id, and their JSON, deflated, in base64. */
  packs: v.array(v.tuple([Id, v.string()])),
  /** An id, and its supply point as JSON text: a tablet parses it only at the stop. */
  stops: v.array(v.tuple([Id, v.string()])),
});

const MasterData = v.object({
  version: v.string(),
  rates: described<RateData>('Tariffs, prices, subsidies, holidays and assumptions'),
  settings: SettingsSchema as v.GenericSchema<Settings>,
  /** For each plan with enough customers, the m³ a month that nine in ten stay under. */
  planUsage: v.optional(v.record(v.string(), v.string())),
  /** Absent while the office keeps none. */
  readers: v.optional(v.array(described<Reader>('A name that a reader may choose'))),
  accounts: v.optional(described<AccountSettings>('Absent while the office keeps no accounts')),
  sample: v.boolean(),
});

const DownloadAnswerV1 = v.object({
  ...versioned,
  now: Time,
  digest: Digest,
  /** After a restore, until a clerk confirms. */
  paused: v.optional(v.boolean()),
  shared: v.optional(MasterData),
  routes: v.array(RouteUpdate),
  removed: v.array(v.string()),
  /** More routes are waiting: ask again. */
  more: v.boolean(),
});

const WorkList = v.object({
  version: v.string(),
  orders: v.array(described<WorkOrder>('Work that is booked for this tablet')),
  /** For move-ins. Absent while the office keeps the standard one. */
  checklist: v.optional(v.array(v.string())),
});

const DownloadAnswerV2 = v.object({
  ...DownloadAnswerV1.entries,
  work: v.optional(WorkList),
  /** What this store's receipt numbers start with. No other store is ever given the same. */
  receiptSeries: v.optional(v.string()),
});

const CheckRequestV1 = v.object({
  ...versioned,
  ids: v.pipe(v.array(Id), v.maxLength(IDS_PER_CHECK)),
});
const CheckAnswerV1 = v.object({ ...versioned, missing: v.array(Id) });

/** What a tablet that cannot reach the office saves to a file. */
export const RescueFile = v.object({
  ...versioned,
  kenshin: v.literal('rescue'),
  store: Id,
  visits: v.array(Envelope),
  photos: v.array(v.omit(PhotoRequestV1, ['protocol', 'store'])),
});

export type ReadAgain = v.InferOutput<typeof ReadAgain>;
export type Envelope = v.InferOutput<typeof Envelope>;
export type Digest = v.InferOutput<typeof Digest>;
export type RouteUpdate = v.InferOutput<typeof RouteUpdate>;
export type MasterData = v.InferOutput<typeof MasterData>;
export type WorkList = v.InferOutput<typeof WorkList>;
export type RescueFile = v.InferOutput<typeof RescueFile>;

/** Each input also takes the requests of earlier protocols. */
export const TABLET_CALLS = {
  enrol: {
    summary: 'Trade a one-time code for a token',
    input: EnrolRequestV2,
    output: EnrolAnswerV2,
  },
  visits: { summary: 'Upload visits', input: UploadRequestV1, output: UploadAnswerV1 },
  photos: { summary: 'Upload a photo', input: PhotoRequestV1, output: UploadAnswerV1 },
  sync: { summary: 'Download what changed', input: DownloadRequestV2, output: DownloadAnswerV2 },
  check: {
    summary: 'Ask which ids the office lacks',
    input: CheckRequestV1,
    output: CheckAnswerV1,
  },
};

export type TabletCall = keyof typeof TABLET_CALLS;
export type TabletRequest<Call extends TabletCall> = v.InferOutput<
  (typeof TABLET_CALLS)[Call]['input']
>;
export type TabletAnswer<Call extends TabletCall> = v.InferOutput<
  (typeof TABLET_CALLS)[Call]['output']
>;
