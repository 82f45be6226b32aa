// The live figures: cadence, symmetry, pulse and how far the walk has come.

import { h, refresh } from "../kit/dom.js";
import { figure } from "../kit/parts.js";
import { clock, fixed, say } from "../kit/words.js";

export function gaitPanel(plan) {
  const element = h("dl.card.gait");
  const update = ({ readings }) => {
    const pulse = readings.progress.pulse_bpm;
    const figures = [
      (plan.has_plates || readings.cadence_steps_min) && [
        say("歩行率", "Cadence"),
        fixed(readings.cadence_steps_min),
        say("歩/分", "steps/min"),
      ],
      plan.has_plates && [
        say("歩幅の左右比", "Symmetry"),
        fixed(readings.step_length_ratio, 2),
        say("左/右", "left/right"),
      ],
      [say("脈拍", "Pulse"), fixed(pulse), say("拍/分", "bpm")],
      [
        say("距離と時間", "So far"),
        fixed(readings.belt_distance_m),
        `m · ${clock(readings.elapsed_s)}`,
      ],
    ].filter(Boolean);
    refresh(element, figures, () => figures.map((parts) => figure(...parts)));
    const isOver = pulse > (plan.pulse_pause_bpm ?? Infinity);
    element.lastChild.previousSibling.classList.toggle("over", isOver);
  };
  return [element, update];
}
