// Short messages above the dock. They never take the focus or block STOP.

import { h, put } from "./dom.js";
import { icon } from "./icons.js";
import { say } from "./words.js";

const SHOWN_MS = 3500;
const toasts = document.getElementById("toasts");

export function tell(message) {
  const toast = h(".toast", icon("check"), message);
  put(toasts, toast);
  setTimeout(() => toast.remove(), SHOWN_MS);
}

/** It stays until it is closed, or until the next thing is tried. */
export function complain(error) {
  const close = h(
    "button.button.quiet",
    { "aria-label": say("閉じる", "Close"), onclick: clearComplaint },
    icon("close"),
  );
  put(toasts, h(".toast.bad", icon("warning"), error.message, close));
}

export function clearComplaint() {
  toasts.querySelector(".bad")?.remove();
}
