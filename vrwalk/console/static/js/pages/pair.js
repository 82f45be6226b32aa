// What a tablet sees until it has been paired.

import { call } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { textField } from "../kit/fields.js";
import { form, submitButton } from "../kit/forms.js";
import { say } from "../kit/words.js";
import { poll } from "../shell/feed.js";
import { reload } from "../shell/router.js";

export function pairPage() {
  const draft = {};
  const pair = async () => {
    await call("POST", "/access", draft);
    await poll();
    reload();
  };
  return form(
    "card.stack.narrow",
    pair,
    h("h1", say("この端末をペアリング", "Pair this device")),
    h(
      "p.muted",
      say(
        "パソコンのコンソールで「設定」を開き、「ペアリングコードを表示」を押してください。",
        "On the computer's console, open Settings and press “Show a pairing code”.",
      ),
    ),
    h(
      "p.muted",
      say(
        "vrwalk が入っているパソコンでは、アイコンから開き直してください。",
        "On the computer that runs vrwalk, open it from its icon instead.",
      ),
    ),
    textField(draft, "secret", say("ペアリングコード", "Pairing code"), {
      required: true,
      maxlength: 200,
    }),
    submitButton("primary.large", "tablet", say("ペアリングする", "Pair")),
  );
}
