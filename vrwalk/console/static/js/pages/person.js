// One person: their next walk, their progress and their walks so far.

import { call, get } from "../kit/api.js";
import { button, linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { card, empty, facts, heading, table, tag } from "../kit/parts.js";
import { speedNumber, speedUnit } from "../kit/speed.js";
import { endingOf } from "../kit/terms.js";
import { tell } from "../kit/toasts.js";
import { clock, fixed, moment, nameOf, phrase, say } from "../kit/words.js";
import { prepare } from "../shell/commands.js";
import { reload } from "../shell/router.js";
import { overviewCard } from "./overview.js";
import { setupFacts } from "./setup-facts.js";
import { trendCard } from "./trend.js";

const WALKS_AT_ONCE = 10;

export async function personPage(signal, id) {
  const walksFrom = (offset) =>
    get(`/walks?person_id=${id}&limit=${WALKS_AT_ONCE + 1}&offset=${offset}`);
  const [person, progress, setup, library, walks] = await Promise.all([
    get(`/people/${id}`),
    get(`/people/${id}/progress`),
    get(`/people/${id}/setup`),
    get("/library"),
    walksFrom(0),
  ]);
  const under = [
    person.name && h("span", person.code),
    person.stamps > 0 && tag(say(`スタンプ ${person.stamps}個`, `Stamps: ${person.stamps}`)),
    person.archived && tag(say("利用終了", "Archived"), "care"),
  ];
  const top = heading(nameOf(person), {
    back: ["#/", say("利用者", "People")],
    under,
    actions: linkButton("", "edit", say("情報を編集", "Edit details"), `#/people/${id}/edit`),
  });
  const notes = person.notes && card(say("メモ", "Notes"), h("p.written", person.notes));
  if (!walks.length) return h(".stack", top, firstWalk(person), notes);
  const next = !person.archived && [
    suggestionCard(id, progress.suggestion),
    nextWalk(person, setup, library),
  ];
  const [overview, reportOn] = overviewCard(id, progress.overview, signal);
  return h(
    ".stack",
    top,
    h(
      ".columns.side-first",
      h(
        ".stack",
        progress.overview.walks > 0 && overview,
        progress.trends.length > 0 && trendCard(progress, reportOn),
        walksCard(walks, walksFrom),
      ),
      h(".stack.side", next, notes),
    ),
  );
}

function firstWalk(person) {
  const setUp =
    !person.archived &&
    linkButton(
      "primary.large",
      "sliders",
      say("歩行を設定", "Set up a walk"),
      `#/people/${person.id}/setup`,
    );
  const text = say(
    "歩くたびに、速さの経過とレポートがここに並びます。",
    "Their progress and reports will gather here, walk by walk.",
  );
  return h(".card", empty("chart", say("まだ歩行の記録はありません", "No walks yet"), text, setUp));
}

const nextWalk = (person, setup, library) =>
  card(
    say("次の歩行", "Next walk"),
    facts(setupFacts(setup, library, person)),
    h(
      ".stack.tight",
      button("primary.large", "play", say("この設定で準備", "Prepare this walk"), () =>
        prepare(person.id),
      ),
      linkButton(
        "",
        "sliders",
        say("設定を変える", "Change the set-up"),
        `#/people/${person.id}/setup`,
      ),
    ),
  );

function suggestionCard(id, suggestion) {
  if (!suggestion) return null;
  const answer = (accept) => async () => {
    await call("POST", `/people/${id}/suggestion`, { after_walk: suggestion.after_walk, accept });
    tell(
      accept
        ? say("次の歩行に反映しました", "The next walk has been changed")
        : say("今の設定を続けます", "The settings stay as they are"),
    );
    reload();
  };
  return card(
    say("次の段階の提案", "Suggested next step"),
    h("div", h("p.lead", phrase(suggestion.step)), h("p.muted.small", phrase(suggestion.why))),
    suggestion.setup &&
      h(
        ".row",
        button("grow", "check", say("採用する", "Accept"), answer(true)),
        button("grow", null, say("見送る", "Not now"), answer(false)),
      ),
  );
}

function walksCard(firstWalks, walksFrom) {
  const title = say("歩行の記録", "Walks");
  const columns = [
    [
      say("日時", "When"),
      (walk) => h("a", { href: `#/walks/${walk.id}` }, moment(walk.started_at)),
    ],
    [
      say("プログラム", "Protocol"),
      (walk) => h(".row.close", h("span", phrase(walk.protocol_name)), marks(walk)),
    ],
    [say("時間", "Time"), ({ figures }) => (figures ? clock(figures.duration_s) : "–"), true],
    [say("距離 m", "Distance, m"), ({ figures }) => fixed(figures?.distance_m), true],
    [
      say("速さ ", "Speed, ") + speedUnit.name,
      (walk) => speedNumber(walk.figures?.speed_m_s),
      true,
    ],
  ];
  const shown = [];
  const list = h("div");
  const more = h(
    ".more",
    button("quiet", "down", say("さらに表示", "Show earlier walks"), async () =>
      add(await walksFrom(shown.length)),
    ),
  );
  function add(walks) {
    shown.push(...walks.slice(0, WALKS_AT_ONCE));
    put(list, table(title, columns, shown));
    more.hidden = walks.length <= WALKS_AT_ONCE;
  }
  add(firstWalks);
  return h("section.card.flush", h("h2", title), list, more);
}

function marks(walk) {
  const manual = walk.figures?.manual_stops;
  const stops = walk.figures?.protective_stops - manual;
  return [
    walk.simulated && tag(say("模擬", "Simulated")),
    walk.ending !== "completed" && tag(...endingOf(walk)),
    stops > 0 && tag(say(`保護停止 ${stops}回`, stops === 1 ? "1 stop" : `${stops} stops`), "care"),
    manual > 0 && tag(say(`手動停止 ${manual}回`, `STOP pressed: ${manual}`), "care"),
  ];
}
