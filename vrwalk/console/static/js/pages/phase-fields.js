// The form for one phase. It shows only what the phase's mode can use.

import { h } from "../kit/dom.js";
import { numberField, selectField, textField, tickField } from "../kit/fields.js";
import { redraw } from "../kit/forms.js";
import { fold } from "../kit/parts.js";
import { speedField, speedText } from "../kit/speed.js";
import { placementOnly, steppingNames } from "../kit/stepping.js";
import { phaseModeNames, scaleNames } from "../kit/terms.js";
import { clock, phrase, say } from "../kit/words.js";
import { allowsShopping, allowsStepping, MEASURES, needsSpeed, SPEEDS } from "./phase-rules.js";

const taskNames = () => ({
  comfortable: say("楽な速さで", "Walk comfortably"),
  brisk: say("早歩きで", "Walk briskly"),
  varied: say("速さを変えながら", "Vary the speed"),
  target: say("目標速度に合わせる", "Match a target speed"),
  pacer: say("前の人についていく", "Follow a pacer"),
});

const shoppingNames = () => ({
  none: say("なし", "None"),
  free: say("自由に買い物", "Free shopping"),
  list: say("メモを見てお買い物", "Errands from a list"),
  memory: say("覚えてお買い物", "Errands from memory"),
  budget: say("予算内でお買い物", "Errands on a budget"),
  "memory-budget": say("覚えて予算内で", "From memory, on a budget"),
});

const patternNames = () => ({
  irregular: say("ふぞろい", "Irregular"),
  longer: say("歩幅を大きく", "Longer steps"),
  wider: say("左右の幅を広く", "Wider steps"),
  even: say("左右の歩幅をそろえる", "More even steps"),
});

const measureNames = () => ({
  "speed-test": say("歩行速度", "Walking speed"),
  "distance-test": say("歩行距離", "Distance walked"),
  baseline: say("ふだんの立ち位置", "Usual place on the belt"),
  calibration: say("力の比の校正", "Force-ratio calibration"),
});

const shoppingOf = (phase) => phase.errands?.level ?? (phase.shopping ? "free" : "none");

export function phaseLine(phase) {
  return [
    phaseModeNames()[phase.mode],
    phase.speed_m_s && speedText(phase.speed_m_s),
    phase.speed_share &&
      say(
        `本人の速さの${Math.round(100 * phase.speed_share)}%`,
        `${Math.round(100 * phase.speed_share)}% of their own`,
      ),
    phase.duration_s && clock(phase.duration_s),
    phase.distance_m && `${phase.distance_m} m`,
    phase.until && say("駅まで", "to the station"),
    shoppingOf(phase) !== "none" && shoppingNames()[shoppingOf(phase)],
    allowsStepping(phase) && phase.stepping && steppingNames()[phase.stepping.task],
    phase.ratings.map((scale) => scaleNames()[scale]).join(say("、", ", ")),
  ]
    .filter(Boolean)
    .join(" · ");
}

export function phaseFields(phase, streets) {
  const [main, more] = [h(".fields"), h(".fields")];
  const view = {
    speed: SPEEDS.find((name) => phase[name]) ?? "speed_m_s",
    shopping: shoppingOf(phase),
    stepping: phase.stepping?.task ?? null,
  };
  const show = () => {
    redraw(main, [
      basics(phase, show),
      needsSpeed(phase) && speed(phase, view, show),
      allowsShopping(phase) && shopping(phase, view, show),
      allowsStepping(phase) && stepping(phase, view, show),
    ]);
    redraw(more, rarely(phase, streets));
  };
  show();
  return h(".stack", main, ratings(phase), fold("", say("詳しい設定", "More settings"), more));
}

function basics(phase, onchange) {
  const walking = phase.mode !== "rest";
  return [
    textField(phase, "name", say("フェーズ名", "Phase name"), {
      required: true,
      maxlength: 60,
      text: phrase(phase.name),
    }),
    selectField(phase, "mode", say("ベルト", "Belt"), Object.entries(phaseModeNames()), {
      onchange,
    }),
    numberField(phase, "duration_s", say("時間", "Time"), {
      min: 0.02,
      max: 240,
      scale: 60,
      unit: say("分", "min"),
    }),
    walking &&
      numberField(phase, "distance_m", say("または距離", "Or distance"), {
        min: 1,
        max: 50_000,
        unit: "m",
      }),
    walking &&
      selectField(phase, "until", say("駅に着いたら", "At the station"), [
        [null, say("歩き続ける", "Walk on")],
        ["station", say("フェーズを終える", "End the phase")],
      ]),
    phase.mode === "self-paced" &&
      selectField(phase, "task", say("歩き方", "Task"), Object.entries(taskNames()), { onchange }),
  ];
}

function speed(phase, view, show) {
  const kinds = {
    speed_m_s: [say("速度で", "As a speed"), { min: 0.1, max: 3 }],
    speed_share: [
      say("ご本人の速さの割合で", "As a share of their own"),
      { min: 20, max: 160, scale: 0.01, unit: "%" },
    ],
    froude: [say("フルード数で", "As a Froude number"), { min: 0.005, max: 0.5 }],
  };
  const onchange = () => {
    for (const name of SPEEDS) phase[name] = null;
    show();
  };
  const field = view.speed === "speed_m_s" ? speedField : numberField;
  return [
    selectField(
      view,
      "speed",
      say("速さの決め方", "Speed is given"),
      SPEEDS.map((name) => [name, kinds[name][0]]),
      { onchange },
    ),
    field(phase, view.speed, say("速さ", "Speed"), { ...kinds[view.speed][1], required: true }),
  ];
}

