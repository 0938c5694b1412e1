/** Browsers still list these zones under names that their cities have given up. */
const RENAMED = new Map([
  ['Africa/Asmera', 'Africa/Asmara'],
  ['America/Coral_Harbour', 'America/Atikokan'],
  ['America/Godthab', 'America/Nuuk'],
  ['Asia/Calcutta', 'Asia/Kolkata'],
  ['Asia/Katmandu', 'Asia/Kathmandu'],
  ['Asia/Rangoon', 'Asia/Yangon'],
  ['Asia/Saigon', 'Asia/Ho_Chi_Minh'],
  ['Atlantic/Faeroe', 'Atlantic/Faroe'],
  ['Europe/Kiev', 'Europe/Kyiv'],
  ['Pacific/Enderbury', 'Pacific/Kanton'],
  ['Pacific/Ponape', 'Pacific/Pohnpei'],
  ['Pacific/Truk', 'Pacific/Chuuk'],
]);
const FORMER = new Map(Array.from(RENAMED, ([former, current]) => [current, former]));

function labelOf(zone: string): string {
  const current = RENAMED.get(zone) ?? zone;
  const former = FORMER.get(current)?.split('/')[1];
  return (former ? `${current} (${former})` : current).replaceAll('_', ' ');
}

/** Every time zone, once, with the likely ones first and in the spelling that they were given. */
export function zoneOptions(...likely: string[]) {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const byLabel = new Map<string, string>();
  for (const zone of [...likely, own, 'UTC', ...Intl.supportedValuesOf('timeZone')]) {
    if (!byLabel.has(labelOf(zone))) byLabel.set(labelOf(zone), zone);
  }
  return Array.from(byLabel, ([label, value]) => ({ label, value }));
}

/** What the clocks of a zone show at a moment, as a date-and-time field holds it: `2026-03-29T14:05`. */
export function toClockTime(moment: string | number, timeZone: string): string {
  // Swedish writes dates as ISO 8601 does.
  const options = { timeZone, dateStyle: 'short', timeStyle: 'short' } as const;
  return new Date(moment).toLocaleString('sv', options).replace(' ', 'T').padStart(16, '0');
}

/** The moment at which the clocks of a zone show this time, or `NaN` if it is no time. */
export function fromClockTime(clockTime: string, timeZone: string): number {
  const wanted = Date.parse(`${clockTime}Z`);
  if (Number.isNaN(wanted)) return NaN;
  const correct = (moment: number) =>
    moment + wanted - Date.parse(`${toClockTime(moment, timeZone)}Z`);
  // The first guess can land on the other side of a change of the clocks.
  const [first, second] = [correct(wanted), correct(correct(wanted))];
  return toClockTime(second || 0, timeZone) === clockTime ? second : Math.max(first, second);
}
