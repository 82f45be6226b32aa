// The basket after a walk. Nothing is ordered until the walker has said so.

import { call, get } from "../kit/api.js";
import { button, linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { textField, tickField } from "../kit/fields.js";
import { form, submitButton } from "../kit/forms.js";
import { card, facts, fold, notice } from "../kit/parts.js";
import { phrase, say, yen } from "../kit/words.js";
import { fileLink } from "./file-link.js";

const DELIVERY_EVERY_MS = 1500;

const lineName = ({ name, note, count }) =>
  `${phrase(name)}${note ? say(`（${note.ja}）`, ` (${note.en})`) : ""}${count > 1 ? ` × ${count}` : ""}`;
const cost = (lines) => lines.reduce((sum, line) => sum + line.count * line.price_yen, 0);

/** Null if nothing was bought. */
export async function orderCard(signal, walkId) {
  const path = `/walks/${walkId}/order`;
  const first = await get(path).catch(() => null);
  if (!first?.slips.length) return null;
  const body = h(".stack");
  let seen = "";
  let timer;
  const confirm = async (fields) => show(await call("POST", path, { answer: "yes", ...fields }));
  function show(basket) {
    if (seen !== JSON.stringify(basket))
      put(
        body,
        basket.order_number ? ordered(basket, path, confirm, signal) : offer(basket, confirm),
      );
    seen = JSON.stringify(basket);
    clearTimeout(timer);
    if (basket.delivery?.state === "waiting")
      timer = setTimeout(
        () => signal.aborted || get(path).then(show, () => show(basket)),
        DELIVERY_EVERY_MS,
      );
  }
  show(first);
  return card(say("買い物かご", "Basket"), body);
}

function contents(lines) {
  return facts([
    ...lines.map((line) => [lineName(line), yen(cost([line]))]),
    [say("合計", "Total"), h("strong", yen(cost(lines)))],
  ]);
}

function offer({ slips, simulated, destination }, confirm) {
  const lines = slips.flatMap((slip) => slip.lines);
  const wanted = Object.fromEntries(lines.map((_, at) => [at, true]));
  const draft = { note: "" };
  const send = submitButton("primary", "check");
  const words = send.appendChild(h("span"));
  const total = () => {
    const kept = lines.filter((_, at) => wanted[at]);
    put(words, say(`${yen(cost(kept))}で注文する`, `Order for ${yen(cost(kept))}`));
    send.disabled = !kept.length;
  };
  total();
  const order = () =>
    confirm({ ...draft, without: lines.flatMap((_, at) => (wanted[at] ? [] : [at + 1])) });
  return [
    contents(lines),
    fold(
      "snug",
      say("お店に注文する…", "Order from the shops…"),
      form(
        "stack.tight",
        order,
        h(
          "p.small",
          say(
            "ご本人に確かめてから注文してください。あとから変更はできません。",
            "Ask the walker first. An order cannot be changed afterwards.",
          ),
        ),
        h(
          "div",
          lines.map((line, at) => tickField(wanted, at, lineName(line), total)),
        ),
        textField(draft, "note", say("お店へのひとこと", "Note for the shops"), { maxlength: 500 }),
        h(
          "p.muted.small",
          destination
            ? say(`送信先：${destination}`, `It is sent to ${destination}.`)
            : say(
                "注文票を作ります。どこにも送信しません。",
                "This writes slips to print. Nothing is sent anywhere.",
              ),
          simulated && say("試験用と明記されます。", " It is marked as a test."),
        ),
        send,
      ),
    ),
  ];
}

function ordered({ slips, order_number, delivery, destination }, path, confirm, signal) {
  const link = (slip, at) =>
    fileLink(
      linkButton(
        "",
        "page",
        say(`注文票：${slip.shop_name.ja}`, `Slip: ${slip.shop_name.en}`),
        `/api${path}/slips/${at + 1}`,
        { target: "_blank" },
      ),
      signal,
    );
  const state = {
    none: ["", say("注文票をお店に渡してください。", "Take the slips to the shops.")],
    waiting: ["care", say("まだ届いていません。", "It has not been delivered yet.")],
    delivered: ["", say("お店に届きました。", "It has been delivered.")],
    refused: ["bad", say("受け付けられませんでした。", "It was not accepted.")],
  }[delivery?.state ?? "none"];
  return [
    contents(slips.flatMap((slip) => slip.lines)),
    notice(state[0], [
      h("strong", say(`注文番号 ${order_number}。`, `Order ${order_number}. `)),
      state[1],
      delivery?.problem && say("送信先との通信に問題があります。", ` (${delivery.problem})`),
    ]),
    h(
      ".stack.tight",
      slips.map(link),
      destination &&
        delivery?.problem &&
        button("", "upload", say("もう一度送る", "Send it again"), confirm),
    ),
  ];
}
