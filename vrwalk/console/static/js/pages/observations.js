// What the therapist notes of a visit: who they are, blood pressures, and use of the rail.

import { call, get } from "../kit/api.js";
import { h, put } from "../kit/dom.js";
import { selectField, textField } from "../kit/fields.js";
import { form, submitButton } from "../kit/forms.js";
import { card } from "../kit/parts.js";
import { railUseNames } from "../kit/terms.js";
import { complain, tell } from "../kit/toasts.js";
import { say } from "../kit/words.js";

/** For the check list, where each is saved as it is entered. */
export function observedBefore(walkId) {
  const place = h("div");
  const show = ([{ observations: seen }, { therapists }]) => {
    // In turn, and none skipped, since the next field may be filled before the last is saved.
    let saving = Promise.resolve();
    const saveNext = () => {
      saving = saving
        .then(() => save(walkId, seen, ["therapist", "pressure_before"]))
        .catch(complain);
    };
    const element = form(
      "fields",
      saveNext,
      therapistField(seen, therapists),
      pressureField(seen, "pressure_before", say("歩行前の血圧", "Blood pressure before")),
    );
    element.addEventListener("change", () => element.requestSubmit());
    put(place, element);
  };
  Promise.all([get(`/walks/${walkId}`), get("/library")]).then(show, complain);
  return place;
}

export function observationsCard({ id, observations: seen }, therapists) {
  const rails = [[null, say("未記録", "Not noted")], ...Object.entries(railUseNames())];
  const saveAll = async () => {
    await save(id, seen, Object.keys(seen));
    tell(say("保存しました", "Saved"));
  };
  return card(
    say("担当者の記録", "Your observations"),
    form(
      "stack",
      saveAll,
      h(
        ".fields",
        pressureField(seen, "pressure_before", say("歩行前の血圧", "Blood pressure before")),
        pressureField(seen, "pressure_after", say("歩行後の血圧", "Blood pressure after")),
        selectField(seen, "rail", say("手すり", "Use of the rail"), rails),
        therapistField(seen, therapists),
      ),
      h(".row", submitButton("", "check", say("保存", "Save"))),
    ),
  );
}

/** Only the named ones, so that what was entered on another screen is not undone. */
async function save(walkId, seen, names) {
  const { observations } = await get(`/walks/${walkId}`);
  for (const name of names) observations[name] = seen[name];
  await call("PUT", `/walks/${walkId}/observations`, observations);
}

const therapistField = (seen, offers) =>
  textField(seen, "therapist", say("担当者", "Therapist"), { maxlength: 80, offers });

function pressureField(seen, name, label) {
  const read = (text) => {
    const numbers = text.normalize("NFKC").match(/^(\d+)[/・\s-]+(\d+)$/) ?? [];
    const [high, low] = numbers.slice(1).map(Number);
    const isPressure = high >= 50 && high <= 300 && low >= 20 && low <= 200 && low < high;
    seen[name] = isPressure ? { systolic_mmhg: high, diastolic_mmhg: low } : null;
    if (isPressure || !text) return null;
    return say("130/80 のように、上と下の血圧を入力してください。", "Enter both, as in 130/80.");
  };
  const text = seen[name] ? `${seen[name].systolic_mmhg}/${seen[name].diastolic_mmhg}` : "";
  return textField({}, name, label, { text, read, unit: "mmHg" });
}
