// Sets up the room: its treadmill, its screen, its sound and its unit of speed.

import { call, get } from "../kit/api.js";
import { button, linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { numberField, selectField, sliderField, strip } from "../kit/fields.js";
import { form, isValid, redraw, submitButton } from "../kit/forms.js";
import { card, heading, notice } from "../kit/parts.js";
import { needsKey } from "../kit/terms.js";
import { tell } from "../kit/toasts.js";
import { language, phrase, say } from "../kit/words.js";
import { findingsList, treadmillCard } from "./room-treadmill.js";

const CENTIMETRES = { unit: "cm", scale: 0.01, required: true };
const TELEVISION_INCHES = [32, 40, 43, 50, 55, 60, 65, 70, 75, 85];
const WIDTH_M_PER_INCH = (0.0254 * 16) / Math.hypot(16, 9);

export async function roomPage() {
  const [room, library, about] = await Promise.all([get("/room"), get("/library"), get("/about")]);
  const { choices } = room;
  if (!about.room_is_set_up) {
    // Treadmills' panels are in km/h, and a second monitor is the walker's.
    choices.speed_unit = "km/h";
    choices.screen.monitor ??= room.monitors.length || null;
  }
  const [treadmill, saveTreadmill] = treadmillCard(room, library, about.room_is_set_up);
  const next = linkButton("", "people", say("利用者へ進む", "On to the people"), "#/", {
    hidden: true,
  });
  const save = async () => {
    await call("PUT", "/room", choices);
    next.hidden = !(await saveTreadmill());
    if (!next.hidden) tell(say("保存しました", "Saved"));
  };
  const unitName = say("速度の単位", "Unit of speed");
  const units = ["km/h", "m/s"].map((unit) => [unit, unit]);
  return h(
    ".stack.narrow",
    heading(say("部屋の設定", "The room")),
    !about.has_key && notice("care", [say("設定を変えるには、", ""), needsKey()]),
    form(
      "stack",
      save,
      treadmill,
      screenCard(choices.screen, room.monitors),
      soundCard(choices.sound),
      h(".card.row.apart", h("h2", unitName), strip(choices, "speed_unit", unitName, units)),
      h(".row.saving", submitButton("primary.large", "check", say("保存", "Save")), next),
    ),
    checkCard(),
  );
}

/** Shows in `outcome` whatever the trial has to say. */
const trial = (outcome, path, body) => async () => {
  put(outcome);
  const notes = await call("POST", path, body());
  put(
    outcome,
    notes.map((note) => notice("care", phrase(note))),
  );
};

function screenCard(screen, monitors) {
  const [fields, outcome, size] = [h(".fields"), h(".stack.tight", { role: "status" }), {}];
  const numbers = new Set([...monitors.map((_, at) => at + 1), screen.monitor]);
  const monitorName = (number) => {
    const [, , width, height] = monitors[number - 1] ?? [];
    const pixels = width ? `${width}×${height}` : say("未接続", "not connected");
    return say(`モニター${number}（${pixels}）`, `Monitor ${number} (${pixels})`);
  };
  const places = [
    [null, say("ウィンドウ", "In a window")],
    ...[...numbers].filter(Boolean).map((number) => [number, monitorName(number)]),
  ];
  const sizes = [
    [null, say("幅を入力する", "Enter its width")],
    ...TELEVISION_INCHES.map((inches) => [inches, say(`${inches}型`, `${inches} inches`)]),
  ];
  const otherSize = () => {
    if (size.inches) screen.width_m = Number((size.inches * WIDTH_M_PER_INCH).toFixed(2));
    show();
  };
  const show = () =>
    redraw(fields, [
      selectField(screen, "monitor", say("表示先", "Show the street on"), places),
      selectField(size, "inches", say("テレビの大きさ", "Size of the television"), sizes, {
        onchange: otherSize,
      }),
      numberField(screen, "width_m", say("画面の幅", "Width of the picture"), {
        min: 20,
        max: 1200,
        ...CENTIMETRES,
      }),
      numberField(screen, "distance_m", say("目から画面まで", "From the eyes to the screen"), {
        min: 30,
        max: 1000,
        ...CENTIMETRES,
      }),
    ]);
  show();
  const tryIt = trial(outcome, "/room/test-picture", () => ({ screen, language }));
  const title = say("テスト画像を出す", "Show a test picture");
  return card(
    say("画面", "Screen"),
    fields,
    outcome,
    h(
      ".row",
      button("", "screen", title, () => isValid(fields) && tryIt()),
    ),
  );
}

function soundCard(sound) {
  const outcome = h(".stack.tight", { role: "status" });
  const levels = {
    voice_level: say("お店の声", "Voices"),
    cue_level: say("合図の音", "Chimes"),
    street_level: say("通りの音", "Street"),
    music_level: say("音楽", "Music"),
    station_level: say("駅の音", "Station"),
    footstep_level: say("足音", "Footsteps"),
  };
  const play = (text, alert) =>
    button(
      "",
      "sound",
      text,
      trial(outcome, "/room/test-sound", () => ({ sound, alert })),
    );
  return card(
    say("音", "Sound"),
    h(
      "p.muted",
      say(
        "お店の声がよく聞こえるようにテレビの音量を合わせてから、警告音も確かめてください。",
        "Set the television's volume so that the voice is clear, then listen to the alert too.",
      ),
    ),
    h(
      ".fields",
      Object.entries(levels).map(([name, label]) => sliderField(sound, name, label)),
    ),
    outcome,
    h(
      ".row",
      play(say("テスト音を鳴らす", "Play a test sound"), false),
      play(say("警告音を鳴らす", "Play the alert"), true),
    ),
  );
}

function checkCard() {
  const outcome = h("div", { role: "status" });
  const check = async () => {
    put(outcome);
    put(outcome, findingsList((await call("POST", "/room/check")).findings));
  };
  return card(
    say("点検", "Check"),
    h(
      "p.muted",
      say(
        "映像、音、保存したトレッドミルを確かめます。ベルトは動きません。",
        "Tries the picture, the sound and the saved treadmill. The belt does not move.",
      ),
    ),
    outcome,
    h(".row", button("", "check", say("点検する", "Run the check"), check)),
  );
}
