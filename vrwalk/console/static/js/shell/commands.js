// What can be asked of the walk.

import { call, urgent } from "../kit/api.js";
import { feed, poll } from "./feed.js";
import { go } from "./router.js";

const STOP_TRIES = 20;
const STOP_RETRY_MS = 150;
const STOP_PATIENCE_MS = 1000;

export const stopping = { unanswered: false };
let stopIsOut = false;

/** Keeps trying for a while, and lets the dock say so if it has not got through. */
export async function stop() {
  if (stopIsOut) return;
  stopIsOut = true;
  for (let tries = 0; tries < STOP_TRIES; tries += 1) {
    stopping.unanswered = await urgent("POST", "/live/stop", undefined, STOP_PATIENCE_MS).then(
      () => false,
      () => true,
    );
    if (!stopping.unanswered) break;
    await new Promise((resolve) => setTimeout(resolve, STOP_RETRY_MS));
  }
  stopIsOut = false;
}

async function command(name, body) {
  await urgent("POST", `/live/${name}`, body);
  await poll();
}

export async function start() {
  await command("start", { seen_s: feed.live.readings?.time_s });
  // From here on, Space and Enter stop the belt too.
  document.getElementById("stop").focus();
}

export const pause = () => command("pause");
export const end = () => command("end");
export const confirmHarness = (on) => command("harness", { on });
export const act = (action, fields) => command("actions", { action, ...fields });

/** With no `setup`, the person's last is used. */
export async function prepare(personId, setup) {
  await call("POST", "/live", { person_id: personId, setup });
  await poll();
  go("/live");
}
