// Form fields. Each shows `draft[name]`, and writes what is typed back to it.

import { h } from "./dom.js";
import { say } from "./words.js";

let made = 0;
const newId = () => `field-${(made += 1)}`;

function field(control, label, { hint, unit, wide, unlabelled }) {
  const id = (control.id = newId());
  control.setAttribute("aria-describedby", `${id}-hint ${id}-problem`);
  return h(
    wide ? ".field.wide" : ".field",
    h(
      unlabelled ? "label.unseen" : "label",
      { for: id },
      label,
      unit && h("span.unseen", ` (${unit})`),
    ),
    h(".box", control, unit && h("span.unit", { "aria-hidden": "true" }, unit)),
    h("p.hint", { id: `${id}-hint`, hidden: !hint }, hint),
    h("p.problem", { id: `${id}-problem` }),
  );
}

/** `read` takes the text and returns what is wrong with it, if anything. */
function typed(control, text, read) {
  control.value = text;
  control.autocomplete = "off";
  const check = () => control.setCustomValidity(read(control.value) ?? "");
  control.addEventListener("input", check);
  if (control.required && !text) control.setCustomValidity(needed());
  return control;
}

const needed = () => say("入力してください。", "This is needed.");

/** `offers` are names to complete with. `read` is as for `typed`. */
export function textField(draft, name, label, options = {}) {
  const { required, maxlength, rows, placeholder, text = draft[name] ?? "" } = options;
  const offered = options.offers && h("datalist", { id: newId() }, options.offers.map(offer));
  const list = offered?.id;
  const attributes = { name, required, maxlength, placeholder, list, spellcheck: "false" };
  const control = rows
    ? h("textarea", { rows, ...attributes })
    : h("input", { type: "text", ...attributes });
  const read = (entered) => {
    draft[name] = entered.trim();
    return required && !draft[name] ? needed() : options.read?.(draft[name]);
  };
  const element = field(typed(control, text, read), label, options);
  if (offered) element.append(offered);
  return element;
}

const offer = (value) => h("option", { value });

/** For a share from 0 to 1. */
export function sliderField(draft, name, label) {
  const control = h("input", { type: "range", name, min: 0, max: 1, step: 0.05 });
  control.value = draft[name];
  control.addEventListener("input", () => (draft[name] = control.valueAsNumber));
  return field(control, label, {});
}

/** `min` and `max` are as shown. What is stored is what is shown times `scale`. */
export function numberField(draft, name, label, options) {
  const { min, max, scale = 1, whole, required, placeholder, blank = null } = options;
  const tidy = (value) => Number(value.toPrecision(10));
  const control = h("input", {
    type: "text",
    inputmode: min < 0 ? "text" : "decimal",
    name,
    required,
    placeholder,
  });
  const read = (entered) => {
    // A Japanese keyboard gives full-width digits, and a long vowel mark for a minus.
    const text = entered
      .normalize("NFKC")
      .trim()
      .replace(/^[ー−]/, "-")
      .replace("。", ".");
    const value = /^-?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN;
    if (!text) draft[name] = blank;
    else if (value >= min && value <= max && (!whole || Number.isInteger(value)))
      draft[name] = tidy(value * scale);
    else
      return say(
        `${min}〜${max} の${whole ? "整数" : "数"}を入力してください。`,
        `Enter a ${whole ? "whole " : ""}number from ${min} to ${max}.`,
      );
    return required && !text ? needed() : null;
  };
  const value = draft[name] ?? blank;
  const text = value === blank ? "" : String(Number((value / scale).toFixed(3)));
  return field(typed(control, text, read), label, options);
}

/** `choices` are pairs of a value and its words. */
export function selectField(draft, name, label, choices, options = {}) {
  const control = h(
    "select",
    { name, disabled: options.disabled },
    choices.map(([, words]) => h("option", words)),
  );
  control.selectedIndex = choices.findIndex(([value]) => value === (draft[name] ?? null));
  control.required = true;
  control.addEventListener("change", () => {
    draft[name] = choices[control.selectedIndex][0];
    options.onchange?.();
  });
  for (const [index, option] of [...control.options].entries())
    option.value = String(choices[index][0]);
  return field(control, label, options);
}

export function tickField(draft, name, label, onchange) {
  const control = h("input", { type: "checkbox", name, checked: Boolean(draft[name]) });
  control.addEventListener("change", () => {
    draft[name] = control.checked;
    onchange?.();
  });
  return h("label.tick", control, label);
}

/** Those with one `name` are a group, wherever they stand. A choice's third part bars it. */
export function radios(draft, name, choices, onchange) {
  return choices.map(([value, words, disabled]) => {
    const checked = draft[name] === value;
    const control = h("input", { type: "radio", name, value, checked, disabled });
    control.addEventListener("change", () => {
      draft[name] = value;
      onchange?.();
    });
    return h("label.choice", control, h("span", words));
  });
}

export const strip = (draft, name, label, choices, onchange) =>
  h(".strip", { role: "radiogroup", "aria-label": label }, radios(draft, name, choices, onchange));
