// Edits a protocol's phases, and saves them as one of the clinic's own.

import { call, get, Refusal } from "../kit/api.js";
import { button, iconButton, linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { selectField, textField } from "../kit/fields.js";
import { form, isValid, submitButton } from "../kit/forms.js";
import { heading } from "../kit/parts.js";
import { tell } from "../kit/toasts.js";
import { phrase, say } from "../kit/words.js";
import { goInstead } from "../shell/router.js";
import { phaseFields, phaseLine } from "./phase-fields.js";
import { newPhase, orderProblem, tidied } from "./phase-rules.js";

export async function protocolFormPage(_, key) {
  return editor(
    key
      ? await get(`/protocols/${key}`)
      : { name: "", about: "", phases: [newPhase("self-paced")] },
    key,
  );
}

export async function copyProtocolPage(_, key) {
  const protocol = await get(`/protocols/${key}`);
  return editor({
    ...protocol,
    name: say(`${phrase(protocol.name)}のコピー`, `${phrase(protocol.name)} (copy)`),
  });
}

async function editor(protocol, key) {
  const library = await get("/library");
  const streets = library.streets.map((street) => [street.key, phrase(street.name)]);
  const save = async () => {
    const phases = protocol.phases.map(tidied);
    const problem = orderProblem(phases);
    if (problem) throw new Refusal(problem);
    const compared = phases.some((phase) => phase.condition === protocol.compare_with);
    const whole = { ...protocol, phases, compare_with: compared ? protocol.compare_with : null };
    await (key ? call("PUT", `/protocols/${key}`, whole) : call("POST", "/protocols", whole));
    tell(say("保存しました", "Saved"));
    goInstead("/protocols");
  };
  return h(
    ".stack.narrow",
    heading(
      key ? say("プログラムの編集", "Edit protocol") : say("新しいプログラム", "New protocol"),
      { back: ["#/protocols", say("プログラム", "Protocols")] },
    ),
    form(
      "stack",
      save,
      h(
        ".card.halves",
        textField(protocol, "name", say("プログラム名", "Protocol name"), {
          required: true,
          maxlength: 80,
          text: phrase(protocol.name),
        }),
        selectField(protocol, "street", say("通り", "Street"), [
          [null, say("歩行のたびに選ぶ", "Chosen for each walk")],
          ...streets,
        ]),
        textField(protocol, "about", say("説明", "Description"), {
          maxlength: 300,
          wide: true,
          text: phrase(protocol.about),
        }),
      ),
      h("h2", say("フェーズ", "Phases")),
      phaseList(protocol.phases, streets),
      h(
        ".row.saving",
        submitButton("primary.large", "check", say("保存", "Save")),
        linkButton("quiet", null, say("キャンセル", "Cancel"), "#/protocols"),
      ),
    ),
  );
}

function phaseList(phases, streets) {
  const list = h("ol.stack.tight");
  const opened = new Set(phases.length === 1 ? phases : []);
  const show = () => put(list, phases.map(item));

  // Redrawing would drop what has been typed wrongly, so that is put right first.
  const rearrange =
    (change, focusAt, focusOn = "summary") =>
    () => {
      if (!isValid(list)) return;
      change();
      show();
      const item = list.children[Math.min(focusAt ?? Infinity, phases.length - 1)];
      (item.querySelector(`${focusOn}:not(:disabled)`) ?? item.querySelector("summary")).focus();
    };

  function item(phase, at) {
    const title = h("span.grow");
    const retitle = () =>
      put(
        title,
        `${at + 1}. ${phrase(phase.name)}`,
        h("span.muted.small", phaseLine(tidied(phase))),
      );
    const ontoggle = ({ target }) => (target.open ? opened.add(phase) : opened.delete(phase));
    const element = h("li.card.phase", { onchange: retitle, oninput: retitle });
    const tool = (sign, text, work, disabled) =>
      iconButton(`quiet.${sign}`, sign, `${text}: ${at + 1}`, work, { disabled });
    const move = (by, sign) =>
      rearrange(() => phases.splice(at + by, 0, ...phases.splice(at, 1)), at + by, `.${sign}`);
    const remove = () => {
      phases.splice(at, 1);
      show();
      list.children[Math.max(0, at - 1)].querySelector("summary").focus();
    };
    retitle();
    return put(
      element,
      h(
        "details",
        { open: opened.has(phase), ontoggle },
        h("summary", title),
        phaseFields(phase, streets),
      ),
      h(
        ".row",
        tool("up", say("上へ", "Move up"), move(-1, "up"), at === 0),
        tool("down", say("下へ", "Move down"), move(1, "down"), at === phases.length - 1),
        tool(
          "copy",
          say("複製", "Copy"),
          rearrange(() => phases.splice(at + 1, 0, structuredClone(phase)), at + 1),
        ),
        tool("bin", say("削除", "Remove"), remove, phases.length === 1),
      ),
    );
  }

  const add = (mode) => rearrange(() => opened.add(phases[phases.push(newPhase(mode)) - 1]));
  show();
  return [
    list,
    h(
      ".row",
      button("grow", "plus", say("歩行を追加", "Add walking"), add("self-paced")),
      button("grow", "plus", say("休憩を追加", "Add a rest"), add("rest")),
    ),
  ];
}
