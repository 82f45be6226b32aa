// The strip at the foot of every page while a walk is open, with STOP at its end.

import { button, linkButton, twiceButton } from "../kit/buttons.js";
import { h, put, refresh, setText } from "../kit/dom.js";
import { icon } from "../kit/icons.js";
import { speedText, speedUnit } from "../kit/speed.js";
import { failureText, stopName } from "../kit/terms.js";
import { complain } from "../kit/toasts.js";
import { language, nameOf, phrase, say } from "../kit/words.js";
import { atThePanel, mustStopByHand } from "../live/banner.js";
import { atRestButton, enteredSpeed } from "../live/entered-speed.js";
import { beepFor } from "./beeper.js";
import { act, end, pause, start, stop, stopping } from "./commands.js";
import { feed, follow } from "./feed.js";

// Resume appears where Pause was, and a double tap must not press it.
const RESUME_AFTER_MS = 1000;

const floor = document.getElementById("floor");
const dock = document.getElementById("dock");
const alarm = document.getElementById("alarm");

const modeNames = () => ({
  opening: say("接続中", "Connecting"),
  waiting: say("開始前", "Not started"),
  running: say("歩行中", "Walking"),
  paused: say("一時停止中", "Paused"),
  ending: say("減速中", "Slowing down"),
  ended: say("終了", "Finished"),
});

export function installStop() {
  // Escape also cancels a Japanese conversion, which is not meant for the belt.
  addEventListener(
    "keydown",
    (event) => event.key === "Escape" && !event.isComposing && !dock.hidden && stop(),
    true,
  );
  // The walker's switch is a keyboard, whose key comes here once the therapist has clicked the page.
  addEventListener("keydown", (event) => {
    if (event.key !== "PageDown" || feed.live.mode !== "running") return;
    event.preventDefault();
    if (!event.repeat) act("press").catch(complain);
  });
  new ResizeObserver(() =>
    document.documentElement.style.setProperty("--floor-height", `${floor.offsetHeight}px`),
  ).observe(floor);
  // An iPad lays its keyboard over the page, and zooming moves the page's foot out of view.
  const keepInView = () => {
    const { offsetTop, height } = visualViewport;
    floor.style.bottom = `${Math.max(0, document.documentElement.clientHeight - offsetTop - height)}px`;
  };
  visualViewport.addEventListener("resize", keepInView);
  visualViewport.addEventListener("scroll", keepInView);
}

export function showDock(onLivePage, signal) {
  const mode = h("p.mode", { role: "status" });
  const whose = h("p.muted.small");
  const finish = twiceButton(
    "wide",
    "flag",
    say("終了", "End"),
    say("もう一度押す", "Press again"),
    end,
  );
  const hold = button("wide", "pause", say("一時停止", "Pause"), pause);
  const resume = button("wide.go", "play", say("再開", "Resume"), start);
  const back = linkButton("", "chart", say("歩行画面へ", "Show walk"), "#/live");
  const [atRest, speedPlace] = [atRestButton(), h("div")];
  let showEntered;
  // It acts as the finger lands; the click is for the keyboard and for assistive tools.
  const halt = h(
    "button.button",
    { id: "stop", onpointerdown: stop, onclick: stop, "aria-keyshortcuts": "Escape" },
    icon("stop"),
    say("停止", "STOP"),
    h("kbd", { "aria-hidden": "true" }, "Esc"),
  );
  dock.ariaLabel = say("歩行の操作", "Walk controls");
  put(
    dock,
    h(".whose.fades", mode, whose),
    speedPlace,
    atRest,
    onLivePage ? [finish, hold, resume] : [back, hold],
    halt,
  );

  let ranAtMs = -Infinity;
  follow(({ live, plan, lost }) => {
    showAlarm(live, lost);
    beepFor(live);
    if (!dock.hidden && !live.open && live.failure && !onLivePage)
      complain({ message: failureText(live.failure_ja, live.failure) });
    dock.hidden = !live.open;
    if (!live.open) return;
    mode.dataset.mode = live.mode;
    setText(mode, modeText(live, plan));
    const speed = !onLivePage && speedText(live.readings?.belt_speed_m_s);
    const simulated = plan.simulated && say("シミュレーション", "simulated");
    // On a single monitor, the street hides the banner.
    const hint = live.mode === "running" && atThePanel(live, plan)?.[0];
    const why = hint || (!onLivePage && live.stop && phrase(live.stop.why));
    setText(
      whose,
      [why, speed, nameOf(plan), phrase(plan.protocol_name), simulated].filter(Boolean).join(" · "),
    );
    atRest.hidden = !(plan.speed_is_entered && mustStopByHand(live, plan));
    speedPlace.hidden = !plan.speed_is_entered || live.mode !== "running" || !atRest.hidden;
    if (!speedPlace.hidden) {
      refresh(speedPlace, [live.walk_id, speedUnit], () => {
        const made = enteredSpeed();
        showEntered = made[1];
        return made[0];
      });
      showEntered(live);
    }
    finish.hidden = !["running", "paused", "stopped"].includes(live.mode);
    hold.hidden = live.mode !== "running";
    // The banner has the button that confirms.
    resume.hidden = !["paused", "stopped"].includes(live.mode) || live.awaits_confirmation;
    if (live.mode === "running") ranAtMs = performance.now();
    resume.disabled = lost || !live.can_start || performance.now() - ranAtMs < RESUME_AFTER_MS;
  }, signal);
}

function modeText(live, plan) {
  if (mustStopByHand(live, plan)) return say("本体で止める", "Stop it at its panel");
  if (live.awaits_confirmation) return say("開始の確認待ち", "Waiting for you to confirm");
  if (live.mode === "stopped") return say(stopName(live.stop?.reason), "Stopped");
  const resting = live.mode === "running" && live.readings.progress.mode === "rest";
  return resting ? say("休憩中", "Resting") : modeNames()[live.mode];
}

function showAlarm(live, lost) {
  // Once the belt is seen not to be driven, a STOP that went missing no longer matters.
  stopping.unanswered &&= lost || live.mode === "running";
  document.body.classList.toggle("lost", lost);
  const mayMove = live.open && live.mode !== "ended";
  refresh(alarm, [lost, mayMove, stopping.unanswered, language], () => {
    if (!lost && !stopping.unanswered) return null;
    const title = stopping.unanswered
      ? say("停止の操作が届いていません", "STOP has not got through")
      : say("コンソールとの接続が切れました", "The connection to the console is lost");
    const advice = mayMove
      ? say(
          "ベルトは動いているかもしれません。止めるには、トレッドミルの非常停止ボタンを押してください。",
          "The belt may still be moving. To stop it, press the treadmill's own emergency stop.",
        )
      : say(
          "パソコンで vrwalk が動いているか確かめてください。自動でつなぎ直します。",
          "Check that vrwalk is running. This page reconnects by itself.",
        );
    return [icon("warning"), h("p", h("strong", title), advice)];
  });
}
