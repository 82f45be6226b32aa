// Chooses a person's next walk. It opens with their last choices.

import { get } from "../kit/api.js";
import { linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { numberField, radios, selectField, tickField } from "../kit/fields.js";
import { form, redraw, submitButton } from "../kit/forms.js";
import { card, facts, heading, notice } from "../kit/parts.js";
import { speedField, speedNumber } from "../kit/speed.js";
import { cannotStop, estimatorNames, needsKey, stereoNames, walkerName } from "../kit/terms.js";
import { nameOf, phrase, say } from "../kit/words.js";
import { prepare } from "../shell/commands.js";
import { protocolGroups } from "./protocols.js";
import { chosen, rigChoices, setupFacts } from "./setup-facts.js";

export async function setupPage(_, id) {
  const [person, setup, library, about] = await Promise.all([
    get(`/people/${id}`),
    get(`/people/${id}/setup`),
    get("/library"),
    get("/about"),
  ]);
  if (!rigChoices(library).some(([key]) => key === setup.rig)) setup.rig = "simulated";
  const rig = () => chosen(library.rigs, setup.rig);
  const suits = (key) => chosen(library.protocols, key) && !rig().unsuitable[key];
  // A stroll ends at the station, too soon for a treadmill that is started by hand.
  const usual = () =>
    [!rig().sets_speed && "market-visit", "stroll", "fixed-pace"].find(suits) ?? "stroll";
  if (!suits(setup.protocol) || (!person.walks && setup.protocol === "stroll"))
    setup.protocol = usual();
  const [groups, dose, control, summary] = [h(".stack"), h(".fields"), h(".fields"), h(".stack")];
  const showGroups = () => put(groups, protocolChoices(setup, library, rig(), otherProtocol));
  const showDose = () => redraw(dose, doseFields(setup, library, person));
  const showControl = () => redraw(control, controlFields(setup, library, otherRig));
  const showSummary = () => put(summary, summaryOf(setup, library, person, about));
  function otherProtocol() {
    // What was added to one protocol, step by step, has not been earned in another.
    Object.assign(setup, { extra_time_s: 0, extra_speed_m_s: 0 });
    showDose();
  }
  function otherRig() {
    if (!suits(setup.protocol)) {
      setup.protocol = usual();
      otherProtocol();
    }
    showGroups();
    showControl();
  }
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
  for (const show of [showGroups, showDose, showControl, showSummary]) show();
  return h(
    ".stack",
    heading(say("歩行の設定", "Set up a walk"), { back: [`#/people/${id}`, nameOf(person)] }),
    say(library.problems_ja, library.problems).map((problem) => notice("care", problem)),
    element,
  );
}

function protocolChoices(setup, library, { unsuitable }, onchange) {
  const group = ([title, protocols]) => {
    const choices = protocols.map(({ key, name }) => [key, phrase(name), key in unsuitable]);
    return h(
      "fieldset",
      h("legend", title),
      h(".options", radios(setup, "protocol", choices, onchange)),
    );
  };
  const why = say(
    "灰色のプログラムは、このトレッドミルでは使えません。",
    "Those in grey need another kind of treadmill.",
  );
  return [
    protocolGroups(library).map(group),
    Object.keys(unsuitable).length > 0 && h("p.muted.small", why),
  ];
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
    speedField(setup, "max_speed_m_s", say("速度の上限", "Speed limit"), {
      min: 0.1,
      max: person.max_speed_m_s,
      placeholder: speedNumber(person.max_speed_m_s),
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
      speedField(setup, "extra_speed_m_s", say("速度の上乗せ", "Extra speed"), {
        min: 0,
        max: 0.5,
        ...none,
        hint: say("設定速度に足します。", "Added to the set speeds."),
      }),
  ];
}

function sensesFields(setup, library) {
  const monitors = new Set([1, 2, 3, setup.full_screen_monitor ?? 1]);
  const screens = [
    [null, say("部屋の設定どおり", "As set for the room")],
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
  const rig = chosen(library.rigs, setup.rig);
  if (!(rig.has_plates || rig.simulated)) setup.estimator = "kalman";
  return [
    selectField(setup, "rig", say("トレッドミル", "Treadmill"), rigChoices(library), { onchange }),
    (rig.has_plates || rig.simulated) &&
      selectField(
        setup,
        "estimator",
        say("速さの推定方法", "Speed estimator"),
        Object.entries(estimatorNames()),
      ),
    rig.simulated &&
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
  const rig = chosen(library.rigs, setup.rig);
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
    rig.stopped_by_hand && notice("care", cannotStop()),
    rig.moves_a_motor &&
      !about.has_key &&
      notice("care", [say("実機を動かすには、", "A real belt needs the key. "), needsKey()]),
  ];
}
