// What the therapist puts into the walk: ratings, notes, a counted pulse and overground times.

import { button } from "../kit/buttons.js";
import { h, put, refresh, setText } from "../kit/dom.js";
import { numberField, strip, textField } from "../kit/fields.js";
import { form, submitButton } from "../kit/forms.js";
import { logLines } from "../kit/log.js";
import { scaleNames } from "../kit/terms.js";
import { say } from "../kit/words.js";
import { act } from "../shell/commands.js";

const anchors = () => ({
  exertion: say("0 とても楽 〜 10 とてもきつい", "0 no effort, 10 hardest"),
  sickness: say("0 まったくない 〜 10 とても悪い", "0 not at all, 10 very much"),
  comfort: say("0 歩きにくい 〜 10 歩きやすい", "0 not at all, 10 very"),
});

export function recordPanel() {
  const view = { scale: "exertion" };
  const [title, meaning, entry] = [h("h2"), h("p.muted.small"), h("div")];
  const log = h("ol.log", {
    tabindex: 0,
    "aria-label": say("これまでの記録", "Log"),
    "aria-live": "polite",
  });
  const show = () => {
    setText(meaning, anchors()[view.scale] ?? "");
    put(entry, view.scale === "other" ? measured() : pad(view.scale));
  };
  const scales = strip(
    view,
    "scale",
    say("記録する項目", "What to record"),
    [...Object.entries(scaleNames()), ["other", say("測定", "Other")]],
    show,
  );
  const note = entered("note", (draft) =>
    textField(draft, "text", say("メモ", "Note"), {
      required: true,
      maxlength: 2000,
      unlabelled: true,
      placeholder: say("メモ", "Note"),
    }),
  );
  const element = h(
    "section.card.stack.record",
    h(".row.apart.close", title, meaning),
    scales,
    entry,
    note,
    log,
  );
  let asked = null;
  const update = ({ readings, log: lines }) => {
    const { asking } = readings.progress;
    if (asking && asking !== asked) scales.querySelector(`[value="${asking}"]`).click();
    asked = asking;
    element.classList.toggle("asked", Boolean(asking));
    setText(title, asking ? say("質問中", "Being asked") : say("記録", "Record"));
    refresh(log, lines, () => logLines(lines).reverse());
  };
  show();
  return [element, update];
}

function pad(scale) {
  const answer = (_, value) =>
    button("", null, String(value), () => act("rating", { scale, value }));
  return h(
    ".pad",
    { role: "group", "aria-label": scaleNames()[scale] },
    Array.from({ length: 11 }, answer),
  );
}

function measured() {
  const number = (name, text, options) => (draft) =>
    numberField(draft, name, text, {
      ...options,
      required: true,
      unlabelled: true,
      placeholder: text,
    });
  return h(
    ".stack.tight",
    entered(
      "pulse",
      number("bpm", say("測った脈拍", "Pulse, as counted"), {
        min: 20,
        max: 300,
        whole: true,
        unit: say("拍/分", "bpm"),
      }),
    ),
    entered(
      "overground",
      number("time_s", say("平地10 m の時間", "10 m over ground"), {
        min: 1,
        max: 3600,
        unit: say("秒", "s"),
      }),
    ),
  );
}

/** One field and its button. The field is emptied once the walk has taken what it held. */
function entered(action, makeField) {
  const draft = {};
  const send = async () => {
    await act(action, draft);
    const input = element.querySelector("input");
    input.value = "";
    input.dispatchEvent(new Event("input"));
  };
  const element = form("", send, makeField(draft), submitButton("", null, say("記録", "Add")));
  return element;
}
