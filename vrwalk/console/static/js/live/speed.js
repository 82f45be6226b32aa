// The belt's speed, its last two minutes, and the limit that can be set on the spot.

import { button } from "../kit/buttons.js";
import { h, setText, svg } from "../kit/dom.js";
import { across, drawing, label, linear, points, valueAxis } from "../kit/drawing.js";
import { inUnit, speedNumber, speedText, speedUnit, stepped } from "../kit/speed.js";
import { say } from "../kit/words.js";
import { act } from "../shell/commands.js";
import { supportControl } from "./support.js";

const LOWEST_LIMIT_M_S = 0.1;
const WALKING_M_S = 0.3;
const SPAN_S = 120;

export function speedPanel(plan) {
  let limit = plan.max_speed_m_s;
  let speed = 0;
  const setLimit = (wanted) => {
    const allowed = Math.max(LOWEST_LIMIT_M_S, wanted);
    return act("speed_limit", { max_speed_m_s: allowed < plan.max_speed_m_s ? allowed : null });
  };
  // The limit is usually far above the speed, and the first press must already be felt.
  const lower = button("", "minus", say("下げる", "Lower"), () =>
    setLimit(stepped(Math.min(limit, speed > WALKING_M_S ? speed : limit), -1)),
  );
  const raise = button("", "plus", say("上げる", "Raise"), () => setLimit(stepped(limit, 1)));
  const lift = button("quiet", null, say("解除", "Lift"), () => setLimit(Infinity));
  const [now, shownLimit] = [h("span"), h("strong")];
  const limitName = say("速度の上限", "Speed limit");
  const [chart, draw] = drawing(
    "",
    say("直近2分間のベルトの速さ", "Belt speed over the last two minutes"),
  );
  const [support, showSupport] = supportControl();
  const title = plan.speed_is_entered
    ? say("入力した速度", "Speed entered")
    : say("ベルトの速さ", "Belt speed");
  const element = h(
    "section.card.stack.speed",
    h(
      ".row.apart",
      h("div", h("h2", title), h("p.now", now, h("small", speedUnit.name))),
      h(
        ".row.limiter",
        { role: "group", "aria-label": limitName, hidden: !plan.sets_speed },
        lift,
        lower,
        h("output", h("span.muted.small", limitName), shownLimit),
        raise,
      ),
    ),
    h(".beside.grow", chart, support),
  );
  const update = ({ readings, checks }) => {
    support.hidden = checks.harness === null;
    showSupport({ readings });
    speed = readings.belt_speed_m_s;
    limit = Math.min(plan.max_speed_m_s, readings.progress.speed_limit_m_s ?? Infinity);
    setText(now, speedNumber(Math.max(0, speed)));
    setText(shownLimit, speedText(limit));
    raise.disabled = lift.hidden = limit >= plan.max_speed_m_s;
    draw(
      (width, height) => shapes(readings, limit, width, height),
      [readings.speed_history.at(-1), limit],
    );
  };
  return [element, update];
}

function shapes({ speed_history, time_s, belt_speed_m_s, progress }, limit, width, height) {
  const history = [
    ...speed_history.filter(([at_s]) => at_s >= time_s - SPAN_S && at_s < time_s),
    [time_s, belt_speed_m_s],
  ];
  const top =
    Math.ceil(
      Math.max(0.8, progress.set_speed_m_s ?? 0, ...history.map(([, speed]) => speed)) / 0.2 + 0.3,
    ) * 0.2;
  const [left, right, bottom] = [30, width - 6, height - 20];
  const x = linear(time_s - SPAN_S, time_s, left, right);
  const y = linear(0, top, bottom, 6);
  const line = history.map(([at_s, speed]) => [x(at_s), y(Math.max(0, speed))]);
  const level = (selector, value, text) => [
    across(`level.${selector}`, left, right, y(value)),
    label(selector, left + 4, y(value) + 11, "start", text),
  ];
  return [
    valueAxis(0, inUnit(top), linear(0, inUnit(top), bottom, 6), left, right),
    label("", left, height - 6, "start", say("2分前", "2 min ago")),
    label("", x(time_s - SPAN_S / 2), height - 6, "middle", say("1分前", "1 min ago")),
    label("", right, height - 6, "end", say("今", "now")),
    svg("polygon.under", { points: points([[line[0][0], bottom], ...line, [right, bottom]]) }),
    limit <= top && level("limit", limit, say("上限", "limit")),
    progress.set_speed_m_s > 0 && level("", progress.set_speed_m_s, say("設定", "set")),
    svg("polyline.line", { points: points(line) }),
    svg("circle.dot", { cx: right, cy: line.at(-1)[1], r: 5.5 }),
  ];
}
