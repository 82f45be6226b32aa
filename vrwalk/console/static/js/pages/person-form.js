// Adds a person or changes their details, and holds the ways of putting them away.

import { call, download, get, Refusal } from "../kit/api.js";
import { button, linkButton } from "../kit/buttons.js";
import { h, put } from "../kit/dom.js";
import { numberField, selectField, textField, tickField } from "../kit/fields.js";
import { form, submitButton } from "../kit/forms.js";
import { card, facts, fold, heading, notice } from "../kit/parts.js";
import { speedField, speedUnit } from "../kit/speed.js";
import { supportName } from "../kit/terms.js";
import { tell } from "../kit/toasts.js";
import { fixed, language, nameOf, say, signed } from "../kit/words.js";
import { go, goInstead } from "../shell/router.js";

const CENTIMETRES = { unit: "cm", scale: 0.01 };
const CAUTIOUS_M_S = { "m/s": 0.8, "km/h": 3 / 3.6 };
// Few older people walk faster, and a figure in km/h that is taken for m/s is usually above it.
const QUESTIONED_ABOVE_M_S = 1.5;

export async function personFormPage(_, id) {
  const saved = id ? await get(`/people/${id}`) : null;
  const draft = saved
    ? { ...saved }
    : {
        language,
        max_speed_m_s: CAUTIOUS_M_S[speedUnit.name],
        max_acceleration_m_s2: 1,
        baseline_position_m: 0,
      };
  const forget = {};
  const [topSpeed, requirePlausible] = topSpeedFields(draft);
  const back = saved ? [`#/people/${id}`, nameOf(saved)] : ["#/", say("利用者", "People")];
  const save = async () => {
    requirePlausible();
    if (forget.calibration) draft.force_ratio = null;
    // Only what was changed is sent, so that an edit on another screen is not undone.
    const changed = Object.fromEntries(
      Object.entries(draft).filter(([name, value]) => value !== saved?.[name]),
    );
    const person = await (saved
      ? call("PATCH", `/people/${id}`, changed)
      : call("POST", "/people", changed));
    tell(say("保存しました", "Saved"));
    goInstead(`/people/${person.id}`);
  };
  return h(
    ".stack.narrow",
    heading(saved ? say("利用者の情報", "Details") : say("利用者を追加", "Add a person"), { back }),
    form(
      "stack",
      save,
      identity(draft),
      limits(draft, topSpeed),
      body(draft),
      fold("card", say("校正と詳細", "Calibration and more"), calibration(draft, forget)),
      h(
        ".row.saving",
        submitButton("primary.large", "check", say("保存", "Save")),
        linkButton("quiet", null, say("キャンセル", "Cancel"), back[0]),
      ),
    ),
    saved && keeping(saved),
  );
}

const identity = (draft) =>
  card(
    say("基本情報", "Who"),
    h(
      ".fields",
      textField(draft, "code", say("コード（必須）", "Code (required)"), {
        required: true,
        maxlength: 40,
        hint: say("歩行の記録には、コードだけが残ります。", "Walk records hold only the code."),
      }),
      textField(draft, "name", say("名前", "Name"), {
        maxlength: 80,
        hint: say("この画面とレポートに表示します。", "Shown here and on reports."),
      }),
      selectField(
        draft,
        "language",
        say("ご本人の言語", "Their language"),
        [
          ["ja", "日本語"],
          ["en", "English"],
        ],
        {
          hint: say(
            "通りの案内と持ち帰り用紙に使います。",
            "For the street and the take-home sheet.",
          ),
        },
      ),
      textField(draft, "notes", say("メモ", "Notes"), { rows: 2, maxlength: 10_000, wide: true }),
    ),
  );

/** Also returns a function that refuses a new, implausible speed until it has been confirmed. */
function topSpeedFields(draft) {
  const [before, answer, question] = [draft.max_speed_m_s, {}, h(".field.wide", { hidden: true })];
  const isDoubted = () =>
    draft.max_speed_m_s > QUESTIONED_ABOVE_M_S && draft.max_speed_m_s !== before;
  const field = speedField(draft, "max_speed_m_s", say("最高速度", "Top speed"), {
    min: 0.1,
    max: 3,
    required: true,
    hint: say("控えめに始め、様子を見て上げます。", "Begin low, and raise it as they manage."),
  });
  field.addEventListener("input", () => {
    const [m_s, km_h] = [fixed(draft.max_speed_m_s, 1), fixed(3.6 * draft.max_speed_m_s, 1)];
    const doubt = say(
      `時速 ${km_h} km（秒速 ${m_s} m）は、高齢の方にはとても速い値です。単位を確かめてください。`,
      `${km_h} km/h (${m_s} m/s) is very fast for an older walker. Check the unit.`,
    );
    answer.meant = false;
    question.hidden = !isDoubted();
    put(
      question,
      notice("care", doubt),
      tickField(answer, "meant", say("この速度で間違いありません", "This speed is meant")),
    );
  });
  const requirePlausible = () => {
    if (!isDoubted() || answer.meant) return;
    const text = say("直すか、下で確認してください。", "Correct it, or confirm it below.");
    throw new Refusal(text, 0, "max_speed_m_s");
  };
  return [[field, question], requirePlausible];
}

