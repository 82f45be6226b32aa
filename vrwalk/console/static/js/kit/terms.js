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

export const estimatorNames = () => ({
  kalman: say("kalman（標準）", "kalman (standard)"),
  "kalman-song": say("kalman-song（論文どおり）", "kalman-song (as published)"),
  "force-ratio": say("force-ratio（力の比）", "force-ratio"),
  "push-off": say("push-off（マーカー）", "push-off (markers)"),
});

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

/** The cause comes only in English, so a Japanese reader is first told what matters. */
export const failureText = (cause) =>
  say(`歩行が異常終了しました。ベルトが止まっていることを確かめてください。（${cause}）`, cause);

/** A ratio of left to right, in words. */
export function symmetryRemark(ratio) {
  const percent = Math.round(100 * (Math.max(ratio, 1 / ratio) - 1));
  if (percent < 3) return say("左右ほぼ同じ", "About even");
  return ratio > 1
    ? say(`左が${percent}%長い`, `Left ${percent}% longer`)
    : say(`右が${percent}%長い`, `Right ${percent}% longer`);
}
