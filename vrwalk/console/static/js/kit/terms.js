// What the product's fixed choices are called.

import { say } from "./words.js";

export const scaleNames = () => ({
  exertion: say("きつさ", "Effort"),
  sickness: say("気分の悪さ", "Sickness"),
  comfort: say("歩きやすさ", "Comfort"),
});

export const supportName = () => say("免荷率", "Body-weight support");

export const doubtWarning = () =>
  say(
    "? は信頼できない値です。理由はレポートにあります。",
    "? marks a figure in doubt: the report says why.",
  );

export const phaseModeNames = () => ({
  "self-paced": say("自分のペース", "Self-paced"),
  fixed: say("一定速度", "Fixed speed"),
  sweep: say("速度を上げ下げ", "Speed sweep"),
  rest: say("休憩", "Rest"),
});

export const stereoNames = () => ({
  mono: say("立体視なし（2D）", "Off (2D)"),
  "side-by-side": say("サイドバイサイド", "Side by side"),
  "top-bottom": say("トップアンドボトム", "Top and bottom"),
  anaglyph: say("赤青メガネ", "Red and cyan glasses"),
  interlaced: say("ラインバイライン", "Interlaced"),
  "quad-buffer": say("クアッドバッファ", "Quad buffer"),
});

export const stopName = (reason) =>
  reason === "stop_button" ? say("手動停止", "Manual stop") : say("保護停止", "Protective stop");

export const estimatorNames = () => ({
  kalman: say("標準", "Standard (kalman)"),
  "kalman-song": say("論文どおりの標準", "As published (kalman-song)"),
  "force-ratio": say("力の比", "Force ratio"),
  "push-off": say("蹴り出し（マーカー使用）", "Push-off, with markers"),
});

export const railUseNames = () => ({
  none: say("使わない", "Not used"),
  "at-times": say("ときどき", "At times"),
  "one-hand": say("片手", "One hand"),
  "both-hands": say("両手", "Both hands"),
});

export const cannotStop = () =>
  say(
    "vrwalk はこのトレッドミルを止められません。本体の停止ボタンに手が届く所にいてください。",
    "vrwalk cannot stop this treadmill. Stay within reach of its own stop button.",
  );

export const needsKey = () =>
  say(
    "vrwalk のアイコンか、起動時に表示されたアドレスから開き直してください。",
    "Open the console from its icon, or at the address that it printed.",
  );

export const walkerName = (key) =>
  ({
    young: say("若年者", "Young adult"),
    older: say("高齢者", "Older adult"),
    shuffling: say("すり足", "Shuffling"),
    hemiparetic: say("片麻痺", "Hemiparetic"),
    freezing: say("すくみ足", "Freezing"),
    crossover: say("足が交差する", "Crossing feet"),
    handrail: say("手すり使用", "Holding the rail"),
  })[key] ?? key;

export const rigName = (key) =>
  ({
    simulated: say("シミュレーション", "Simulated"),
    keyboard: say("キーボード", "Keyboard"),
    manual: say("つながっていないトレッドミル", "A treadmill that is not connected"),
    "own-room": say("この部屋のトレッドミル", "This room's treadmill"),
    "home-treadmill": say("Bluetooth のトレッドミル", "A Bluetooth treadmill"),
    "foot-pod": say("フットポッドで測る", "Any treadmill, with a foot pod"),
    trackmaster: say("ケーブルでつなぐ Trackmaster", "A Trackmaster, by cable"),
    "single-plate-lsl": say("床反力計1枚（LSL）", "One force plate, over LSL"),
    "bertec-zmq": say("Bertec と自作の送信ソフト", "Bertec, with your own sender"),
    "bertec-nidaq": say("Bertec と NI-DAQ", "Bertec, with NI-DAQ"),
    "bertec-qualisys": say("Bertec と Qualisys", "Bertec, with Qualisys"),
    "bertec-vicon": say("Bertec と Vicon", "Bertec, with Vicon"),
  })[key] ?? key.replace(/^(own|given)-/, "");

export const isOwn = (key) => /^(own|given)-/.test(key);

/** The words and the tone of a tag. */
export const endingOf = (walk) =>
  ({
    open: [say("進行中", "Open"), "care"],
    completed: [say("完了", "Completed"), "good"],
    "ended-early": [say("途中で終了", "Ended early"), ""],
    failed: [say("異常終了", "Failed"), "bad"],
    "cut-off": [say("中断", "Cut off"), "bad"],
  })[walk.ending];

export const failureText = (japanese, english) =>
  say(`歩行が異常終了しました。${japanese}ベルトが止まっていることを確かめてください。`, english);

/** A ratio of left to right, in words. */
export function symmetryRemark(ratio) {
  const percent = Math.round(100 * (Math.max(ratio, 1 / ratio) - 1));
  if (percent < 3) return say("左右ほぼ同じ", "About even");
  return ratio > 1
    ? say(`左が${percent}%長い`, `Left ${percent}% longer`)
    : say(`右が${percent}%長い`, `Right ${percent}% longer`);
}
