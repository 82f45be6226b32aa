// Says why the belt has stopped or is waiting, and what to do about it.

import { button } from "../kit/buttons.js";
import { h, refresh } from "../kit/dom.js";
import { icon } from "../kit/icons.js";
import { tag } from "../kit/parts.js";
import { fixed, phrase, say } from "../kit/words.js";
import { start } from "../shell/commands.js";
import { feed } from "../shell/feed.js";

// The button appears unasked, and a press meant for what was there must not start the belt.
const CONFIRM_AFTER_MS = 1000;

export function banner() {
  const element = h(".banner-place.fades", { role: "alert" });
  const confirm = button("go.large", "play", say("ベルトを動かす", "Start the belt"), start);
  let notDueAtMs = performance.now();
  const update = (live) => {
    const { mode, stop, obstacle, awaits_confirmation: due } = live;
    const halted = mode === "paused" || mode === "stopped";
    if (!due) notDueAtMs = performance.now();
    confirm.disabled =
      feed.lost || !live.can_start || performance.now() - notDueAtMs < CONFIRM_AFTER_MS;
    const [title, advice] = wording(live);
    refresh(element, [mode, title, halted && obstacle], () => {
      if (!halted && !stop) return null;
      const ready = !due && say("再開できます", "Ready to resume");
      const next = halted && (obstacle ? phrase(obstacle) : ready);
      return h(
        stop ? ".notice.banner.bad" : ".notice.banner.care",
        icon(stop ? "warning" : "pause"),
        h("p.grow", h("strong", title), advice),
        next && tag(next),
        due && confirm,
      );
    });
  };
  return [element, update];
}

function wording({ stop, awaits_confirmation, readings }) {
  if (stop)
    return [
      say(`保護停止：${stop.why.ja}`, `Protective stop: ${stop.why.en}`),
      phrase(stop.remedy),
    ];
  if (awaits_confirmation) {
    const speed = `${fixed(readings.progress.set_speed_m_s, 2)} m/s`;
    return [
      say(`ベルトを ${speed} で動かしてよいですか`, `The belt is due to start, at ${speed}`),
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
