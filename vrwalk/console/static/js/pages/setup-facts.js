// A set-up in a few lines, to be checked before it is used.

import { rigName, supportName } from "../kit/terms.js";
import { fixed, percent, phrase, say } from "../kit/words.js";

export const chosen = (choices, key) => choices.find((choice) => choice.key === key);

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
    [say("速度の上限", "Speed limit"), `${fixed(limit, 2)} m/s`],
    person.body_weight_support > 0 && [supportName(), percent(person.body_weight_support)],
    dosed &&
      minutes > 0 && [say("時間の延長", "Extra time"), say(`+${minutes}分`, `+${minutes} min`)],
    dosed &&
      protocol.sets_speeds &&
      setup.extra_speed_m_s > 0 && [
        say("速度の上乗せ", "Extra speed"),
        `+${fixed(setup.extra_speed_m_s, 2)} m/s`,
      ],
  ];
}
