// The protocols: the clinic's own, and the built-in ones to start from.

import { call, get } from "../kit/api.js";
import { linkButton, twiceButton } from "../kit/buttons.js";
import { h } from "../kit/dom.js";
import { heading, notice } from "../kit/parts.js";
import { isOwn } from "../kit/terms.js";
import { tell } from "../kit/toasts.js";
import { phrase, say } from "../kit/words.js";
import { reload } from "../shell/router.js";

// In the order in which a walker usually meets them.
const EVERYDAY = ["familiarisation", "stroll", "market-visit", "errands", "rehab", "intervals"];
const STEPPING = ["stepping-stones", "puddles", "passing", "crossing"];

export function protocolGroups({ protocols }) {
  const groups = [
    [
      say("自作のプログラム", "Your own"),
      protocols
        .filter(({ key }) => isOwn(key))
        .sort((a, b) => phrase(a.name).localeCompare(phrase(b.name))),
    ],
    [
      say("ふだんの練習", "Everyday training"),
      EVERYDAY.flatMap((key) => protocols.filter((protocol) => protocol.key === key)),
    ],
    [
      say("ステップ課題", "Stepping tasks"),
      STEPPING.flatMap((key) => protocols.filter((protocol) => protocol.key === key)),
    ],
    [
      say("測定と研究", "Tests and research"),
      protocols.filter(({ key }) => !isOwn(key) && ![...EVERYDAY, ...STEPPING].includes(key)),
    ],
  ];
  return groups.filter(([, members]) => members.length);
}

export async function protocolsPage() {
  const library = await get("/library");
  return h(
    ".stack",
    heading(say("プログラム", "Protocols"), {
      under: say(
        "標準のプログラムを複製して、フェーズを自由に変えられます。",
        "Copy a built-in protocol to change its phases.",
      ),
      actions: linkButton("primary", "plus", say("新しく作る", "New protocol"), "#/protocols/new"),
    }),
    say(library.problems_ja, library.problems).map((problem) => notice("care", problem)),
    protocolGroups(library).map(([title, protocols]) =>
      h("section.card.flush", h("h2", title), h("ul.list", protocols.map(line))),
    ),
  );
}

function line(protocol) {
  const [key, name, count] = [
    encodeURIComponent(protocol.key),
    phrase(protocol.name),
    protocol.phases.length,
  ];
  const link = (sign, text, page) =>
    linkButton("quiet", sign, text, `#/protocols/${key}/${page}`, {
      "aria-label": `${text}: ${name}`,
    });
  const remove = async () => {
    await call("DELETE", `/protocols/${key}`);
    tell(say("削除しました", "Deleted"));
    reload();
  };
  const phases = say(`${count}フェーズ`, count === 1 ? "1 phase" : `${count} phases`);
  return h(
    "li",
    h(
      ".grow",
      h("p", h("strong", name)),
      h("p.muted.small", [phases, phrase(protocol.about)].filter(Boolean).join(" · ")),
    ),
    isOwn(key) && [
      twiceButton(
        "quiet.danger",
        "bin",
        say("削除", "Delete"),
        say("もう一度押す", "Press again"),
        remove,
      ),
      link("edit", say("編集", "Edit"), "edit"),
    ],
    link("copy", say("複製", "Copy"), "copy"),
  );
}
