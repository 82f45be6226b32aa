// Says why the belt has stopped, and what to do about it.

import { h, refresh } from "../kit/dom.js";
import { icon } from "../kit/icons.js";
import { tag } from "../kit/parts.js";
import { phrase, say } from "../kit/words.js";

export function banner() {
  const element = h(".banner-place.fades", { role: "alert" });
  const update = ({ mode, stop, obstacle }) => {
    const halted = mode === "paused" || mode === "stopped";
    refresh(element, [mode, stop, halted && obstacle], () => {
      if (!halted && !stop) return null;
      const [title, advice] = stop
        ? [say(`保護停止：${stop.why.ja}`, `Protective stop: ${stop.why.en}`), phrase(stop.remedy)]
        : [
            say("一時停止中", "Paused"),
            say(
              "ご本人の準備ができたら「再開」を押してください。",
              "Press Resume when the walker is ready.",
            ),
          ];
      const next =
        halted && tag(obstacle ? phrase(obstacle) : say("再開できます", "Ready to resume"));
      return h(
        stop ? ".notice.banner.bad" : ".notice.banner.care",
        icon(stop ? "warning" : "pause"),
        h("p.grow", h("strong", title), advice),
        next,
      );
    });
  };
  return [element, update];
}
