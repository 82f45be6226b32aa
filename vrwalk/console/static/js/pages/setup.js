// Chooses a person's next walk. It opens with their last choices.

import { get } from "../kit/api.js";
import { linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { numberField, radios, selectField, tickField } from "../kit/fields.js";
import { form, redraw, submitButton } from "../kit/forms.js";
import { card, facts, heading, notice } from "../kit/parts.js";
import { estimatorNames, isOwn, rigName, stereoNames, walkerName } from "../kit/terms.js";
import { nameOf, phrase, say } from "../kit/words.js";
import { prepare } from "../shell/commands.js";
import { protocolGroups } from "./protocols.js";
import { chosen, setupFacts } from "./setup-facts.js";

export async function setupPage(_, id) {
  const [person, setup, library, about] = await Promise.all([
    get(`/people/${id}`),
    get(`/people/${id}/setup`),
    get("/library"),
    get("/about"),
  ]);
  if (!chosen(library.protocols, setup.protocol)) setup.protocol = "stroll";
  const [dose, control, summary] = [h(".fields"), h(".fields"), h(".stack")];
  const showDose = () => redraw(dose, doseFields(setup, library, person));
  const showControl = () => redraw(control, controlFields(setup, library, showControl));
  const showSummary = () => put(summary, summaryOf(setup, library, person, about));
  const otherProtocol = () => {
    // What was added to one protocol, step by step, has not been earned in another.
    Object.assign(setup, { extra_time_s: 0, extra_speed_m_s: 0 });
    showDose();
  };
  const groups = protocolGroups(library).map(([title, protocols]) =>
    h(
      "fieldset",
      h("legend", title),
      h(
        ".options",
        radios(
          setup,
          "protocol",
          protocols.map((p) => [p.key, phrase(p.name)]),
          otherProtocol,
        ),
      ),
    ),
  );
  const submit = () => submitButton("primary.large", "play", say("準備する", "Prepare the walk"));
  const element = form(
    "columns",
    () => prepare(id, setup),
    h(
      ".stack",
      h(
        "section.card.stack",
        h(
          ".row.apart",
          h("h2", say("プログラム", "Protocol")),
          linkButton("quiet.snug", "edit", say("自分で作る", "Make your own"), "#/protocols"),
        ),
        groups,
      ),
      card(say("通りと運動量", "Street and dose"), dose),
      card(say("映像と音", "Picture and sound"), sensesFields(setup, library)),
      card(say("機器", "Rig"), control),
    ),
    h(
      "section.card.stack.sticky",
      summary,
      submit(),
      h(
        "p.muted.small",
        say(
          "次の画面で「開始」を押すまで、ベルトは動きません。",
          "The belt does not move until you press Start on the next page.",
        ),
      ),
    ),
    h(".saving", submit()),
  );
  element.addEventListener("change", showSummary);
  for (const show of [showDose, showControl, showSummary]) show();
  return h(
    ".stack",
    heading(say("歩行の設定", "Set up a walk"), { back: [`#/people/${id}`, nameOf(person)] }),
    library.problems.map((problem) => notice("care", problem)),
    element,
  );
}

function doseFields(setup, library, person) {
  const protocol = chosen(library.protocols, setup.protocol);
  const streets = library.streets.map((street) => [street.key, phrase(street.name)]);
  const own = protocol.street && {
    disabled: true,
    hint: say("このプログラム専用の通りです。", "This protocol has its own."),
  };
  const none = { blank: 0, placeholder: "0" };
  return [
    selectField(
      own ? { street: protocol.street } : setup,
      "street",
      say("通り", "Street"),
      streets,
      own || {},
    ),
    numberField(setup, "max_speed_m_s", say("速度の上限", "Speed limit"), {
      min: 0.1,
      max: person.max_speed_m_s,
      unit: "m/s",
      placeholder: person.max_speed_m_s,
      hint: say("空欄ならご本人の最高速度。", "Empty for their own top speed."),
    }),
    !protocol.is_a_test &&
      numberField(setup, "extra_time_s", say("時間の延長", "Extra time"), {
        min: 0,
        max: 45,
        scale: 60,
        unit: say("分", "min"),
        ...none,
        hint: say("楽に歩く時間を足します。", "Added as easy walking."),
      }),
    !protocol.is_a_test &&
      protocol.sets_speeds &&
      numberField(setup, "extra_speed_m_s", say("速度の上乗せ", "Extra speed"), {
        min: 0,
        max: 0.5,
        unit: "m/s",
        ...none,
        hint: say("設定速度に足します。", "Added to the set speeds."),
      }),
  ];
}

function sensesFields(setup, library) {
  const monitors = new Set([1, 2, 3, setup.full_screen_monitor ?? 1]);
  const screens = [
    [null, say("ウィンドウ", "In a window")],
    ...[...monitors].map((n) => [n, say(`全画面（モニター${n}）`, `Full screen, monitor ${n}`)]),
  ];
  return [
    !library.has_screen &&
      notice(
        "",
        say(
          "このパソコンには画面がないため、映像と音は出ません。",
          "This computer has no screen, so the walk has no picture or sound.",
        ),
      ),
    h(
      ".fields",
      selectField(setup, "full_screen_monitor", say("表示先", "Show the street"), screens),
      selectField(setup, "stereo", say("立体視", "Stereo"), Object.entries(stereoNames())),
      numberField(setup, "optic_flow_gain", say("景色の流れる速さ", "Optic flow"), {
        min: 0.25,
        max: 4,
        unit: say("倍", "× belt"),
        required: true,
      }),
    ),
    h(
      ".row",
      tickField(setup, "picture", say("映像", "Picture")),
      tickField(setup, "sound", say("音", "Sound")),
      tickField(setup, "music", say("音楽", "Music")),
    ),
  ];
}

function controlFields(setup, library, onchange) {
  const isExample = (rig) => rig.moves_a_motor && !isOwn(rig.key);
  const rigs = [...library.rigs]
    .sort((a, b) => isOwn(b.key) - isOwn(a.key) || isExample(a) - isExample(b))
    .map((rig) => [
      rig.key,
      isExample(rig) ? say(`設定例：${rig.key}`, `Example: ${rig.key}`) : rigName(rig.key),
    ]);
  return [
    selectField(setup, "rig", say("トレッドミル", "Treadmill"), rigs, { onchange }),
    selectField(
      setup,
      "estimator",
      say("速さの推定方法", "Speed estimator"),
      Object.entries(estimatorNames()),
    ),
    chosen(library.rigs, setup.rig)?.simulated &&
      selectField(
        setup,
        "walker",
        say("模擬の歩行者", "Simulated walker"),
        library.walkers.map((key) => [key, walkerName(key)]),
      ),
  ];
}

function summaryOf(setup, library, person, about) {
  const protocol = chosen(library.protocols, setup.protocol);
  const locked = chosen(library.rigs, setup.rig)?.moves_a_motor && !about.has_key;
  return [
    h("div", h("h2", phrase(protocol.name)), h("p.muted.small", phrase(protocol.about))),
    h(
      "ol.outline",
      { tabindex: 0, "aria-label": say("フェーズ", "Phases") },
      protocol.phases.map((name) => h("li", phrase(name))),
    ),
    facts([
      [say("利用者", "Person"), nameOf(person)],
      ...setupFacts(setup, library, person).slice(1),
    ]),
    locked &&
      notice(
        "care",
        say(
          "実機を動かすには、vrwalk console が表示したアドレスから開き直してください。",
          "To move a real belt, open the address that vrwalk console printed.",
        ),
      ),
  ];
}
