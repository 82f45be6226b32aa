// Which of a phase's settings go together. The server checks the same, but only in English.

import { say } from "../kit/words.js";

export const SPEEDS = ["speed_m_s", "speed_share", "froude"];
export const MEASURES = {
  "self-paced": ["speed-test", "distance-test"],
  fixed: ["baseline", "calibration"],
};

export const newPhase = (mode) => ({
  name: mode === "rest" ? { ja: "休憩", en: "Rest" } : { ja: "歩く", en: "Walk" },
  mode,
  duration_s: mode === "rest" ? 60 : 180,
  task: "comfortable",
  ramp_m_s2: 0.15,
  optic_flow_gain: 1,
  sweeps: 3,
  ratings: [],
});

export const needsSpeed = ({ mode, task }) =>
  mode === "fixed" ||
  mode === "sweep" ||
  (mode === "self-paced" && (task === "target" || task === "pacer"));

export const allowsShopping = ({ mode }) => mode === "self-paced" || mode === "fixed";

export const allowsStepping = (phase) =>
  allowsShopping(phase) && (phase.mode === "fixed" || phase.task === "comfortable");

/** Without what its mode has no use for. The draft keeps that, in case the mode is changed back. */
export function tidied(draft) {
  const phase = { ...draft, instruction: draft.instruction || null };
  if (phase.mode !== "self-paced") phase.task = "comfortable";
  if (!allowsShopping(phase)) Object.assign(phase, { shopping: false, errands: null });
  if (phase.mode === "rest")
    Object.assign(phase, { distance_m: null, until: null, beat_share: null });
  if (!needsSpeed(phase)) for (const name of SPEEDS) phase[name] = null;
  if (!MEASURES[phase.mode]?.includes(phase.measure)) phase.measure = null;
  if (!allowsStepping(phase)) phase.stepping = null;
  if (phase.stepping) Object.assign(phase, { measure: null, optic_flow_gain: 1 });
  return phase;
}

const showsOwnGait = (phase) =>
  phase.mode === "self-paced" &&
  phase.task === "comfortable" &&
  !phase.errands &&
  !phase.stepping &&
  !phase.beat_share &&
  phase.optic_flow_gain === 1;

export function orderProblem(phases) {
  for (const [at, phase] of phases.entries()) {
    const which = say(`フェーズ${at + 1}：`, `Phase ${at + 1}: `);
    const ends =
      phase.duration_s ||
      phase.distance_m ||
      phase.until ||
      phase.mode === "sweep" ||
      (phase.mode === "rest" && phase.ratings.length);
    if (!ends)
      return (
        which +
        say(
          "時間、距離、駅までのどれかで終わりを決めてください。",
          "give it a time, a distance or the station to end at.",
        )
      );
    if (phase.stepping?.min_level > phase.stepping?.max_level)
      return (
        which +
        say(
          "レベルの下限は、上限以下にしてください。",
          "the lowest level must not be above the highest.",
        )
      );
    if (phase.speed_share && !phases.slice(0, at).some(showsOwnGait)) {
      return (
        which +
        say(
          "ご本人の速さを測るため、前に「自分のペース」のフェーズを入れてください。",
          "put a plain self-paced phase before it, to measure their own speed.",
        )
      );
    }
  }
  return null;
}
