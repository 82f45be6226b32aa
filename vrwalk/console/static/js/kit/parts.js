// Pieces that several pages are made of.

import { h } from "./dom.js";
import { icon } from "./icons.js";

/** `back` is a pair of an address and its words. */
export function heading(title, { back, under, actions } = {}) {
  return h(
    ".heading",
    h(
      "div",
      back && h("a.back", { href: back[0] }, icon("back"), back[1]),
      h("h1", title),
      under && h("p.row.muted", under),
    ),
    actions && h(".row", actions),
  );
}

export const card = (title, ...children) => h("section.card.stack", h("h2", title), children);

export const fold = (selector, title, ...children) =>
  h(`details.${selector}`, h("summary", title), children);

export const empty = (sign, title, text, action) =>
  h(".empty", icon(sign), h("p.lead", title), text && h("p", text), action);

export const tag = (text, tone = "") => h(`span.tag.${tone}`, text);

export const notice = (tone, text) =>
  h(`p.notice.${tone}`, icon(tone ? "warning" : "info"), h("span", text));

export const facts = (pairs) =>
  h(
    "dl.facts",
    pairs.filter(Boolean).map(([name, value]) => h("div", h("dt", name), h("dd", value))),
  );

export const figure = (name, value, unit, remark) =>
  h(
    ".figure",
    h("dt", name),
    h("dd", value, unit && h("small", unit)),
    remark && h("dd.remark", remark),
  );

/** A column is its title, the cell for a row, and whether it holds numbers. */
export function table(label, columns, rows) {
  const cell = (name, isNumber, ...rest) => h(isNumber ? `${name}.number` : name, ...rest);
  return h(
    ".scrolls",
    h(
      "table",
      { "aria-label": label },
      h(
        "thead",
        h(
          "tr",
          columns.map(([title, , isNumber]) => cell("th", isNumber, { scope: "col" }, title)),
        ),
      ),
      h(
        "tbody",
        rows.map((row) =>
          h(
            "tr",
            columns.map(([, show, isNumber]) => cell("td", isNumber, show(row))),
          ),
        ),
      ),
    ),
  );
}
