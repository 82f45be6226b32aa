// Buttons. None opens a modal dialog, which would put STOP out of reach.

import { h, put } from "./dom.js";
import { icon } from "./icons.js";
import { clearComplaint, complain } from "./toasts.js";

const ARMED_MS = 4000;
// A shaky double tap is not a second thought.
const BOUNCE_MS = 350;

/** Runs `work` with the element shown as busy, once at a time, and reports a refusal. */
export async function busyWith(element, work, onRefusal = complain) {
  if (element.ariaBusy === "true") return;
  element.ariaBusy = "true";
  clearComplaint();
  try {
    await work();
  } catch (error) {
    onRefusal(error);
  } finally {
    element.ariaBusy = null;
  }
}

export function button(style, sign, text, work, attributes = {}) {
  const onclick = () => busyWith(element, work);
  const element = h(
    `button.button.${style}`,
    { type: "button", onclick, ...attributes },
    sign && icon(sign),
    text,
  );
  return element;
}

export const iconButton = (style, sign, label, work, attributes = {}) =>
  button(style, sign, null, work, { "aria-label": label, title: label, ...attributes });

export const linkButton = (style, sign, text, href, attributes = {}) =>
  h(`a.button.${style}`, { href, ...attributes }, sign && icon(sign), text);

/** For what cannot be undone: the first press only changes its words to `again`. */
export function twiceButton(style, sign, text, again, work) {
  let armedAtMs = null;
  let timer;
  const arm = (atMs) => {
    armedAtMs = atMs;
    element.classList.toggle("armed", atMs !== null);
    put(element, atMs === null ? [icon(sign), text] : again);
    clearTimeout(timer);
    if (atMs !== null) timer = setTimeout(arm, ARMED_MS, null);
  };
  const element = button(style, sign, text, async () => {
    if (armedAtMs === null) return arm(performance.now());
    if (performance.now() - armedAtMs < BOUNCE_MS) return;
    arm(null);
    await work();
  });
  element.ariaLive = "polite";
  return element;
}
