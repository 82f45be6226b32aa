// A link to a report or a download. The console makes none while a walk is open.

import { Refusal } from "../kit/api.js";
import { complain } from "../kit/toasts.js";
import { say } from "../kit/words.js";
import { feed, follow } from "../shell/feed.js";

export function fileLink(link, signal) {
  follow(({ live }) => (link.ariaDisabled = live.open ? "true" : null), signal);
  const refuse = (event) => {
    if (!feed.live.open) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    complain(
      new Refusal(
        say(
          "歩行中は開けません。歩行を終えてから、もう一度お試しください。",
          "This is not possible while a walk is open: end the walk first.",
        ),
      ),
    );
  };
  link.addEventListener("click", refuse, true);
  return link;
}
