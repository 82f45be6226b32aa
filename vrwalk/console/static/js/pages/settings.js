// The clinic's data as a whole, and tablets.

import { call, get } from "../kit/api.js";
import { busyWith, button, linkButton, twiceButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { card, empty, facts, heading, notice } from "../kit/parts.js";
import { needsKey } from "../kit/terms.js";
import { tell } from "../kit/toasts.js";
import { say } from "../kit/words.js";
import { stopPolling } from "../shell/feed.js";
import { fileLink } from "./file-link.js";

export async function settingsPage(signal) {
  const about = await get("/about");
  // These can be too large for the page to hold, so the browser fetches them itself.
  const large = (style, text, path) => {
    const onclick = () =>
      tell(
        say(
          "ファイルを作っています。できしだい保存されます。",
          "The file is being made, and is saved when it is ready.",
        ),
      );
    return fileLink(linkButton(style, "download", text, path, { download: true, onclick }), signal);
  };
  return h(
    ".stack",
    heading(say("設定", "Settings")),
    h(
      ".halves",
      card(
        say("バックアップ", "Backup"),
        h(
          "p.muted",
          say(
            "すべての利用者、歩行記録、自作のプログラムを1つのファイルに保存します。名前を含み、暗号化されません。安全な場所に保管してください。",
            "Saves every person, walk and protocol of your own in one file. It holds names and is not encrypted, so keep it somewhere safe.",
          ),
        ),
        h(".row", large("primary", say("バックアップを保存", "Save a backup"), "/api/backup")),
      ),
      restoring(),
      card(
        say("研究用データ", "Data for research"),
        h(
          "p.muted",
          say(
            "全員の体格、歩行ごとの結果、一歩ごとの値を CSV で保存します。コードと日時は含み、名前とメモは含みません。",
            "CSV tables of everybody's measurements, walks and steps. They hold codes and dates, but no names or notes.",
          ),
        ),
        h(".row", large("", say("名前なしで保存", "Download without names"), "/api/export")),
      ),
      tablets(about),
    ),
    card(
      say("このコンソール", "This console"),
      facts([
        [say("バージョン", "Version"), about.version],
        [say("データの保存先", "Data folder"), about.data_folder],
        [
          say("実機の操作", "Real belts"),
          about.has_key
            ? say("このブラウザから動かせます", "This browser can start one")
            : needsKey(),
        ],
      ]),
      about.has_key &&
        h(
          ".row",
          twiceButton(
            "",
            "power",
            say("vrwalk を終了", "Close vrwalk"),
            say("もう一度押す", "Press again"),
            quit,
          ),
        ),
    ),
  );
}

async function quit() {
  await call("POST", "/quit");
  stopPolling();
  const title = say("vrwalk を終了しました", "vrwalk has closed");
  const text = say("このタブは閉じてかまいません。", "You can close this tab.");
  put(document.getElementById("bar"));
  put(document.getElementById("page"), h(".card.narrow", empty("power", title, text)));
}

function restoring() {
  const outcome = h("div", { role: "status" });
  const picker = h("input", {
    type: "file",
    accept: ".zip",
    hidden: true,
    onchange: () => busyWith(choose, restore),
  });
  const choose = button("", "upload", say("ファイルを選んで復元", "Choose a file to restore"), () =>
    picker.click(),
  );
  async function restore() {
    const [file] = picker.files;
    picker.value = "";
    put(outcome);
    const { people, walks, files, withheld_files } = await call("POST", "/restore", file);
    const withheld =
      withheld_files > 0 &&
      say("機器や通りの設定も復元するには、", " Its rigs and streets need the key. ") + needsKey();
    put(
      outcome,
      notice(withheld ? "care" : "", [
        say(
          `利用者 ${people}人、歩行 ${walks}件、設定ファイル ${files}件を復元しました。`,
          `Restored: people ${people}, walks ${walks}, files ${files}.`,
        ),
        withheld,
      ]),
    );
  }
  return card(
    say("復元", "Restore"),
    h(
      "p.muted",
      say(
        "バックアップにあって、ここにないものを追加します。今あるデータは上書きしません。1人分の書き出しファイルも読み込めます。",
        "Adds whatever a backup has and this console lacks. Nothing here is overwritten. One person's export can be restored too.",
      ),
    ),
    outcome,
    h(".row", choose, picker),
  );
}

function tablets({ tablet_address: address }) {
  const title = say("タブレット", "Tablets");
  if (!address) {
    return card(
      title,
      h(
        "p.muted",
        say(
          "現在はこのパソコンからだけ使えます。タブレットを使うには、導入を担当した方にご相談ください。",
          "Only this computer can use the console. For tablets, whoever looks after it starts it with:",
        ),
      ),
      say(null, h("p", h("code", "vrwalk console --tablet ADDRESS"))),
    );
  }
  const shown = h(".pairing", { role: "status" });
  let timer;
  const pair = async () => {
    const { code, qr_code, lasts_s } = await call("POST", "/pairing");
    const minutes = lasts_s / 60;
    put(
      shown,
      h("img", { src: qr_code, alt: say("ペアリング用の QR コード", "QR code for pairing") }),
      h(
        "div",
        h("strong", `${code.slice(0, 4)} ${code.slice(4)}`),
        h(
          "p.muted.small",
          say(`${minutes}分間、1台に限り有効です。`, `For one device, within ${minutes} minutes.`),
        ),
      ),
    );
    clearTimeout(timer);
    timer = setTimeout(() => put(shown), 1000 * lasts_s);
  };
  return card(
    title,
    h(
      "p.muted",
      say(
        "タブレットで QR コードを読み取るか、次のアドレスを開いてコードを入力します。",
        "On the tablet, scan the QR code, or open this address and type the code: ",
      ),
      h("code", address),
    ),
    !address.startsWith("https") &&
      notice(
        "care",
        say(
          "通信は暗号化されていません。管理する方に TLS の設定を頼んでください。",
          "This connection is not encrypted. Have TLS set up before real use.",
        ),
      ),
    shown,
    h(".row", button("", "tablet", say("ペアリングコードを表示", "Show a pairing code"), pair)),
  );
}
