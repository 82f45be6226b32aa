// All of a person's walking, whatever its protocol, street or rig.

import { linkButton } from "../kit/buttons.js";
import { h, svg } from "../kit/dom.js";
import { drawing, label, linear, valueAxis } from "../kit/drawing.js";
import { figure, tag } from "../kit/parts.js";
import { fixed, language, say, shortDay } from "../kit/words.js";
import { fileLink } from "./file-link.js";

const SHOWN_DAYS = 36;
const DATE_WIDTH = 76;
const WIDEST_BAR = 28;

/** Also returns a function that sets the series whose speeds the report compares. */
export function overviewCard(
  personId,
  { visits, duration_s, distance_m, days, simulated },
  signal,
) {
  const address = `/api/people/${personId}/progress/report?language=${language}`;
  const report = linkButton("", "page", say("経過レポート", "Progress report"), address, {
    target: "_blank",
  });
  const minutes = days
    .slice(-SHOWN_DAYS)
    .map((visit) => [shortDay(`${visit.day}T12:00`), visit.duration_s / 60]);
  const title = say("1日に歩いた時間（分）", "Minutes walked on each day");
  const [chart, draw] = drawing(
    "days",
    `${title}: ${minutes.map(([day, value]) => `${day} ${fixed(value)}`).join(", ")}`,
  );
  draw((width, height) => bars(minutes, width, height));
  const distance =
    distance_m < 1000 ? [fixed(distance_m), "m"] : [fixed(distance_m / 1000, 1), "km"];
  const element = h(
    "section.card.stack",
    h(
      ".row.apart",
      h(
        "h2",
        say("これまでの歩行 ", "All their walking "),
        simulated && tag(say("模擬", "Simulated")),
      ),
      fileLink(report, signal),
    ),
    h(
      "dl.figures",
      figure(say("歩いた日数", "Visits"), String(visits), say("日", "")),
      figure(say("合計時間", "Time in all"), fixed(duration_s / 60), say("分", "min")),
      figure(say("合計距離", "Distance in all"), ...distance),
    ),
    days.length > 1 && h(".stack.tight", h("h3", title), chart),
  );
  return [element, (series) => (report.href = `${address}&series=${encodeURIComponent(series)}`)];
}

function bars(minutes, width, height) {
  const top = 1.1 * Math.max(5, ...minutes.map(([, value]) => value));
  const [left, bottom] = [44, height - 26];
  const y = linear(0, top, bottom, 6);
  const apart = (width - left) / minutes.length;
  const [thickness, datedEvery] = [
    Math.min(0.7 * apart, WIDEST_BAR),
    Math.ceil(DATE_WIDTH / apart),
  ];
  return [
    valueAxis(0, top, y, left, width),
    minutes.map(([day, value], at) => {
      const x = left + (at + 0.5) * apart;
      const box = {
        x: x - thickness / 2,
        y: y(value),
        width: thickness,
        height: bottom - y(value),
      };
      return [
        svg("rect.bar", box, svg("title", `${day}: ${fixed(value)}`)),
        at % datedEvery === 0 && label("", x, height - 8, "middle", day),
      ];
    }),
  ];
}
