// The list of people, from which a returning walker's next walk is one press away.

import { get } from "../kit/api.js";
import { button, linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { strip } from "../kit/fields.js";
import { icon } from "../kit/icons.js";
import { empty, heading } from "../kit/parts.js";
import { day, folded, nameOf, say, walksCount } from "../kit/words.js";
import { prepare } from "../shell/commands.js";

const byCode = new Intl.Collator("ja", { numeric: true }).compare;

export async function peoplePage() {
  const [people, about] = await Promise.all([get("/people"), get("/about")]);
  people.sort((a, b) => byCode(a.code, b.code));
  const add = linkButton("primary", "plus", say("利用者を追加", "Add a person"), "#/people/new");
  const title = say("利用者", "People");
  if (!people.length) {
    const how = say(
      "コードだけで登録できます。トレッドミルがなくても、シミュレーションで一通り試せます。",
      "A code is all that is needed. With no treadmill, you can try a whole visit in simulation.",
    );
    return h(
      ".stack",
      heading(title),
      !about.room_is_set_up && firstStep(),
      h(
        ".card",
        empty("people", say("最初の利用者を登録しましょう", "Add your first person"), how, add),
      ),
    );
  }

  const view = { shelf: "current" };
  const list = h(".card.flush");
  const count = h("p.unseen", { role: "status" });
  const sought = say("名前やコードで検索", "Search by name or code");
  const search = h("input", {
    type: "search",
    placeholder: sought,
    "aria-label": sought,
    autocomplete: "off",
    oninput: show,
  });
  function show() {
    const archived = view.shelf === "archived";
    const wanted = folded(search.value);
    const found = people.filter(
      (p) => p.archived === archived && folded(`${p.name}|${p.code}`).includes(wanted),
    );
    put(
      list,
      found.length ? h("ul.list.people", found.map(line)) : nobody(Boolean(wanted), archived),
    );
    put(count, say(`${found.length}人`, `${found.length} shown`));
  }
  show();
  const archivedCount = people.filter((person) => person.archived).length;
  const shelves = [
    ["current", `${say("利用中", "Current")} ${people.length - archivedCount}`],
    ["archived", `${say("利用終了", "Archived")} ${archivedCount}`],
  ];
  return h(
    ".stack",
    heading(title, { actions: add }),
    h(
      ".row",
      h(".box.grow", icon("search"), search),
      archivedCount > 0 && strip(view, "shelf", title, shelves, show),
      count,
    ),
    list,
  );
}

const firstStep = () =>
  h(
    ".card.row",
    h(
      ".grow",
      h("p.lead", say("はじめに、部屋を設定します", "First, set up the room")),
      h(
        "p.muted",
        say(
          "トレッドミル、画面、音を選びます。",
          "Choose the treadmill, the screen and the sound.",
        ),
      ),
    ),
    linkButton("primary", "screen", say("部屋を設定", "Set up the room"), "#/room"),
  );

function line(person) {
  const name = nameOf(person);
  const lately = person.walks
    ? [
        h("span", `${say("前回", "Last")} ${day(1000 * person.last_walk_unix_s)}`),
        h("span", walksCount(person.walks)),
      ]
    : say("歩行の記録なし", "No walks yet");
  const again = say("前回と同じ歩行", "Walk again");
  const first = say("歩行を設定", "Set up a walk");
  const action = person.walks
    ? button("", "play", again, () => prepare(person.id), { "aria-label": `${again}: ${name}` })
    : linkButton("", "sliders", first, `#/people/${person.id}/setup`, {
        "aria-label": `${first}: ${name}`,
      });
  return h(
    "li",
    h(
      "a.person",
      { href: `#/people/${person.id}` },
      h("span.initial", { "aria-hidden": "true" }, [...name][0]),
      h("span.grow", h("strong", name), person.name && h("span.muted.small", person.code)),
      h("span.lately.muted.small", lately),
    ),
    !person.archived && action,
  );
}

function nobody(searching, archived) {
  const elsewhere = archived
    ? null
    : say("利用終了の方は、この一覧には出ません。", "Archived people are not in this list.");
  return empty(
    "search",
    searching
      ? say("該当する方はいません", "Nobody matches")
      : say("この一覧は空です", "This list is empty"),
    elsewhere,
  );
}