function limits(draft, [topSpeed, question]) {
  const pulse = {
    min: 40,
    max: 220,
    whole: true,
    unit: say("拍/分", "bpm"),
    hint: say("空欄なら上限なし。", "Empty for no limit."),
  };
  return card(
    say("安全のための上限", "Limits"),
    h(
      ".fields",
      topSpeed,
      numberField(
        draft,
        "pulse_pause_bpm",
        say("一時停止する脈拍", "Pause above a pulse of"),
        pulse,
      ),
      numberField(draft, "pulse_stop_bpm", say("停止する脈拍", "Stop above a pulse of"), pulse),
      question,
      numberField(draft, "body_weight_support", supportName(), {
        min: 0,
        max: 50,
        unit: "%",
        scale: 0.01,
        blank: 0,
        placeholder: "0",
        hint: say("ハーネスが支える体重の割合。", "The share of their weight on the harness."),
      }),
    ),
  );
}

const body = (draft) =>
  card(
    say("体格（任意）", "Body (optional)"),
    h(
      ".fields",
      numberField(draft, "mass_kg", say("体重", "Mass"), { min: 20, max: 250, unit: "kg" }),
      numberField(draft, "height_m", say("身長", "Height"), { min: 100, max: 230, ...CENTIMETRES }),
      numberField(draft, "eye_height_m", say("目の高さ", "Eye height"), {
        min: 80,
        max: 220,
        ...CENTIMETRES,
      }),
      numberField(draft, "leg_length_m", say("下肢長", "Leg length"), {
        min: 40,
        max: 130,
        ...CENTIMETRES,
      }),
      numberField(draft, "foot_length_m", say("足長", "Foot length"), {
        min: 12,
        max: 40,
        ...CENTIMETRES,
      }),
    ),
  );

function calibration(draft, forget) {
  const lines = draft.force_ratio;
  const formula = ({ slope_s_m, intercept }) =>
    `${slope_s_m.toFixed(3)} × v ${signed(intercept, 3)}`;
  return h(
    ".stack",
    h(
      ".fields",
      numberField(
        draft,
        "baseline_position_m",
        say("ふだんの立ち位置", "Usual place on the belt"),
        {
          min: -40,
          max: 40,
          ...CENTIMETRES,
          blank: 0,
          placeholder: "0",
          hint: say("中央より前がプラス。", "Ahead of the middle is plus."),
        },
      ),
      numberField(draft, "max_acceleration_m_s2", say("最大加速度", "Top acceleration"), {
        min: 0.1,
        max: 7,
        unit: "m/s²",
        required: true,
      }),
      numberField(draft, "eye_spacing_m", say("瞳孔間距離", "Eye spacing"), {
        min: 40,
        max: 80,
        unit: "mm",
        scale: 0.001,
      }),
    ),
    lines
      ? [
          facts([
            [say("力の比（左）", "Force ratio, left"), formula(lines.left)],
            [say("力の比（右）", "Force ratio, right"), formula(lines.right)],
          ]),
          tickField(forget, "calibration", say("この校正を消去する", "Forget this calibration")),
        ]
      : h(
          "p.muted.small",
          say(
            "力の比は未校正です。実機で「力の比の校正」を歩くと、ここに保存されます。",
            "Their force ratio is not calibrated. Walking “Force-ratio calibration” on a real rig saves it here.",
          ),
        ),
  );
}

function keeping(person) {
  const typed = {};
  const archive = async () => {
    await call("PATCH", `/people/${person.id}`, { archived: !person.archived });
    tell(
      person.archived
        ? say("一覧に戻しました", "Back in the list")
        : say("利用終了にしました", "Archived"),
    );
    go("/");
  };
  const erase = async () => {
    await call("DELETE", `/people/${person.id}?${new URLSearchParams(typed)}`);
    tell(say("消去しました", "Erased"));
    goInstead("/");
  };
  return card(
    say("データの管理", "Their data"),
    h(
      ".row",
      button("", "download", say("この方のデータを書き出す", "Export their data"), () =>
        download(`/people/${person.id}/export`),
      ),
      button(
        "",
        null,
        person.archived
          ? say("一覧に戻す", "Bring back from the archive")
          : say("利用終了にする", "Archive"),
        archive,
      ),
    ),
    fold(
      "",
      say("完全に消去する…", "Erase for good…"),
      form(
        "stack.tight",
        erase,
        h(
          "p",
          say(
            "この方の情報とすべての歩行記録を消去します。元に戻せません。以前のバックアップには残ります。",
            "This erases their details and all their walks, and cannot be undone. Earlier backups still hold them.",
          ),
        ),
        textField(
          typed,
          "code",
          say(
            `確認のため、コード「${person.code}」を入力`,
            `To confirm, type their code: ${person.code}`,
          ),
          { required: true },
        ),
        h(".row", submitButton("danger", "bin", say("消去する", "Erase"))),
      ),
    ),
  );
}
