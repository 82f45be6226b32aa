// Progress over the weeks, one series of comparable walks at a time.

import { h, put, svg } from "../kit/dom.js";
import { across, drawing, label, linear, points, valueAxis } from "../kit/drawing.js";
import { selectField, strip } from "../kit/fields.js";
import { figure, notice, tag } from "../kit/parts.js";
import { inUnit, speedUnit } from "../kit/speed.js";
import { doubtWarning, estimatorNames } from "../kit/terms.js";
import { fixed, percent, phrase, say, shortDay, signed, walksCount } from "../kit/words.js";

const DATE_WIDTH = 76;
const SPEED = "self_paced_speed_m_s";

// For each: its name, its unit, its digits, and the least span of its axis.
const speedMeasure = () => [say("速さ", "Speed"), speedUnit.name, speedUnit.digits, inUnit(0.2)];
const measures = () => ({
  [SPEED]: speedMeasure(),
  speed_m_s: speedMeasure(),
  duration_s: [say("時間", "Time"), say("分", "min"), 1, 4],
  distance_m: [say("距離", "Distance"), "m", 0, 40],
  cadence_steps_min: [say("歩行率", "Cadence"), say("歩/分", "steps/min"), 0, 12],
  step_length_m: [say("歩幅", "Step length"), "m", 2, 0.1],
  step_length_ratio: [say("左右比", "Symmetry"), say("左/右", "left/right"), 2, 0.2],
  ...steppingMeasures(),
});
const steppingMeasures = () => ({
  stepping_success_percent: [say("成功率", "Success"), "%", 0, 20],
  stepping_level: [say("レベル", "Level"), "/ 10", 1, 3],
  placement_error_m: [say("位置のずれ", "Placement"), "cm", 1, 3],
});

const FACTORS = { duration_s: 1 / 60, placement_error_m: 100 };
const shown = (measure, value) =>
  measure.endsWith("_m_s") ? inUnit(value) : value * (FACTORS[measure] ?? 1);

/** What this series can show. Where they did not set the pace, its speed is the belt's. */
function measuresOf({ walks }) {
  const has = (key) => walks.some(({ figures }) => figures[key] !== null);
  const hasPlates = walks.some(({ figures }) => figures.has_plates);
  const unused = has(SPEED) ? "speed_m_s" : SPEED;
  return Object.entries(measures())
    .filter(([key]) => key !== unused && (has(key) || (hasPlates && !(key in steppingMeasures()))))
    .map(([key, [name]]) => [key, name]);
}

export function trendCard(progress, onSeries) {
  const { trends } = progress;
  const view = { series: trends[0].series, measure: null };
  const [choices, body] = [h(".scrolls"), h(".stack")];
  const trend = () => trends.find(({ series }) => series === view.series);
  const showMeasure = () => put(body, trendBody(trend(), view.measure, progress));
  const showSeries = () => {
    const offered = measuresOf(trend());
    if (!offered.some(([key]) => key === view.measure)) view.measure = offered[0][0];
    put(choices, strip(view, "measure", say("指標", "Measure"), offered, showMeasure));
    showMeasure();
  };
  const onchange = () => {
    showSeries();
    onSeries(view.series);
  };
  const series = trends.map((each) => [each.series, seriesName(each)]);
  showSeries();
  return h(
    "section.card.stack",
    h(
      ".row.apart",
      h("h2", say("経過", "Progress")),
      trends.length > 1
        ? selectField(view, "series", say("比べる歩行", "Walks compared"), series, {
            onchange,
            unlabelled: true,
          })
        : h("p.muted.small", series[0][1]),
    ),
    choices,
    body,
  );
}

function seriesName({ walks }) {
  const { setup, protocol_name, simulated, figures } = walks.at(-1);
  const support = figures.body_weight_support;
  const parts = [
    phrase(protocol_name),
    setup.estimator !== "kalman" && estimatorNames()[setup.estimator],
    support > 0 && say(`免荷 ${percent(support)}`, `support ${percent(support)}`),
    simulated && say("模擬", "simulated"),
    walksCount(walks.length),
  ];
  return parts.filter(Boolean).join(" · ");
}

