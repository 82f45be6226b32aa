// Progress over the weeks, one series of comparable walks at a time.

import { h, put, svg } from "../kit/dom.js";
import { across, drawing, label, linear, points, valueAxis } from "../kit/drawing.js";
import { selectField, strip } from "../kit/fields.js";
import { figure, notice, tag } from "../kit/parts.js";
import { doubtWarning } from "../kit/terms.js";
import { fixed, percent, phrase, say, shortDay, signed, walksCount } from "../kit/words.js";
import { chosen } from "./setup-facts.js";

const DATE_WIDTH = 76;
const SPEED = "self_paced_speed_m_s";

// For each: its name, its unit, its digits, and the least span of its axis.
const measures = () => ({
  [SPEED]: [say("速さ", "Speed"), "m/s", 2, 0.2],
  distance_m: [say("距離", "Distance"), "m", 0, 40],
  cadence_steps_min: [say("歩行率", "Cadence"), say("歩/分", "steps/min"), 0, 12],
  step_length_m: [say("歩幅", "Step length"), "m", 2, 0.1],
  step_length_ratio: [say("左右比", "Symmetry"), say("左/右", "left/right"), 2, 0.2],
});

export function trendCard(progress, library) {
  const { trends } = progress;
  const view = { series: trends[0].series, measure: SPEED };
  const body = h(".stack");
  const show = () =>
    put(
      body,
      trendBody(
        trends.find((trend) => trend.series === view.series),
        view.measure,
        progress,
      ),
    );
  const series = trends.map((trend) => [trend.series, seriesName(trend, library)]);
  show();
  return h(
    "section.card.stack",
    h(
      ".row.apart",
      h("h2", say("経過", "Progress")),
      trends.length > 1
        ? selectField(view, "series", say("比べる歩行", "Walks compared"), series, {
            onchange: show,
            unlabelled: true,
          })
        : h("p.muted.small", series[0][1]),
    ),
    h(
      ".scrolls",
      strip(
        view,
        "measure",
        say("指標", "Measure"),
        Object.entries(measures()).map(([key, [name]]) => [key, name]),
        show,
      ),
    ),
    body,
  );
}

function seriesName({ walks }, library) {
  const { setup, protocol_name, simulated, figures } = walks.at(-1);
  const support = figures.body_weight_support;
  const street = chosen(
    library.streets,
    chosen(library.protocols, setup.protocol)?.street ?? setup.street,
  );
  const parts = [
    phrase(protocol_name),
    street && phrase(street.name),
    setup.estimator,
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
      Number(figures[measure].toFixed(digits)),
      figures.doubtful.includes(measure) ? "?" : "",
    ]);
  const warning = values.some(([, , mark]) => mark) && notice("care", doubtWarning());
  const alike = say(
    "プログラム、通り、ベルトの制御、免荷率が同じ歩行だけを比べます。",
    "Only walks with the same protocol, street, controller and support are compared.",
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
        ["band-minimal", progress.substantial_change_m_s],
        ["band-none", progress.minimal_change_m_s],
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
        signed(change ? change.change_m_s : latest - first, digits) + changeMark,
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

const bandKey = ({ minimal_change_m_s: minimal, substantial_change_m_s: substantial }) =>
  h(
    "ul.key",
    h(
      "li",
      h("i.band-none"),
      say(`初回との差が ${minimal} m/s 未満`, `Within ${minimal} m/s of the first`),
    ),
    h("li", h("i.band-minimal"), say("小さな変化", "Small change")),
    h(
      "li",
      h("i"),
      say(`大きな変化（${substantial} m/s 以上）`, `Substantial: ${substantial} m/s or more`),
    ),
  );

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
