// What a Japanese screen must not show.

/** Names and units that a Japanese clerk meets in Latin letters. */
const EVERYDAY =
  /Shift_JIS|UTF-8|\.(xlsx?|csv|txt)\b|\b(Excel|CSV|PDF|LNG|LPG|LP|QR|MB|kW|kg|mm|No|Kenshin|English|Windows|Wi-Fi)\b/g;
/** What Windows, a tablet or a router shows, which directions must spell as it is spelt there. */
const ON_OTHER_SCREENS =
  /Kenshin office|Node\.js|SHA-256|\.db\b|\b(USB|Safari|Chrome|VPN|CA|DHCP)\b/g;
const ADDRESS = /https?:\/\/\S+/g;

const INTERNALS = [
  /[{[]\s*"[^\n]{0,30}/g,
  /\[object \w+\]/g,
  /(?<![\w-])(19|20)\d\d-[01]\d(-[0-3]\d)?(?![\w-])/g,
  /\b(?=\d*[a-f])[\da-f]{16,}\b/g,
  /[A-Za-z]{2}[\w.-]*/g,
];

/** Keys, ids, codes, English words, JSON and machine dates. `typed` is what users wrote themselves. */
export function internalsIn(words, typed = []) {
  const own = typed.reduce((rest, each) => rest.replaceAll(each, ' '), words);
  const rest = own.replace(ADDRESS, ' ').replace(ON_OTHER_SCREENS, ' ').replace(EVERYDAY, ' ');
  return [...new Set(INTERNALS.flatMap((pattern) => rest.match(pattern) ?? []))];
}
