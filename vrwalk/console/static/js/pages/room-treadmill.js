// Chooses or finds the room's treadmill and pulse strap. One that fails its check is not kept.

import { call, Refusal } from "../kit/api.js";
import { button } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { radios, selectField } from "../kit/fields.js";
import { redraw } from "../kit/forms.js";
import { icon } from "../kit/icons.js";
import { card, notice } from "../kit/parts.js";
import { cannotStop, rigName } from "../kit/terms.js";
import { phrase, say } from "../kit/words.js";
import { rigChoices } from "./setup-facts.js";

const ROOM_RIG = "own-room";

const readAndStopped = () =>
  say(
    "速度は操作パネルで設定します。vrwalk はそれを読み取り、停止もできます。",
    "You set the speed at its panel. vrwalk reads it, and can stop the belt.",
  );

const kinds = () => ({
  manual: [
    rigName("manual"),
    say(
      "どの機種でも使えます。操作パネルの速度を、担当者が入力します。",
      "Any treadmill will do. You enter the speed that its panel shows.",
    ),
  ],
  ftms: [rigName("home-treadmill"), readAndStopped()],
  "foot-pod": [
    rigName("foot-pod"),
    say(
      "靴やベルトにつけたセンサーから、速度を読み取ります。",
      "A sensor on the shoe or the belt gives the speed.",
    ),
  ],
  trackmaster: [rigName("trackmaster"), readAndStopped()],
  file: [
    say("研究用の機器", "A laboratory's rig"),
    say(
      "床反力計つきの機器です。導入を担当した方が用意した設定から選びます。",
      "One with force plates, from the rig files that your engineer has written.",
    ),
  ],
  simulated: [
    rigName("simulated"),
    say("トレッドミルなしで、操作を練習できます。", "To practise with no treadmill."),
  ],
});

const kindOf = ({ rig, treadmill }) =>
  rig === ROOM_RIG && treadmill
    ? treadmill.driver
    : rig === null || rig === "manual" || rig === "simulated"
      ? rig
      : "file";

/** Also returns a function that checks and saves the choice, and tells whether it passed. */
export function treadmillCard(room, library, isSetUp) {
  const draft = { speed_unit: "mph", ...room.treadmill, kind: kindOf(room), file: room.rig };
  let found = { treadmills: [], foot_pods: [], pulse_straps: [], serial_ports: [] };
  let saved = { pulse_address: null, ...draft };
  const [choices, details, outcome] = [
    h(".options.wide"),
    h(".stack"),
    h(".stack", { role: "status" }),
  ];
  const find = async () => {
    const { problem, found: nearby } = await call("POST", "/room/scan");
    found = nearby;
    const count = Object.values(nearby).filter(Array.isArray).flat().length;
    const told = count
      ? say(`${count}台見つかりました。`, `Found: ${count}.`)
      : say(
          "見つかりません。電源を入れ、スマートフォンなどとの接続を切ってください。",
          "Nothing was found. Switch it on, and disconnect it from any phone.",
        );
    put(outcome, problem ? notice("care", phrase(problem)) : notice(count ? "" : "care", told));
    showDetails();
  };
  const otherKind = () => {
    draft.address = draft.kind === room.treadmill?.driver ? room.treadmill.address : null;
    put(outcome);
    showDetails();
  };
  const showDetails = () =>
    redraw(details, draft.kind && deviceFields(draft, found, library, find));
  const show = () => {
    const names = Object.entries(kinds()).map(([kind, [name]]) => [kind, name]);
    put(choices, radios(draft, "kind", names, otherKind));
    showDetails();
  };
  const save = async () => {
    const body = request(draft);
    if (!body && !isSetUp)
      throw new Refusal(say("トレッドミルを選んでください。", "Choose a treadmill."));
    if (JSON.stringify(body) === JSON.stringify(request(saved))) return true;
    put(outcome, h("p.row.muted", h("span.spinner"), say("点検しています…", "Checking it…")));
    const checkup = await call("PUT", "/room/rig", body).finally(() => put(outcome));
    const name = kinds()[draft.kind][0];
    const refusal = say(
      `「${name}」は使えないため、設定は元のままです。`,
      `“${name}” does not work, so the choice is as it was.`,
    );
    if (checkup.passed) saved = { ...saved, ...draft };
    else {
      Object.assign(draft, saved);
      put(outcome, notice("bad", refusal), findingsList(checkup.findings));
      show();
      outcome.scrollIntoView({ block: "center" });
    }
    return checkup.passed;
  };
  show();
  const title = say("トレッドミル", "Treadmill");
  return [card(title, h("fieldset", { "aria-label": title }, choices), details, outcome), save];
}

function request({ kind, file, address, port, speed_unit, pulse_address = null }) {
  if (!kind) return null;
  if (kind === "file" || kind === "simulated") return { rig: kind === "file" ? file : kind };
  const device =
    kind === "manual" ? {} : kind === "trackmaster" ? { port, speed_unit } : { address };
  return { treadmill: { driver: kind, pulse_address, ...device } };
}

function deviceFields(draft, found, library, find) {
  const { kind } = draft;
  const about = h("p.muted", kinds()[kind][1]);
  if (kind === "simulated") return about;
  if (kind === "file") {
    const files = rigChoices(library).filter(([key]) => !(key in kinds() || key === ROOM_RIG));
    return [about, h(".fields", selectField(draft, "file", say("機器の設定", "Rig file"), files))];
  }
  const among = (name, label, nearby, none = []) => {
    const names = [...new Set([draft[name], ...nearby])].filter(Boolean);
    const hint = !names.length && say("「機器をさがす」を押します。", "Press “Find devices”.");
    return selectField(draft, name, label, [...none, ...names.map((each) => [each, each])], {
      hint,
    });
  };
  const units = [
    ["mph", say("マイル毎時", "mph")],
    ["km/h", "km/h"],
  ];
  return [
    about,
    (kind === "manual" || kind === "foot-pod") && notice("care", cannotStop()),
    h(
      ".fields",
      kind === "ftms" && among("address", say("機種", "Which one"), found.treadmills),
      kind === "foot-pod" && among("address", say("センサー", "Sensor"), found.foot_pods),
      kind === "trackmaster" && [
        among("port", say("接続ポート", "Serial port"), found.serial_ports),
        selectField(draft, "speed_unit", say("本体の速度の単位", "Its unit of speed"), units),
      ],
      among("pulse_address", say("脈拍計", "Pulse strap"), found.pulse_straps, [
        [null, say("使わない", "None")],
      ]),
      h(".level-with-fields", button("", "search", say("機器をさがす", "Find devices"), find)),
    ),
  ];
}

export const findingsList = (findings) =>
  h(
    "ul.checks.findings",
    findings.map(({ part, verdict, text }) =>
      h(
        `li.${{ ok: "passed", note: "skipped", FAULT: "failed" }[verdict]}`,
        h("span.sign", icon({ ok: "check", note: "info", FAULT: "warning" }[verdict])),
        h("strong", phrase(part)),
        h("span", phrase(text)),
      ),
    ),
  );
