// Starts the page, and shows what its address names.

import { call, get } from "./kit/api.js";
import { linkButton } from "./kit/buttons.js";
import { h, put } from "./kit/dom.js";
import { empty } from "./kit/parts.js";
import { useSpeedUnit } from "./kit/speed.js";
import { clearComplaint, complain } from "./kit/toasts.js";
import { say } from "./kit/words.js";
import { livePage } from "./live/page.js";
import { pairPage } from "./pages/pair.js";
import { peoplePage } from "./pages/people.js";
import { personPage } from "./pages/person.js";
import { personFormPage } from "./pages/person-form.js";
import { copyProtocolPage, protocolFormPage } from "./pages/protocol-form.js";
import { protocolsPage } from "./pages/protocols.js";
import { roomPage } from "./pages/room.js";
import { settingsPage } from "./pages/settings.js";
import { setupPage } from "./pages/setup.js";
import { walkPage } from "./pages/walk.js";
import { showBar } from "./shell/bar.js";
import { installBeeper } from "./shell/beeper.js";
import { installStop, showDock } from "./shell/dock.js";
import { feed, keepPolling, poll } from "./shell/feed.js";
import { match } from "./shell/router.js";

// A page takes a signal, which is aborted when it is left, and the parts of its address.
// Titles go into the browser's history, so they hold nobody's name.
const routes = () => [
  ["/", peoplePage, "people", say("利用者", "People")],
  ["/people/new", personFormPage, "people", say("利用者を追加", "Add a person")],
  ["/people/:", personPage, "people", say("経過", "Progress")],
  ["/people/:/edit", personFormPage, "people", say("利用者の情報", "Details")],
  ["/people/:/setup", setupPage, "people", say("歩行の設定", "Set-up")],
  ["/live", livePage, null, say("歩行", "Walk")],
  ["/walks/:", walkPage, "people", say("歩行の結果", "Results")],
  ["/protocols", protocolsPage, "protocols", say("プログラム", "Protocols")],
  ["/protocols/new", protocolFormPage, "protocols", say("新しいプログラム", "New protocol")],
  ["/protocols/:/edit", protocolFormPage, "protocols", say("プログラムの編集", "Edit protocol")],
  ["/protocols/:/copy", copyProtocolPage, "protocols", say("新しいプログラム", "New protocol")],
  ["/room", roomPage, "room", say("部屋の設定", "The room")],
  ["/settings", settingsPage, "settings", say("設定", "Settings")],
];

const main = document.getElementById("page");
let shown = new AbortController();

/** Takes the secret out of the address before anything else, and returns why it failed, if so. */
async function signIn() {
  const secret = location.hash.match(/^#key=(.+)/)?.[1];
  if (!secret) return null;
  history.replaceState(null, "", "#/");
  return call("POST", "/access", { secret }).then(poll, (error) => error);
}

async function show() {
  shown.abort();
  const { signal } = (shown = new AbortController());
  clearComplaint();
  const refusal = await signIn();
  const [[, page, section, title], parts] = match(routes());
  showBar(section);
  showDock(page === livePage, signal);
  let content;
  try {
    useSpeedUnit((await get("/about")).speed_unit);
    content = await page(signal, ...parts);
  } catch (error) {
    content = error.status === 401 ? pairPage() : failure(error);
  }
  if (signal.aborted) return;
  document.title = `${title} · vrwalk`;
  put(main, content);
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
  if (refusal) complain(refusal);
}

function failure(error) {
  const title = say("このページを表示できません", "This page cannot be shown");
  const home = linkButton("", null, say("利用者の一覧へ", "Back to people"), "#/");
  return h(".card.narrow", h("h1.unseen", title), empty("warning", title, error.message, home));
}

installStop();
installBeeper();
await keepPolling();
// Whoever opens the console during a walk has come for that walk.
if (feed.live.open && !location.hash) history.replaceState(null, "", "#/live");
addEventListener("hashchange", show);
show();
