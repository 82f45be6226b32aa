// The speed on the panel of a treadmill that is not connected. It moves only the street.

import { button, iconButton } from "../kit/buttons.js";
import { form } from "../kit/forms.js";
import { speedField, speedNumber, stepped } from "../kit/speed.js";
import { say } from "../kit/words.js";
import { act } from "../shell/commands.js";

const FASTEST_M_S = 3;

const enter = (speed_m_s) => act("belt_speed", { speed_m_s });

export const atRestButton = () =>
  button("primary", "check", say("止まりました", "It has stopped"), () => enter(0));

export function enteredSpeed() {
  const draft = {};
  let entered_m_s = null;
  const press = (presses) => () =>
    enter(Math.min(Math.max(stepped(entered_m_s, presses), 0), FASTEST_M_S));
  const field = speedField(draft, "speed_m_s", say("パネルの速度", "Speed on its panel"), {
    min: 0,
    max: FASTEST_M_S,
    required: true,
    unlabelled: true,
  });
  const input = field.querySelector("input");
  const element = form(
    "entered",
    () => enter(draft.speed_m_s),
    iconButton("", "minus", say("速度の値を下げる", "A lower speed"), press(-1)),
    field,
    iconButton("", "plus", say("速度の値を上げる", "A higher speed"), press(1)),
  );
  input.addEventListener("focus", () => input.select());
  input.addEventListener("change", () => element.requestSubmit());
  const update = ({ readings }) => {
    element.inert = !readings;
    if (!readings || readings.entered_m_s === entered_m_s) return;
    entered_m_s = readings.entered_m_s;
    input.value = speedNumber(entered_m_s);
    input.dispatchEvent(new Event("input", { bubbles: true }));
  };
  return [element, update];
}
