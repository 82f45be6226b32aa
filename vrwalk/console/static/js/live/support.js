// The share of body weight that the harness takes, which the therapist keeps up to date.

import { iconButton } from "../kit/buttons.js";
import { h, setText } from "../kit/dom.js";
import { supportName } from "../kit/terms.js";
import { percent, say } from "../kit/words.js";
import { act } from "../shell/commands.js";

const STEP = 0.05;
const MOST = 0.5;

export function supportControl() {
  let share = 0;
  const change = (by) => () =>
    act("support", {
      body_weight_support: Number(Math.min(Math.max(share + by, 0), MOST).toFixed(2)),
    });
  const less = iconButton("", "minus", say("免荷を減らす", "Less support"), change(-STEP));
  const more = iconButton("", "plus", say("免荷を増やす", "More support"), change(STEP));
  const shown = h("output");
  const element = h(
    ".support",
    { role: "group", "aria-label": supportName() },
    h("span.muted.small", supportName()),
    less,
    shown,
    more,
  );
  const update = ({ readings }) => {
    share = readings?.progress.body_weight_support ?? 0;
    setText(shown, readings ? percent(share) : "–");
    less.disabled = share <= 0;
    more.disabled = !readings || share >= MOST;
  };
  return [element, update];
}
