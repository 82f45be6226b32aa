// The stepping tasks' names and figures, for the form, the live page and a walk's page.

import { fixed, say } from "./words.js";

export const steppingNames = () => ({
  "stepping-stones": say("飛び石", "Stepping stones"),
  puddles: say("水たまり", "Puddles"),
  crossing: say("横断歩道", "Crossing"),
  passing: say("すれ違い", "Passing people"),
});

export const placementOnly = () =>
  say(
    "足を置く位置だけを評価します。足を上げる高さは測れません。",
    "Only where the feet land is scored: plates cannot see how high they lift.",
  );

/** A phase's score, in a line. */
export function steppingLine(score) {
  const { challenges, successes, placement_error_m, start_delay_s, time_to_spare_s } = score;
  const level = say(`レベル ${fixed(score.level, 1)}`, `level ${fixed(score.level, 1)}`);
  if (!challenges) return `${say("まだ課題は出ていません", "Nothing scored yet")} · ${level}`;
  const share = `${fixed((100 * successes) / challenges)}% (${successes}/${challenges})`;
  const seconds = (value) => fixed(value, 1) + say("秒", " s");
  return [
    say("成功 ", "Success ") + share,
    level,
    placement_error_m !== null &&
      `${say("位置のずれ", "placement error")} ${fixed(100 * placement_error_m, 1)} cm`,
    start_delay_s !== null && `${say("歩き出しまで", "start delay")} ${seconds(start_delay_s)}`,
    time_to_spare_s !== null && `${say("余裕", "to spare")} ${seconds(time_to_spare_s)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
