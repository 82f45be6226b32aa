// Speeds in the site's unit. The server knows only m/s.

import { numberField } from "./fields.js";
import { fixed } from "./words.js";

// `step` is what a press of + or − changes, in the unit itself.
const UNITS = {
  "m/s": { name: "m/s", perMS: 1, digits: 2, step: 0.05 },
  "km/h": { name: "km/h", perMS: 3.6, digits: 1, step: 0.1 },
};

export let speedUnit = UNITS["m/s"];

export function useSpeedUnit(name) {
  speedUnit = UNITS[name];
}

export const inUnit = (speed_m_s) => speed_m_s && speed_m_s * speedUnit.perMS;
export const speedNumber = (speed_m_s) => fixed(inUnit(speed_m_s), speedUnit.digits);
export const speedText = (speed_m_s) => `${speedNumber(speed_m_s)} ${speedUnit.name}`;

/** The round speed that is so many presses away. */
export function stepped(speed_m_s, presses) {
  const { step, perMS } = speedUnit;
  return Number((((Math.round(inUnit(speed_m_s) / step) + presses) * step) / perMS).toFixed(6));
}

/** `min` and `max` are in m/s. */
export function speedField(draft, name, label, { min, max, ...options }) {
  const hundredths = (speed_m_s) => Number((100 * inUnit(speed_m_s)).toFixed(3));
  return numberField(draft, name, label, {
    ...options,
    min: Math.ceil(hundredths(min)) / 100,
    max: Math.floor(hundredths(max)) / 100,
    scale: 1 / speedUnit.perMS,
    unit: speedUnit.name,
  });
}
