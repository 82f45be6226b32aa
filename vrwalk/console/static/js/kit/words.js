// The page's language, and numbers and dates in it.

const preferred = navigator.language.startsWith("ja") ? "ja" : "en";
export let language = localStorage.getItem("language") ?? preferred;

export function switchLanguage() {
  language = language === "ja" ? "en" : "ja";
  localStorage.setItem("language", language);
}

export const say = (ja, en) => (language === "ja" ? ja : en);

/** A phrase from the server. Plain text serves for both languages. */
export const phrase = (words) => (typeof words === "string" ? words : words[language]);

export const fixed = (value, digits = 0) => value?.toFixed(digits) ?? "–";

export const percent = (share) => `${fixed(100 * share)}%`;

export const signed = (value, digits) =>
  `${value > 0 ? "+" : value < 0 ? "−" : "±"}${Math.abs(value).toFixed(digits)}`;

export const yen = (amount) =>
  say(`${amount.toLocaleString("ja")}円`, `¥${amount.toLocaleString("en")}`);

export const walksCount = (count) => say(`${count}回`, count === 1 ? "1 walk" : `${count} walks`);

export function clock(seconds) {
  const whole = Math.max(0, Math.round(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

// Making a format costs far more than using it, and a list has hundreds of dates.
function dates(options) {
  const formats = {
    ja: new Intl.DateTimeFormat("ja", options),
    en: new Intl.DateTimeFormat("en-GB", options),
  };
  return (when) => formats[language].format(new Date(when));
}

export const shortDay = dates({ month: "short", day: "numeric" });
export const day = dates({ year: "numeric", month: "short", day: "numeric" });
export const moment = dates({
  year: "numeric",
  month: "short",
  day: "numeric",
  hour: "2-digit",
  minute: "2-digit",
});

export const nameOf = (person) => person.name || person.code;

/** For matching what is typed: width, case, spacing and the two kana make no difference. */
export const folded = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s/g, "")
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));