function shopping(phase, view, show) {
  const onchange = () => {
    const hasErrands = !["none", "free"].includes(view.shopping);
    phase.shopping = view.shopping === "free";
    phase.errands = hasErrands
      ? { count: 3, highlight_s: 2, late_press_s: 0.5, ...phase.errands, level: view.shopping }
      : null;
    show();
  };
  return [
    selectField(view, "shopping", say("買い物", "Shopping"), Object.entries(shoppingNames()), {
      onchange,
    }),
    phase.errands && [
      numberField(phase.errands, "count", say("お買い物の品数", "Errands"), {
        min: 1,
        max: 8,
        whole: true,
        required: true,
      }),
      numberField(phase.errands, "highlight_s", say("品物が光る時間", "Each item is lit for"), {
        min: 0.8,
        max: 15,
        unit: say("秒", "s"),
        required: true,
      }),
      numberField(phase.errands, "late_press_s", say("押し遅れの猶予", "A press may be late by"), {
        min: 0,
        max: 5,
        unit: say("秒", "s"),
        required: true,
      }),
    ],
  ];
}

function stepping(phase, view, show) {
  const onchange = () => {
    const usual = { min_level: 1, max_level: 10, pattern: "irregular", steps_ahead: 5 };
    phase.stepping = view.stepping && { ...usual, ...phase.stepping, task: view.stepping };
    show();
  };
  const settings = phase.stepping;
  const hint = {
    puddles: placementOnly(),
    crossing:
      phase.mode === "fixed" &&
      say("一定速度では止まれないため、省かれます。", "It is left out on a fixed belt."),
  }[view.stepping];
  const level = (name, label, hint) =>
    numberField(settings, name, label, { min: 1, max: 10, whole: true, required: true, hint });
  return [
    selectField(
      view,
      "stepping",
      say("ステップ課題", "Stepping"),
      [[null, say("なし", "None")], ...Object.entries(steppingNames())],
      { onchange, hint },
    ),
    settings && [
      level(
        "min_level",
        say("レベルの下限", "Lowest level"),
        say("ここから始め、成功が約8割になるよう調整します。", "It starts here, and aims for 80%."),
      ),
      level("max_level", say("レベルの上限", "Highest level")),
    ],
    view.stepping === "stepping-stones" &&
      selectField(settings, "pattern", say("石の並べ方", "Stones"), Object.entries(patternNames())),
    view.stepping === "puddles" &&
      numberField(settings, "steps_ahead", say("レベル1で現れる位置", "At level 1 they appear"), {
        min: 2,
        max: 8,
        whole: true,
        required: true,
        unit: say("歩先", "steps ahead"),
      }),
  ];
}

function ratings(phase) {
  const asked = Object.fromEntries(phase.ratings.map((scale) => [scale, true]));
  const collect = () => (phase.ratings = Object.keys(asked).filter((scale) => asked[scale]));
  const ticks = Object.entries(scaleNames()).map(([scale, name]) =>
    tickField(asked, scale, name, collect),
  );
  return h(
    "fieldset",
    h("legend", say("たずねる評価（0〜10）", "Ratings to ask for, 0 to 10")),
    h(".row", ticks),
  );
}

function rarely(phase, streets) {
  const walking = phase.mode !== "rest";
  const steps = allowsStepping(phase) && phase.stepping;
  const measures = !steps && MEASURES[phase.mode]?.map((name) => [name, measureNames()[name]]);
  if (measures && !MEASURES[phase.mode].includes(phase.measure)) phase.measure = null;
  return [
    textField(phase, "instruction", say("ご本人への案内", "Instruction to the walker"), {
      maxlength: 120,
      wide: true,
      text: phrase(phase.instruction ?? ""),
    }),
    selectField(phase, "street", say("このフェーズの通り", "Street of this phase"), [
      [null, say("全体と同じ", "The same as the rest")],
      ...streets,
    ]),
    numberField(phase, "ramp_m_s2", say("加減速", "Ramp"), {
      min: 0.05,
      max: 0.5,
      unit: "m/s²",
      required: true,
    }),
    walking && [
      speedField(phase, "max_speed_m_s", say("速度の上限", "Speed limit"), { min: 0.1, max: 3 }),
      numberField(
        phase,
        "beat_share",
        say("リズム音（本人の歩行率比）", "Beat, as a share of their cadence"),
        { min: 70, max: 130, scale: 0.01, unit: "%" },
      ),
      !steps &&
        numberField(phase, "optic_flow_gain", say("景色の流れる速さ", "Optic flow"), {
          min: 0,
          max: 3,
          unit: say("倍", "× belt"),
          required: true,
        }),
    ],
    phase.mode === "sweep" &&
      numberField(phase, "sweeps", say("上げ下げの回数", "Sweeps"), {
        min: 1,
        max: 10,
        whole: true,
        required: true,
      }),
    measures &&
      selectField(phase, "measure", say("測定", "Measures"), [
        [null, say("なし", "Nothing")],
        ...measures,
      ]),
  ];
}