function trendBody(trend, measure, progress) {
  const [name, unit, digits, leastSpan] = measures()[measure];
  const values = trend.walks
    .filter(({ figures }) => figures[measure] !== null)
    .map(({ started_at, figures }) => [
      Date.parse(started_at),
      Number(shown(measure, figures[measure]).toFixed(digits)),
      figures.doubtful.includes(measure) ? "?" : "",
    ]);
  const warning = values.some(([, , mark]) => mark) && notice("care", doubtWarning());
  const alike = say(
    "プログラム、ベルトの制御、免荷率が同じ歩行だけを比べます。",
    "Only walks with the same protocol, controller and support are compared.",
  );
  if (!values.length)
    return h(
      "p.muted",
      say(
        "歩数が少なく、この値はまだ出せません。",
        "There have been too few steps for this figure.",
      ),
    );
  const [[, first, firstMark], [, latest, latestMark]] = [values[0], values.at(-1)];
  const changeMark = firstMark || latestMark;
  if (values.length === 1) {
    return [
      h("dl.figures", figure(say("初回", "First"), fixed(first, digits) + firstMark, unit)),
      warning,
      h(
        "p.muted.small",
        say(
          "同じ条件でもう一度歩くと、グラフになります。",
          "A chart appears after the next walk like it. ",
        ),
        alike,
      ),
    ];
  }
  const change = measure === SPEED && trend.change;
  const bands = change
    ? [
        ["band-minimal", inUnit(progress.substantial_change_m_s)],
        ["band-none", inUnit(progress.minimal_change_m_s)],
      ]
    : [];
  const [chart, draw] = drawing(
    "trend",
    `${name}: ${values.map(([atMs, value, mark]) => `${shortDay(atMs)} ${value}${mark}`).join(", ")}`,
  );
  draw((width, height) => trendShapes(values, bands, leastSpan, digits, width, height));
  return [
    h(
      "dl.figures",
      figure(say("初回", "First"), fixed(first, digits) + firstMark, unit),
      figure(say("最新", "Latest"), fixed(latest, digits) + latestMark, unit),
      figure(
        say("変化", "Change"),
        signed(latest - first, digits) + changeMark,
        unit,
        change && !changeMark && verdict(change),
      ),
    ),
    chart,
    warning,
    h(
      ".stack.tight",
      change && bandKey(progress),
      h(
        "p.muted.small",
        change &&
          say(
            "目安は70〜89歳の平地歩行の値で、ベルト上の値ではありません。",
            "The bands are figures for overground walking at ages 70 to 89, not for a belt. ",
          ),
        alike,
      ),
    ),
  ];
}

function verdict({ size, change_m_s }) {
  const up = change_m_s > 0;
  if (size === "none") return tag(say("目安より小さい変化", "Below a meaningful change"));
  if (size === "minimal")
    return tag(
      up ? say("小さな向上", "Small gain") : say("小さな低下", "Small decline"),
      up ? "good" : "care",
    );
  return tag(
    up ? say("大きな向上", "Substantial gain") : say("大きな低下", "Substantial decline"),
    up ? "good" : "bad",
  );
}

function bandKey({ minimal_change_m_s, substantial_change_m_s }) {
  const [minimal, substantial] = [minimal_change_m_s, substantial_change_m_s].map(
    (change_m_s) => `${fixed(inUnit(change_m_s), 2)} ${speedUnit.name}`,
  );
  return h(
    "ul.key",
    h(
      "li",
      h("i.band-none"),
      say(`初回との差が ${minimal} 未満`, `Within ${minimal} of the first`),
    ),
    h("li", h("i.band-minimal"), say("小さな変化", "Small change")),
    h(
      "li",
      h("i"),
      say(`大きな変化（${substantial} 以上）`, `Substantial: ${substantial} or more`),
    ),
  );
}

function trendShapes(values, bands, leastSpan, digits, width, height) {
  const first = values[0][1];
  const all = [
    ...values.map(([, value]) => value),
    ...bands.flatMap(([, by]) => [first - by, first + by]),
  ];
  const middle = (Math.min(...all) + Math.max(...all)) / 2;
  const span = Math.max(leastSpan, 1.25 * (Math.max(...all) - Math.min(...all)));
  const [low, high] = [Math.max(0, middle - span / 2), middle + span / 2];
  const [left, right, bottom] = [44, width, height - 26];
  const x = linear(values[0][0], values.at(-1)[0], left + 30, right - 30);
  const y = linear(low, high, bottom, 6);
  const places = values.map(([atMs, value]) => [x(atMs), y(value)]);
  let dated = { x: -Infinity, text: "" };
  const dates = values.map(([atMs]) => {
    if (x(atMs) - dated.x < DATE_WIDTH || shortDay(atMs) === dated.text) return null;
    dated = { x: x(atMs), text: shortDay(atMs) };
    return label("", dated.x, height - 8, "middle", dated.text);
  });
  return [
    bands.map(([name, by]) =>
      svg(`rect.${name}`, {
        x: left,
        width: right - left,
        y: y(first + by),
        height: y(first - by) - y(first + by),
      }),
    ),
    valueAxis(low, high, y, left, right),
    across("level", left, right, y(first)),
    dates,
    svg("polyline.line", { points: points(places) }),
    places.map(([cx, cy], at) =>
      svg(
        "circle.dot",
        { cx, cy, r: values.length > 40 ? 3.5 : 5.5 },
        svg("title", `${shortDay(values[at][0])}: ${values[at][1]}`),
      ),
    ),
    places
      .slice(0, -1)
      .map(([cx, cy], at) => values[at][2] && label("value", cx, cy - 16, "middle", "?")),
    label(
      "value",
      places.at(-1)[0],
      places.at(-1)[1] - 16,
      "middle",
      fixed(values.at(-1)[1], digits) + values.at(-1)[2],
    ),
  ];
}
