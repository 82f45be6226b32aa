// What must hold before Start is offered. The server checks it all again.

import { busyWith, button } from "../kit/buttons.js";
import { h, refresh } from "../kit/dom.js";
import { icon } from "../kit/icons.js";
import { notice } from "../kit/parts.js";
import { speedText } from "../kit/speed.js";
import { cannotStop } from "../kit/terms.js";
import { fixed, nameOf, percent, phrase, say } from "../kit/words.js";
import { observedBefore } from "../pages/observations.js";
import { confirmHarness, end, start } from "../shell/commands.js";
import { feed } from "../shell/feed.js";
import { enteredSpeed } from "./entered-speed.js";
import { supportControl } from "./support.js";

export function checkList(plan) {
  const list = h("ul.checks");
  const notes = h(".stack.tight");
  const advice = h("div", { role: "status" });
  const tick = h("input", {
    type: "checkbox",
    onchange: () => busyWith(harness, () => confirmHarness(tick.checked)),
  });
  const harness = h(
    "label.tick.harness",
    tick,
    h(
      "span",
      h(
        "strong",
        plan.sets_speed
          ? say("ハーネスを装着しました", "The harness is on")
          : say("ハーネスか安全クリップをつけました", "The harness or safety clip is on"),
      ),
      h(
        "small",
        say(
          "非常停止ボタンに手が届き、見守る人がいます。",
          "The emergency stop is within reach, and someone is watching.",
        ),
      ),
    ),
  );
  const [support, showSupport] = supportControl();
  const fastening = h(".beside", harness, support);
  const go = button("go.large.grow", "play", say("開始", "Start"), start);
  const limit = `${say("上限", "up to")} ${speedText(plan.max_speed_m_s)}`;
  const [speed, showSpeed] = plan.speed_is_entered ? enteredSpeed() : [];
  const element = h(
    "section.card.stack.check-list",
    h(
      "div",
      h("h1", say("開始前の確認", "Before you start")),
      h("p.muted", [nameOf(plan), phrase(plan.protocol_name), limit].filter(Boolean).join(" · ")),
    ),
    list,
    plan.stopped_by_hand && notice("care", cannotStop()),
    speed &&
      h(
        ".row.apart",
        h("strong", say("操作パネルで設定する速度", "The speed you will set")),
        speed,
      ),
    fastening,
    advice,
    notes,
    plan.walk_id && observedBefore(plan.walk_id),
    h(".row", button("large", null, say("やめる", "Cancel"), end), go),
  );
  const update = (live) => {
    const { checks, obstacle, can_start, log } = live;
    const told = log.filter(({ kind }) => kind === "notice").map(({ why }) => phrase(why));
    refresh(notes, told, () => told.map((text) => notice("", text)));
    notes.hidden = !told.length;
    refresh(list, { ...checks, mass_kg: fixed(checks.mass_kg, 1) }, () => lines(checks, plan));
    refresh(advice, obstacle, () =>
      obstacle
        ? notice("", phrase(obstacle))
        : h(
            "p.notice.good",
            icon("check"),
            say(
              "準備ができました。ご本人に声をかけてから開始してください。",
              "All is ready. Tell the walker, then press Start.",
            ),
          ),
    );
    fastening.hidden = checks.harness === null;
    showSupport(live);
    showSpeed?.(live);
    if (!harness.ariaBusy) tick.checked = Boolean(checks.harness);
    go.disabled = !can_start || feed.lost;
  };
  return [element, update];
}

function lines(checks, plan) {
  const line = (passed, title, done, awaited) =>
    passed !== null &&
    h(
      passed ? "li.passed" : "li",
      h("span.sign", passed ? icon("check") : h("span.spinner")),
      h("strong", title),
      h("span.muted", passed ? done : awaited),
    );
  const connected = plan.simulated
    ? say("シミュレーション", "Simulated")
    : plan.speed_is_entered
      ? say("接続なし（速度は手入力）", "Not connected: you enter its speed")
      : say("接続済み", "Connected");
  const baked = checks.baked_share !== null && [
    say("この季節の通りを作っています ", "Building the street for this season "),
    h("progress", { value: checks.baked_share, "aria-label": percent(checks.baked_share) }),
  ];
  // Someone who was already standing there can be weighed on plates that show no offset.
  const unzeroed = checks.weight && !checks.zeroing;
  return [
    line(checks.rig, say("機器", "Rig"), connected, say("接続しています", "Connecting")),
    unzeroed
      ? h(
          "li.skipped",
          h("span.sign", icon("warning")),
          h("strong", say("ゼロ調整", "Zeroing")),
          h(
            "span.muted",
            say("未実施。2秒降りると調整します", "Not done: step off for two seconds"),
          ),
        )
      : line(
          checks.zeroing,
          say("ゼロ調整", "Zeroing"),
          say("完了", "Done"),
          say("ベルトに乗らずにお待ちください", "Keep the belt empty"),
        ),
    line(
      checks.weight,
      say("体重", "Weight"),
      `${fixed(checks.mass_kg, 1)} kg`,
      say("ベルトの中央で静かに立ちます", "Stand still in the middle"),
    ),
    line(
      checks.picture,
      say("映像", "Picture"),
      say("表示中", "Showing"),
      baked || say("準備しています", "Being prepared"),
    ),
  ];
}
