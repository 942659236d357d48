// Times as the site's clocks show them, whatever zone the phone is set to.
const DAY = 86_400_000;
const formats = {};

/** As a datetime-local field holds it: 2026-06-10T08:00. */
export function localTime(ms, timeZone) {
  const two = "2-digit";
  const fields = { year: "numeric", month: two, day: two, hour: two, minute: two, hourCycle: "h23" };
  formats[timeZone] ??= new Intl.DateTimeFormat("en", { timeZone, ...fields });
  const part = Object.fromEntries(formats[timeZone].formatToParts(ms).map(({ type, value }) => [type, value]));
  return `${part.year}-${part.month}-${part.day}T${part.hour}:${part.minute}`;
}

export const clockTime = (ms, zone) => localTime(ms, zone).slice(-5);

/** The instants that a local time can mean: none in the hour that spring skips, two in the one that autumn repeats. */
export function instantsOf(local, zone) {
  const asUtc = Date.parse(`${local}Z`);
  if (Number.isNaN(asUtc)) return [];
  const offsetAt = (ms) => Date.parse(`${localTime(ms, zone)}Z`) - ms;
  const candidates = new Set([asUtc - offsetAt(asUtc - DAY), asUtc - offsetAt(asUtc + DAY)]);
  return [...candidates].filter((ms) => !Number.isNaN(ms) && localTime(ms, zone) === local);
}

export function withZone(ms, timeZone, language) {
  const day = { day: "numeric", month: "numeric" };
  const time = { hour: "2-digit", minute: "2-digit", hourCycle: "h23", timeZoneName: "short" };
  return new Date(ms).toLocaleString(language, { timeZone, ...day, ...time });
}
