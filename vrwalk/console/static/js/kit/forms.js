// Checks a form in the page's own language, and shows each problem beside its field.

import { busyWith } from "./buttons.js";
import { h, put } from "./dom.js";
import { icon } from "./icons.js";
import { complain } from "./toasts.js";
import { say } from "./words.js";

export const submitButton = (style, sign, text, attributes = {}) =>
  h(`button.button.${style}`, { type: "submit", ...attributes }, sign && icon(sign), text);

export function form(selector, save, ...children) {
  const refused = (error) => {
    const control =
      error.field && element.querySelector(`.field [name="${CSS.escape(error.field)}"]`);
    if (control) reveal(mark(control, error.message));
    else complain(error);
  };
  const onsubmit = (event) => {
    event.preventDefault();
    if (isValid(element)) busyWith(event.submitter ?? element, save, refused);
  };
  const oninput = ({ target }) => target.ariaInvalid && mark(target, "");
  const element = h(`form.${selector}`, { novalidate: true, onsubmit, oninput }, children);
  return element;
}

export function isValid(element) {
  const wrong = [...element.querySelectorAll(".field :invalid")];
  for (const control of wrong) {
    mark(
      control,
      control.validity.customError
        ? control.validationMessage
        : say("選んでください。", "Choose one."),
    );
  }
  if (wrong.length) reveal(wrong[0]);
  return !wrong.length;
}

/** Redraw fields that depend on one another, leaving the focus where it was. */
export function redraw(element, children) {
  const name = element.contains(document.activeElement) && document.activeElement.name;
  put(element, children);
  if (name) element.querySelector(`[name="${name}"]`)?.focus();
}

function mark(control, message) {
  control.ariaInvalid = message ? "true" : null;
  control.closest(".field").querySelector(".problem").textContent = message;
  return control;
}

function reveal(control) {
  for (let fold = control.closest("details"); fold; fold = fold.parentElement.closest("details"))
    fold.open = true;
  control.focus();
  control.closest(".field").scrollIntoView({ block: "nearest" });
}
