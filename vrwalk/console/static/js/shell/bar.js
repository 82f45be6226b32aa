// The bar at the top of every page, and the line at its foot.

import { button } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { icon } from "../kit/icons.js";
import { language, say, switchLanguage } from "../kit/words.js";
import { reload } from "./router.js";

export function showBar(section) {
  const link = (name, href, sign, text) =>
    h("a", { href, "aria-current": name === section && "page" }, icon(sign), text);
  const other = () => {
    switchLanguage();
    reload();
  };
  document.documentElement.lang = language;
  put(
    document.getElementById("bar"),
    h(".brand", h("img", { src: "/static/icon.svg", alt: "", width: 30, height: 30 }), "vrwalk"),
    h(
      "nav",
      { "aria-label": say("メニュー", "Main") },
      link("people", "#/", "people", say("利用者", "People")),
      link("protocols", "#/protocols", "list", say("プログラム", "Protocols")),
      link("room", "#/room", "screen", say("部屋", "Room")),
      link("settings", "#/settings", "sliders", say("設定", "Settings")),
    ),
    button("quiet", "globe", say("English", "日本語"), other, { lang: say("en", "ja") }),
  );
  put(
    document.getElementById("foot"),
    say(
      "vrwalk は認証を受けた医療機器ではありません。ハーネス、手すり、有線の非常停止ボタン、見守る人の代わりにはなりません。",
      "vrwalk is not a certified medical device. It does not replace a harness, handrails, a wired emergency stop or a supervisor.",
    ),
  );
}
