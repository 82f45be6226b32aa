// The phase under way, and what remains of it.

import { button, twiceButton } from "../kit/buttons.js";
import { h, setText } from "../kit/dom.js";
import { phaseModeNames } from "../kit/terms.js";
import { clock, fixed, phrase, say } from "../kit/words.js";
import { act } from "../shell/commands.js";

export function phasePanel() {
  const [name, detail, remaining] = [h("h1"), h("p.muted.small"), h("p.remaining")];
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
    h(".row", h(".grow", name, detail), remaining, mark, skip),
    bar,
  );

  const update = ({ mode, readings: { progress } }) => {
    const { phases, index, share, remaining_s, prompt } = progress;
    setText(name, phrase(phases[index]));
    const next =
      phases[index + 1] && say(`次は「${phases[index + 1].ja}」`, `next: ${phases[index + 1].en}`);
    const speed = progress.set_speed_m_s && `${fixed(progress.set_speed_m_s, 2)} m/s`;
    setText(
      detail,
      [
        phases.length > 1 && `${index + 1} / ${phases.length}`,
        phaseModeNames()[progress.mode],
        speed,
        next,
      ]
        .filter(Boolean)
        .join(" · "),
    );
    const left = whatRemains(progress);
    setText(
      remaining,
      progress.asking && !remaining_s
        ? say("回答待ち", "Awaiting an answer")
        : say(`残り ${left}`, `${left} left`),
    );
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

function whatRemains({ mode, share, phase_m, remaining_s }) {
  if (remaining_s !== null) return clock(remaining_s);
  // A phase that ends at a place: how far that is follows from the way already walked.
  if (mode !== "sweep" && phase_m > 1 && share > 0)
    return `${fixed((phase_m * (1 - share)) / share)} m`;
  return `${Math.round(100 * (1 - share))}%`;
}
