// The server's time: the phone's clock plus the offset that was measured at the last contact.
const KEY = "betonbuch-clock-offset";
const JUMP_MS = 2000;

const drift = () => Date.now() - performance.now();
let lastDrift = drift();
let offset = Number(localStorage.getItem(KEY)) || 0;
let sure = false;

function keep(measured) {
  offset = Math.round(measured);
  try {
    localStorage.setItem(KEY, offset);
  } catch {
    // A full store must not stop the clock. The offset then lasts as long as the page.
  }
}

/** A clock that was put back shows against the page's own timer. One that was put forward looks like sleep. */
function watch() {
  const jump = drift() - lastDrift;
  lastDrift += jump;
  if (jump < -JUMP_MS) keep(offset - jump);
  if (jump > JUMP_MS) sure = false;
}

export function now() {
  watch();
  return Date.now() + offset;
}

/** What an entry remembers of the clock. `sure`: it has run steadily since it was compared with the server's. */
export function reading() {
  watch();
  return { offset, sure };
}

/** The server said `serverTime` in an answer that took `tookMs`. Within that margin, the time is left as it runs. */
export function set(serverTime, tookMs) {
  const [earliest, believed] = [Date.parse(serverTime), now()];
  keep(Math.min(Math.max(believed, earliest), earliest + tookMs) - Date.now());
  sure = true;
}
