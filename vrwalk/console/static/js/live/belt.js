// The belt from above, with the walker's place and the trace of their centre of pressure.

import { h, setText, svg } from "../kit/dom.js";
import { across, drawing, label, points } from "../kit/drawing.js";
import { say } from "../kit/words.js";

const WIDTH_M = 0.8;
const EDGE_M = 0.25;
const BODY_M = 0.13;
const MIDDLE_M = 0.05;

export function beltPanel(plan) {
  const title = say("ベルト上の位置", "Place on the belt");
  const [picture, draw] = drawing("belt", title);
  const words = h("p.where");
  const key = h(
    "ul.key",
    h("li", h("i.body-key"), say("体", "Body")),
    h("li", h("i.trace-key"), say("足圧中心", "Pressure")),
  );
  const update = ({ readings }) => {
    const place = readings?.position_m ?? null;
    setText(words, placeInWords(place));
    draw(
      (width, height) =>
        shapes(plan.belt_length_m, place, readings?.pressure_trace_m ?? [], width, height),
      readings?.time_s,
    );
  };
  return [h("section.card.stack.place", h("h2", title), words, picture, key), update];
}

function placeInWords(place) {
  if (place === null) return "–";
  if (Math.abs(place) < MIDDLE_M) return say("中央", "In the middle");
  const cm = 5 * Math.round(20 * Math.abs(place));
  return place > 0
    ? say(`前へ ${cm} cm`, `${cm} cm forward`)
    : say(`後ろへ ${cm} cm`, `${cm} cm back`);
}

function shapes(length_m, place, trace, width, height) {
  const scale = Math.min((height - 2) / length_m, (width - 2) / WIDTH_M);
  const within = (value, span) => Math.max(-span / 2, Math.min(span / 2, value));
  const x = (right_m) => width / 2 + scale * within(right_m, WIDTH_M);
  const y = (forward_m) => height / 2 - scale * within(forward_m, length_m);
  const [left, right, front, back] = [x(-WIDTH_M), x(WIDTH_M), y(length_m), y(-length_m)];
  const edge = scale * EDGE_M;
  const zone = (top) =>
    svg("rect.edge", { x: left + 3, y: top + 3, width: right - left - 6, height: edge - 6, rx: 7 });
  const nearEdge = Math.abs(place) + BODY_M > length_m / 2 - EDGE_M;
  return [
    svg("rect.deck", { x: left, y: front, width: right - left, height: back - front, rx: 10 }),
    zone(front),
    zone(back - edge),
    label("end", x(0), front + edge / 2, "middle", say("前", "Front")),
    label("end", x(0), back - edge / 2, "middle", say("後ろ", "Back")),
    svg("line.seam", { x1: x(0), x2: x(0), y1: front + edge, y2: back - edge }),
    across("seam", left, right, y(0)),
    place !== null &&
      svg(nearEdge ? "ellipse.body.near-edge" : "ellipse.body", {
        cx: x(0),
        cy: y(place),
        rx: 1.8 * scale * BODY_M,
        ry: scale * BODY_M,
      }),
    svg("polyline.trace", {
      points: points(trace.map(([right_m, forward_m]) => [x(right_m), y(forward_m)])),
    }),
  ];
}
