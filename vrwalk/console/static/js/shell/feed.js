// Keeps asking how the walk stands. All its state is the server's, so a reload loses nothing.

import { urgent } from "../kit/api.js";

const OPEN_EVERY_MS = 125;
const IDLE_EVERY_MS = 300;
// With the wait between requests, this makes a lost connection show within a second.
const LATE_MS = 650;

export const feed = {
  live: { mode: "none", open: false },
  plan: null,
  lost: false,
  unpaired: false,
};
const listeners = new Set();
let asked = 0;
let answered = 0;
let moved = {};
let closed = false;

/** Calls `listener` now and at every change, until `signal` is aborted. */
export function follow(listener, signal) {
  if (signal.aborted) return;
  listeners.add(listener);
  signal.addEventListener("abort", () => listeners.delete(listener));
  listener(feed);
}

function publish(change) {
  if (closed) return;
  Object.assign(feed, change);
  for (const listener of [...listeners]) {
    try {
      listener(feed);
    } catch (error) {
      // A fault in one panel must not take the dock with it.
      reportError(error);
    }
  }
}

/** A console that answers with the same readings over and over is as good as lost. */
function hasFrozen({ mode, readings }) {
  if (mode !== "running" || readings.time_s !== moved.time_s)
    moved = { time_s: readings?.time_s, atMs: performance.now() };
  return performance.now() - moved.atMs > LATE_MS;
}

export async function poll() {
  const turn = (asked += 1);
  const late = setTimeout(() => turn > answered && publish({ lost: true }), LATE_MS);
  let change;
  try {
    const live = await urgent("GET", "/live");
    const isNew = live.open && (!feed.plan || feed.plan.walk_id !== live.walk_id);
    change = {
      live,
      plan: isNew ? await urgent("GET", "/live/plan") : feed.plan,
      lost: hasFrozen(live),
      unpaired: false,
    };
  } catch (error) {
    change = { lost: error.status !== 401, unpaired: error.status === 401 };
  }
  clearTimeout(late);
  if (turn < answered) return;
  answered = turn;
  publish(change);
}

/** Resolves once the first answer is in. */
export async function keepPolling() {
  await poll();
  if (!closed) setTimeout(keepPolling, feed.live.open ? OPEN_EVERY_MS : IDLE_EVERY_MS);
}

/** For a console that has been closed on purpose, whose silence is no alarm. */
export function stopPolling() {
  closed = true;
}
