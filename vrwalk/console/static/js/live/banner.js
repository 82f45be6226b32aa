// Says why the belt has stopped or is waiting, and what to do about it.

import { button } from "../kit/buttons.js";
import { h, refresh } from "../kit/dom.js";
import { icon } from "../kit/icons.js";
import { tag } from "../kit/parts.js";
import { speedText } from "../kit/speed.js";
import { stopName } from "../kit/terms.js";
import { phrase, say } from "../kit/words.js";
import { start } from "../shell/commands.js";
import { feed } from "../shell/feed.js";

// The button appears unasked, and a press meant for what was there must not start the belt.
const CONFIRM_AFTER_MS = 1000;
const MOVING_M_S = 0.05;
// A panel's speeds are 0.1 km/h apart.
const SAME_SPEED_M_S = 0.03;

/** Whether a belt that vrwalk cannot stop ought to be standing, and is not known to be. */
export function mustStopByHand({ mode, readings }, plan) {
  if (!plan.stopped_by_hand || !readings || mode === "waiting") return false;
  const due = mode !== "running" || readings.progress.mode === "rest";
  return due && (readings.entered_m_s ?? readings.belt_speed_m_s) > MOVING_M_S;
}

export function banner(plan) {
  const element = h(".banner-place.fades", { role: "alert" });
  const confirm = button("go.large", "play", say("ベルトを動かす", "Start the belt"), start);
  let notDueAtMs = performance.now();
  const update = (live) => {
    const { mode, stop, obstacle, awaits_confirmation: due } = live;
    const byHand = mustStopByHand(live, plan);
    const halted = (mode === "paused" || mode === "stopped") && !byHand;
    if (!due) notDueAtMs = performance.now();
    confirm.disabled =
      feed.lost || !live.can_start || performance.now() - notDueAtMs < CONFIRM_AFTER_MS;
    const words = wording(live, plan);
    refresh(element, [mode, words, halted && obstacle], () => {
      if (!words) return null;
      const ready = !due && say("再開できます", "Ready to resume");
      const next = halted && (obstacle ? phrase(obstacle) : ready);
      return h(
        stop ? ".notice.banner.bad" : ".notice.banner.care",
        icon(stop || byHand ? "warning" : halted ? "pause" : "info"),
        h("p.grow", h("strong", words[0]), words[1]),
        next && tag(next),
        due && confirm,
      );
    });
  };
  return [element, update];
}

function wording(live, plan) {
  if (mustStopByHand(live, plan)) return stopByHand(live, plan);
  const isHalted = live.stop || live.mode === "paused" || live.mode === "stopped";
  return isHalted ? whyHalted(live) : atThePanel(live, plan);
}

function stopByHand({ stop }, plan) {
  const then = say(
    "止まったら「止まりました」を押します。",
    " When it stands, press “It has stopped”.",
  );
  return [
    say("トレッドミル本体のボタンで止めてください", "Stop the treadmill at its own panel"),
    [
      stop && stop.reason !== "stop_button" && say(`${stop.why.ja}。`, `${stop.why.en}. `),
      say("vrwalk からは止められません。", "vrwalk cannot stop it."),
      plan.speed_is_entered && then,
    ],
  ];
}

/** What the therapist should do at the panel of a belt whose speed vrwalk does not set. */
export function atThePanel({ mode, readings }, plan) {
  const { progress, entered_m_s, belt_speed_m_s } = readings;
  if (plan.sets_speed || mode !== "running" || progress.mode === "rest") return null;
  const enter =
    plan.speed_is_entered && say("その速度を下に入力します。", "Then enter that speed below.");
  if ((entered_m_s ?? belt_speed_m_s) > plan.max_speed_m_s + SAME_SPEED_M_S) {
    const limit = speedText(plan.max_speed_m_s);
    return [
      say(`この方の上限（${limit}）を超えています`, `This is above their limit of ${limit}`),
      [say("操作パネルで速度を下げてください。", "Slow the treadmill at its panel. "), enter],
    ];
  }
  if (!plan.speed_is_entered) return null;
  const set_m_s = progress.mode === "fixed" && Math.min(progress.set_speed_m_s, plan.max_speed_m_s);
  if (set_m_s && Math.abs(entered_m_s - set_m_s) > SAME_SPEED_M_S) {
    const speed = speedText(set_m_s);
    return [say(`操作パネルで ${speed} にしてください`, `Set its panel to ${speed}`), enter];
  }
  const begin = say(
    "操作パネルでトレッドミルを動かしてください",
    "Start the treadmill at its panel",
  );
  return entered_m_s ? null : [begin, enter];
}

function whyHalted({ stop, awaits_confirmation, readings }) {
  if (stop) {
    const name = stopName(stop.reason);
    return [say(`${name}：${stop.why.ja}`, `${name}: ${stop.why.en}`), phrase(stop.remedy)];
  }
  if (awaits_confirmation) {
    const { marked, phases, index, set_speed_m_s } = readings.progress;
    const due = marked ? phrase(phases[index + 1] ?? "") : speedText(set_speed_m_s);
    return [
      marked
        ? say(`マーカー受信：次は「${due}」です`, `A marker came: next is “${due}”`)
        : say(`ベルトを ${due} で動かしてよいですか`, `The belt is due to start, at ${due}`),
      say(
        "ご本人がベルトの中央に立っていることを確かめ、声をかけてから押してください。",
        "See that the walker stands in the middle of the belt, tell them, then confirm.",
      ),
    ];
  }
  return [
    say("一時停止中", "Paused"),
    say(
      "ご本人の準備ができたら「再開」を押してください。",
      "Press Resume when the walker is ready.",
    ),
  ];
}
