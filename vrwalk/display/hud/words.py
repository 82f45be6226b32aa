"""The display's own words."""

from vrwalk.values.language import Phrase

LIST = Phrase("お買い物メモ", "Shopping list")
PEEK_HINT = Phrase("ボタンでメモを見る", "Press to see the list")
PEEK = Phrase("メモを見る", "See the list")
PUT_BACK = Phrase("ひとつ戻す", "Put one back")
MORE = Phrase("ほかも見る", "See more")
GO_TO = Phrase("{shop}へ", "{shop}")
STOP_HERE = Phrase("{shop}の前で止まりましょう", "Stop here: {shop}")
COMING_UP = Phrase("まもなく{shop}です", "Coming up: {shop}")
BUDGET = Phrase("予算", "Budget")

RECEIPT = Phrase("レシート", "Receipt")
NOTHING_BOUGHT = Phrase("今日はお散歩でした", "Just a walk today")
MORE_ITEMS = Phrase("ほか {count}点", "and {count} more")
TOTAL = Phrase("合計", "Total")
LEFT_OVER = Phrase("お財布の残り", "Left in the purse")
NEXT_TIME = Phrase("また今度：{names}", "For next time: {names}")
AND_MORE = Phrase("{names} ほか{count}点", "{names} +{count}")
IN_ALL = Phrase("これまでに {distance}", "{distance} in all")
STAMP_CARD = Phrase("スタンプカード", "Stamp card")
STAMPS_SO_FAR = Phrase("これまでに {count}個", "{count} so far")

TIME_LEFT = Phrase("あと {time}", "{time} left")
FASTER = Phrase("もう少し速く", "A little faster")
SLOWER = Phrase("もう少しゆっくり", "A little slower")
JUST_RIGHT = Phrase("ちょうど良い速さです", "Just right")
SLOW = Phrase("遅い", "Slow")
FAST = Phrase("速い", "Fast")

PRESS_TO_ANSWER = Phrase("当てはまる数でボタンを押してください", "Press the button at your answer")
PRESS_TO_CHANGE = Phrase("もう一度押すと選び直せます", "Press again to change it")
