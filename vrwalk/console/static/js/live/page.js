// The walk that is open: first its check list, then its readings.

import { button, linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { empty } from "../kit/parts.js";
import { say } from "../kit/words.js";
import { pairPage } from "../pages/pair.js";
import { end } from "../shell/commands.js";
import { feed, follow } from "../shell/feed.js";
import { goInstead } from "../shell/router.js";
import { banner } from "./banner.js";
import { beltPanel } from "./belt.js";
import { checkList } from "./check-list.js";
import { gaitPanel } from "./gait.js";
import { phasePanel } from "./phase.js";
import { recordPanel } from "./record.js";
import { speedPanel } from "./speed.js";
import { streetPanel } from "./street.js";

// A panel takes the walk's plan, and returns its element and a function that shows a `live`.

export function livePage(signal) {
  if (feed.unpaired) return pairPage();
  const page = h(".live.stack");
  let shown = null;
  let updates = [];
  follow(({ live, plan }) => {
    const stage = stageOf(live);
    if (shown !== `${live.walk_id} ${stage}`) {
      shown = `${live.walk_id} ${stage}`;
      const panels = (...makers) => {
        const made = makers.filter(Boolean).map((make) => make(plan));
        updates.push(...made.map(([, update]) => update));
        return made.map(([element]) => element);
      };
      updates = [];
      put(page, STAGES[stage](panels, live, plan));
    }
    for (const update of updates) update(live);
  }, signal);
  return page;
}

function stageOf({ open, mode, readings }) {
  if (!open) return "closed";
  if (mode === "opening" || mode === "waiting") return "before";
  return mode === "ended" || (mode === "ending" && !readings.elapsed_s) ? "closing" : "walking";
}

const message = (sign, title, text, action) =>
  h(".card.narrow", h("h1.unseen", title), empty(sign, title, text, action));

const STAGES = {
  before: (panels, _, plan) =>
    h(
      plan.has_plates ? ".before.fades" : ".narrow.fades",
      panels(checkList, plan.has_plates && beltPanel),
    ),

  walking: (panels, _, plan) => [
    panels(banner),
    h(
      ".board.fades",
      panels(
        phasePanel,
        speedPanel,
        plan.has_plates && beltPanel,
        gaitPanel,
        streetPanel,
        recordPanel,
      ),
    ),
  ],

  closing: (_, live) =>
    message(
      "flag",
      say("歩行を終了しました", "The walk is over"),
      say("記録を保存しています…", "Its record is being closed…"),
      live.walk_id && button("", null, say("次へ", "Go on"), end),
    ),

  closed(_, live, plan) {
    const person =
      plan?.person_id && plan.walk_id === live.walk_id ? `/people/${plan.person_id}` : null;
    if (live.kept) return goInstead(`/walks/${live.walk_id}`);
    if (live.failure) {
      const again = linkButton(
        "primary",
        "sliders",
        say("設定に戻る", "Back to the set-up"),
        person ? `#${person}/setup` : "#/",
      );
      return message(
        "warning",
        say("歩行を始められませんでした", "The walk could not begin"),
        say(live.failure_ja, live.failure),
        again,
      );
    }
    if (person) return goInstead(person);
    return message(
      "people",
      say("進行中の歩行はありません", "No walk is open"),
      null,
      linkButton("primary", null, say("利用者を選ぶ", "Choose a person"), "#/"),
    );
  },
};
