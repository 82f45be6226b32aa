// A map of the street, with the errands, the basket and the shop that is open.

import { button } from "../kit/buttons.js";
import { h, refresh, setText, svg } from "../kit/dom.js";
import { across, drawing, label, linear } from "../kit/drawing.js";
import { tag } from "../kit/parts.js";
import { phrase, say, yen } from "../kit/words.js";
import { act } from "../shell/commands.js";

const GOAL_WIDTH = 58;
const SHOP_DEPTH = 22;

export function streetPanel(plan) {
  const [title, total] = [h("h2"), h("p.small")];
  const [map, draw] = drawing("map", say("通りの地図", "Map of the street"));
  const goods = h(".row.goods");
  const update = ({ readings: { street: key, route_m, shopping } }) => {
    const street = plan.streets[key];
    const { errands = [], basket = [], counter = null, list_hidden, passing } = shopping ?? {};
    const spent = basket.reduce((sum, line) => sum + line.count * line.good.price_yen, 0);
    setText(
      title,
      counter
        ? say(
            `${counter.shop.name.ja}：ご本人の代わりに選べます`,
            `${counter.shop.name.en}: you can choose for them`,
          )
        : phrase(street.name),
    );
    map.hidden = Boolean(counter);
    setText(total, shopping ? `${say("かご", "Basket")} ${yen(spent)}` : "");
    draw(
      (width, height) => shapes(street, route_m % street.length_m, errands, width, height),
      [key, Math.round(2 * route_m), errands],
    );
    refresh(goods, [errands, basket, counter, list_hidden, Boolean(shopping)], () => {
      if (!shopping)
        return h("span.muted", say("今は買い物の時間ではありません。", "No shopping just now."));
      return counter ? atCounter(counter) : inStreet(errands, basket, list_hidden, passing);
    });
  };
  return [h("section.card.stack.street", h(".row.apart", title, total), map, goods), update];
}

function inStreet(errands, basket, listIsHidden, passing) {
  const listed = new Set(errands.filter((errand) => errand.done).map((errand) => errand.name.ja));
  const others = basket.filter((line) => !listed.has(line.good.name.ja));
  return [
    errands.map((errand, at) =>
      tag(`${errand.done ? "✓" : at + 1} ${phrase(errand.name)}`, errand.done ? "good" : "care"),
    ),
    others.map(({ good, count }) =>
      tag(count > 1 ? `${phrase(good.name)} × ${count}` : phrase(good.name)),
    ),
    listIsHidden && h("span.muted", say("メモは隠れています。", "The list is hidden.")),
    !errands.length &&
      !basket.length &&
      !listIsHidden &&
      h(
        "span.muted",
        passing
          ? say(
              "歩いたまま、差し出された品をボタンで受け取れます。",
              "They keep walking, and one press takes what a keeper holds out.",
            )
          : say(
              "お店の前で立ち止まると、買い物ができます。",
              "A shop opens when the walker stops beside it.",
            ),
      ),
  ];
}

/** The therapist can buy, or put back, for someone who cannot press the button. */
function atCounter({ choices }) {
  const named = ({ name, note }) =>
    note ? say(`${name.ja}（${note.ja}）`, `${name.en} (${note.en})`) : phrase(name);
  const offer = ({ type, good }) => {
    if (type === "buy")
      return button("", null, `${named(good)} ${yen(good.price_yen)}`, () =>
        act("choice", { item_id: good.id }),
      );
    return (
      type === "put_back" &&
      button("", "minus", say(`${good.name.ja}を戻す`, `Put back: ${good.name.en}`), () =>
        act("put_back", { item_id: good.id }),
      )
    );
  };
  return choices.map(offer);
}

function shapes(street, place_m, errands, width, height) {
  const x = linear(0, street.length_m, 8, width - GOAL_WIDTH - 10);
  const middle = height / 2;
  const front = (shop) => {
    const wanted = errands
      .map((errand, at) => ({ ...errand, at }))
      .filter((errand) => errand.shop.id === shop.id);
    const state = !wanted.length ? "" : wanted.every((errand) => errand.done) ? "done" : "wanted";
    const y = shop.side === "left" ? middle - 12 - SHOP_DEPTH : middle + 12;
    const box = {
      x: x(shop.at_m - shop.width_m / 2) + 1,
      y,
      width: Math.max(1, x(shop.width_m) - x(0) - 2),
      height: SHOP_DEPTH,
      rx: 4,
    };
    return [
      svg(`rect.shop.${state}`, box, svg("title", phrase(shop.name))),
      state &&
        label(
          "value",
          x(shop.at_m),
          y + SHOP_DEPTH / 2,
          "middle",
          state === "done" ? "✓" : wanted.map(({ at }) => at + 1).join(","),
        ),
    ];
  };
  return [
    across("road", x(0), x(street.length_m), middle),
    across("road.walked", x(0), x(place_m), middle),
    street.shops.map(front),
    svg("rect.goal", {
      x: width - GOAL_WIDTH,
      y: middle - 16,
      width: GOAL_WIDTH,
      height: 32,
      rx: 8,
    }),
    label(
      "goal-name",
      width - GOAL_WIDTH / 2,
      middle,
      "middle",
      street.station ? say("駅", "Station") : say("終点", "End"),
    ),
    svg("circle.dot", { cx: x(place_m), cy: middle, r: 10 }),
  ];
}
