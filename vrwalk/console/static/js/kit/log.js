// A walk's events, in the therapist's words.

import { h } from "./dom.js";
import { speedText } from "./speed.js";
import { scaleNames, stopName, supportName } from "./terms.js";
import { clock, percent, phrase, say } from "./words.js";

const WORDING = {
  started: () => say("開始", "Started"),
  paused: ({ data }) =>
    data.awaits_confirmation
      ? say("ベルト開始の確認待ち", "Waiting for confirmation")
      : say("一時停止", "Paused"),
  support: ({ data }) => `${supportName()} ${percent(data.body_weight_support)}`,
  resumed: () => say("再開", "Resumed"),
  skip: () => say("フェーズを飛ばしました", "Phase skipped"),
  arrived: () => say("到着", "Arrived"),
  pulse_lost: () => say("脈拍が読み取れません", "The pulse is no longer read"),
  belt_not_stopped: () => say("ベルトの停止を確認できません", "The belt was not seen to stop"),
  protective_stop: ({ why, detail, data }) =>
    stopName(data.reason) + (why ? say(`：${why.ja}`, `: ${why.en}`) : say("", `: ${detail}`)),
  notice: ({ why }) => phrase(why),
  belt_speed: ({ data }) => `${say("入力した速度", "Speed entered")} ${speedText(data.speed_m_s)}`,
  rating: ({ data }) =>
    `${scaleNames()[data.scale]} ${data.value === null ? say("回答なし", "not answered") : `${data.value} / 10`}`,
  overground: ({ data }) =>
    say(
      `平地 ${data.distance_m} m を ${data.time_s} 秒`,
      `${data.distance_m} m over ground in ${data.time_s} s`,
    ),
  speed_limit: ({ data: { max_speed_m_s: limit } }) =>
    limit
      ? `${say("速度の上限", "Speed limit")} ${speedText(limit)}`
      : say("速度の上限を戻しました", "Speed limit lifted"),
};
const GRAVE = ["protective_stop", "belt_not_stopped"];

export const logLines = (lines) =>
  lines.map((line) =>
    h(
      "li",
      h("time", line.elapsed_s === null ? "–" : clock(line.elapsed_s)),
      h(
        GRAVE.includes(line.kind) ? "span.bad" : "span.written",
        WORDING[line.kind]?.(line) ?? line.detail,
      ),
    ),
  );
