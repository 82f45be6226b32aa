// A set-up in a few lines, to be checked before it is used.

import { speedText } from "../kit/speed.js";
import { isOwn, rigName, supportName } from "../kit/terms.js";
import { percent, phrase, say } from "../kit/words.js";

export const chosen = (choices, key) => choices.find((choice) => choice.key === key);

/** The site's own first. The keyboard's belt is driven in the street's window, not from here. */
export function rigChoices({ rigs }) {
  const isExample = (rig) => !isOwn(rig.key) && !rig.simulated && rig.driver !== "manual";
  return rigs
    .filter((rig) => rig.driver !== "keyboard")
    .sort((a, b) => isOwn(b.key) - isOwn(a.key) || isExample(a) - isExample(b))
    .map((rig) => [
      rig.key,
      (isExample(rig) ? say("設定例：", "Example: ") : "") + rigName(rig.key),
    ]);
}

export function setupFacts(setup, library, person) {
  const protocol = chosen(library.protocols, setup.protocol);
  const street = chosen(library.streets, protocol?.street ?? setup.street);
  const named = (choice) =>
    choice ? phrase(choice.name) : say("見つかりません", "No longer there");
  const limit = Math.min(person.max_speed_m_s, setup.max_speed_m_s ?? Infinity);
  const dosed = protocol && !protocol.is_a_test;
  const minutes = Number((setup.extra_time_s / 60).toFixed(1));
  return [
    [say("プログラム", "Protocol"), named(protocol)],
    [say("通り", "Street"), named(street)],
    [say("機器", "Rig"), rigName(setup.rig)],
    [say("速度の上限", "Speed limit"), speedText(limit)],
    person.body_weight_support > 0 && [supportName(), percent(person.body_weight_support)],
    dosed &&
      minutes > 0 && [say("時間の延長", "Extra time"), say(`+${minutes}分`, `+${minutes} min`)],
    dosed &&
      protocol.sets_speeds &&
      setup.extra_speed_m_s > 0 && [
        say("速度の上乗せ", "Extra speed"),
        `+${speedText(setup.extra_speed_m_s)}`,
      ],
  ];
}
