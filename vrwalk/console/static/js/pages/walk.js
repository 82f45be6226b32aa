// A walk that is over: its figures, what happened in it, and its report.

import { call, download, get } from "../kit/api.js";
import { button, linkButton, twiceButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { logLines } from "../kit/log.js";
import { card, figure, fold, heading, notice, table, tag } from "../kit/parts.js";
import { inUnit, speedNumber, speedUnit } from "../kit/speed.js";
import { steppingLine } from "../kit/stepping.js";
import { doubtWarning, endingOf, failureText, supportName, symmetryRemark } from "../kit/terms.js";
import { tell } from "../kit/toasts.js";
import { clock, fixed, language, moment, nameOf, percent, phrase, say } from "../kit/words.js";
import { goInstead } from "../shell/router.js";
import { fileLink } from "./file-link.js";
import { observationsCard } from "./observations.js";
import { orderCard } from "./order.js";

const MEASURING_EVERY_MS = 400;

export async function walkPage(signal, id) {
  const walk = await get(`/walks/${id}`);
  if (walk.ending === "open") return goInstead("/live");
  const [person, story, order, library] = await Promise.all([
    get(`/people/${walk.person_id}`),
    get(`/walks/${id}/story`).catch((error) => ({ log: [], problem: error.message })),
    orderCard(signal, id),
    get("/library"),
  ]);
  const cutOff =
    walk.ending === "cut-off" &&
    say(
      "歩行の途中で vrwalk が止まりました。そこまでの記録は残っています。",
      "vrwalk was cut off during this walk. What was recorded until then is kept.",
    );
  const problems = new Set(
    [
      (walk.ending === "failed" ? failureText : say)(walk.problem_ja, walk.problem),
      story.problem,
      cutOff,
    ].filter(Boolean),
  );
  const phases = story.results?.phases ?? [];
  return h(
    ".stack",
    heading(phrase(walk.protocol_name), {
      back: [`#/people/${person.id}`, nameOf(person)],
      under: [
        h("span", moment(walk.started_at)),
        tag(...endingOf(walk)),
        walk.simulated && tag(say("シミュレーション", "Simulated")),
      ],
      actions: [
        reportLink(id, signal, "large", say("持ち帰り用紙", "Take-home sheet"), "take_home=true"),
        reportLink(
          id,
          signal,
          "large.primary",
          say("レポート（PDF）", "Report (PDF)"),
          `language=${language}`,
        ),
      ],
    }),
    [...problems].map((problem) => notice("bad", problem)),
    h(
      ".columns",
      h(
        ".stack",
        figuresCard(walk, signal),
        observationsCard(walk, library.therapists),
        phases.length > 1 && phasesCard(phases),
        story.log.length > 0 &&
          card(
            say("停止・評価・メモ", "Stops, ratings and notes"),
            h("ol.log", logLines(story.log)),
          ),
      ),
      h(".stack.side", order, dataCard(walk, signal)),
    ),
  );
}

function figuresCard(firstSeen, signal) {
  const body = h(".stack", { "aria-live": "polite" });
  function show(walk) {
    if (walk.figures)
      return put(
        body,
        h("dl.figures", tiles(walk.figures)),
        walk.figures.doubtful.length > 0 && notice("care", doubtWarning()),
      );
    if (walk.problem)
      put(
        body,
        h(
          "p.muted",
          say("この歩行の結果は、まだ出ていません。", "There are no figures for this walk yet."),
        ),
      );
    else
      put(
        body,
        h(
          "p.row.muted",
          h("span.spinner"),
          say("結果を計算しています…", "Working out the figures…"),
        ),
      );
    setTimeout(
      () => signal.aborted || get(`/walks/${walk.id}`).then(show, () => show(walk)),
      MEASURING_EVERY_MS,
    );
  }
  show(firstSeen);
  return card(say("結果", "Results"), body);
}

function tiles(figures) {
  const steady = (name, key, digits, unit, remark) => {
    const value = key.endsWith("_m_s") ? inUnit(figures[key]) : figures[key];
    const inDoubt = figures.doubtful.includes(key);
    if (value === null && !figures.has_plates) return null;
    const lacking = inDoubt
      ? say("測定不良", "Not reliable")
      : say("歩数が足りません", "Too few steps");
    if (value === null) return h(".figure", h("dt", name), h("dd.lacking", lacking));
    return inDoubt
      ? figure(name, `${fixed(value, digits)}?`, unit, say("要確認", "In doubt"))
      : figure(name, fixed(value, digits), unit, remark?.(value));
  };
  const {
    variability_steps: counted,
    dual_task_cost_percent: cost,
    overground_speed_m_s: overground,
  } = figures;
  const automatic = figures.protective_stops - figures.manual_stops;
  return [
    figure(say("時間", "Time"), clock(figures.duration_s)),
    figure(
      say("距離", "Distance"),
      fixed(figures.distance_m) + (figures.doubtful.includes("distance_m") ? "?" : ""),
      "m",
      figures.has_plates && say(`${figures.steps}歩`, `${figures.steps} steps`),
    ),
    steady(say("歩行速度", "Walking speed"), "speed_m_s", speedUnit.digits, speedUnit.name, () =>
      say("立ち止まりを除く", "Stops left out"),
    ),
    steady(say("歩行率", "Cadence"), "cadence_steps_min", 0, say("歩/分", "steps/min")),
    steady(say("歩幅", "Step length"), "step_length_m", 2, "m"),
    steady(
      say("歩幅の左右比", "Symmetry"),
      "step_length_ratio",
      2,
      say("左/右", "left/right"),
      symmetryRemark,
    ),
    steady(
      say("ステップ時間のばらつき", "Step time variability"),
      "step_time_cv_percent",
      1,
      "%",
      () => say(`${counted}歩から`, `From ${counted} steps`),
    ),
    (figures.has_plates || automatic > 0) &&
      figure(say("保護停止", "Protective stops"), String(automatic), say("回", "")),
    figures.manual_stops > 0 &&
      figure(say("手動停止", "Manual stops"), String(figures.manual_stops), say("回", "")),
    figures.body_weight_support > 0 &&
      figure(
        supportName(),
        percent(figures.body_weight_support),
        "",
        say("開始時", "At the start"),
      ),
    figures.errands > 0 &&
      figure(say("お買い物", "Errands done"), `${figures.errands_done} / ${figures.errands}`),
    figures.stepping_success_percent !== null &&
      figure(
        say("ステップ課題の成功率", "Stepping success"),
        fixed(figures.stepping_success_percent),
        "%",
        `${say("到達レベル", "Level reached")} ${fixed(figures.stepping_level, 1)}`,
      ),
    figures.placement_error_m !== null &&
      figure(
        say("足の位置のずれ", "Placement error"),
        fixed(100 * figures.placement_error_m, 1),
        "cm",
      ),
    cost !== null && figure(say("二重課題コスト", "Dual-task cost"), fixed(cost, 1), "%"),
    overground !== null &&
      figure(say("平地の歩行速度", "Overground speed"), speedNumber(overground), speedUnit.name),
  ];
}

function phasesCard(phases) {
  const title = say("フェーズ", "Phases");
  const columns = [
    [
      say("フェーズ名", "Name"),
      (phase) =>
        h(
          ".row.close",
          h("span", phrase(phase.name)),
          !phase.completed && tag(say("途中まで", "Cut short")),
          phase.stepping && h("span.muted.small", steppingLine(phase.stepping)),
        ),
    ],
    [say("時間", "Time"), (phase) => clock(phase.duration_s), true],
    [
      say("距離 m", "Distance, m"),
      (phase) => (phase.mode === "rest" ? "–" : fixed(phase.distance_m)),
      true,
    ],
    [say("速さ ", "Speed, ") + speedUnit.name, (phase) => speedNumber(phase.speed_m_s), true],
  ];
  return h("section.card.flush", h("h2", title), table(title, columns, phases));
}

function reportLink(id, signal, style, text, query) {
  return fileLink(
    linkButton(style, "page", text, `/api/walks/${id}/report?${query}`, { target: "_blank" }),
    signal,
  );
}

function dataCard(walk, signal) {
  const save = ([format, text]) =>
    button("grow", null, text, () => download(`/walks/${walk.id}/export?format=${format}`));
  const erase = async () => {
    await call("DELETE", `/walks/${walk.id}`);
    tell(say("消去しました", "Erased"));
    goInstead(`/people/${walk.person_id}`);
  };
  return card(
    say("データの書き出し", "Download the data"),
    h(
      ".row.even",
      [
        ["csv", "CSV"],
        ["opensim", "OpenSim"],
        ["c3d", "C3D"],
      ]
        .filter(([format]) => format === "csv" || walk.figures?.has_plates !== false)
        .map(save),
    ),
    reportLink(
      walk.id,
      signal,
      "",
      say("レポート（ウェブ形式）", "Report as a web page"),
      `language=${language}&format=html`,
    ),
    fold(
      "snug",
      say("この歩行を消去する…", "Erase this walk…"),
      twiceButton(
        "danger",
        "bin",
        say("完全に消去", "Erase for good"),
        say("もう一度押す", "Press again"),
        erase,
      ),
    ),
  );
}
