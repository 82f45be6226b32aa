// The phase under way, and what remains of it.

import { button, twiceButton } from "../kit/buttons.js";
import { h, setText } from "../kit/dom.js";
import { speedText } from "../kit/speed.js";
import { steppingLine } from "../kit/stepping.js";
import { phaseModeNames } from "../kit/terms.js";
import { clock, fixed, phrase, say } from "../kit/words.js";
import { act } from "../shell/commands.js";

export function phasePanel(plan) {
  const [name, detail, remaining] = [h("h1"), h("p.muted.small"), h("p.remaining")];
  const score = h("p.small.stepping-score");
  const bar = h("ol.phase-bar", { "aria-hidden": "true" });
  const mark = button("primary", null, "", () => act("sweep_mark"));
  const skip = twiceButton(
    "quiet",
    "skip",
    say("次へ", "Skip"),
    say("もう一度押す", "Press again"),
    () => act("skip"),
  );
  const element = h(
    "section.card.stack.phase-now",
    h(".row", h(".grow", name, detail, score), remaining, mark, skip),
    bar,
  );

  const update = ({ mode, readings }) => {
    const { progress } = readings;
    const { phases, index, share, remaining_s, prompt } = progress;
    setText(name, phrase(phases[index]));
    const next =
      phases[index + 1] && say(`次は「${phases[index + 1].ja}」`, `next: ${phases[index + 1].en}`);
    const speed = progress.set_speed_m_s && speedText(progress.set_speed_m_s);
    setText(
      detail,
      [
        phases.length > 1 && `${index + 1} / ${phases.length}`,
        (plan.sets_speed || progress.mode !== "self-paced") && phaseModeNames()[progress.mode],
        speed,
        next,
      ]
        .filter(Boolean)
        .join(" · "),
    );
    setText(
      remaining,
      progress.asking && !remaining_s
        ? say("回答待ち", "Awaiting an answer")
        : whatRemains(progress, plan.streets[readings.street]),
    );
    score.hidden = !progress.stepping;
    if (progress.stepping) setText(score, steppingLine(progress.stepping));
    while (bar.children.length < phases.length) bar.append(h("li", h("i")));
    for (const [at, part] of [...bar.children].entries()) {
      part.firstChild.style.width = `${100 * (at === index ? share : Number(at < index))}%`;
    }
    mark.hidden = !prompt.startsWith("mark-");
    if (!mark.hidden)
      setText(
        mark,
        prompt === "mark-fast"
          ? say("「速すぎる」", "“Too fast”")
          : say("「遅すぎる」", "“Too slow”"),
      );
    skip.hidden = mode === "ending" || phases.length === 1;
  };
  return [element, update];
}

function whatRemains({ share, remaining_s, remaining_m, station_m }, street) {
  const left = (amount) => say(`残り ${amount}`, `${amount} left`);
  if (remaining_s !== null) return left(clock(remaining_s));
  if (remaining_m !== null) return left(`${fixed(remaining_m)} m`);
  if (station_m === null) return left(`${Math.round(100 * (1 - share))}%`);
  const distance = `${fixed(station_m)} m`;
  return street.station ? say(`駅まで ${distance}`, `${distance} to the station`) : left(distance);
}
