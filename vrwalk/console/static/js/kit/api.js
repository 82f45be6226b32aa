// Talks to the console. Failures become Refusals, whose message is fit to be shown.

import { say } from "./words.js";

// A browser keeps six connections to a server. Leaving some free means STOP never waits for one.
const ORDINARY_AT_ONCE = 3;
let ordinary = 0;
const waiting = [];

export class Refusal extends Error {
  constructor(message, status = 0, field = null) {
    super(message);
    Object.assign(this, { status, field });
  }
}

/** Goes out at once. It is for the belt's own commands and readings. */
export async function urgent(method, path, body, patienceMs = 3000) {
  return read(await send(method, path, body, AbortSignal.timeout(patienceMs)));
}

export const call = (method, path, body) =>
  inTurn(async () => read(await send(method, path, body)));
export const get = (path) => call("GET", path);

export function download(path) {
  return inTurn(async () => {
    const response = await send("GET", path);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = response.headers.get("content-disposition").match(/filename="(.+)"/)[1];
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
}

async function inTurn(work) {
  while (ordinary >= ORDINARY_AT_ONCE) await new Promise((resolve) => waiting.push(resolve));
  ordinary += 1;
  try {
    return await work();
  } finally {
    ordinary -= 1;
    waiting.shift()?.();
  }
}

async function send(method, path, body, signal) {
  const isFile = body instanceof Blob;
  const headers = body ? { "content-type": isFile ? "application/zip" : "application/json" } : {};
  let response;
  try {
    response = await fetch(`/api${path}`, {
      method,
      headers,
      signal,
      body: isFile ? body : JSON.stringify(body),
    });
  } catch {
    throw new Refusal(say("コンソールから応答がありません。", "The console did not answer."));
  }
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({ detail: response.statusText }));
  const japanese = problem.detail_ja ?? "実行できませんでした。";
  throw new Refusal(say(japanese, problem.detail), response.status, problem.field);
}

const read = (response) => (response.status === 204 ? null : response.json());
