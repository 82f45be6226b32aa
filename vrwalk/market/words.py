"""What the keepers say. They thank and praise, and never scold."""

from vrwalk.values.language import Phrase

HOW_TO_SHOP = Phrase("お店の前で止まると、お買い物ができます", "Stop beside a shop to go in")
REMEMBER_LIST = Phrase("メモの品物を覚えてください", "Please remember your list")
MIND_THE_PRICE = Phrase("お得なほうを選んでみましょう", "Look for the better price")
WELCOME = Phrase("いらっしゃいませ。ボタンでお選びください", "Welcome! Press the button to choose")
THANK_YOU = Phrase("ありがとうございます", "Thank you very much")
ON_THE_LIST = Phrase("ありがとうございます。メモの品ですね", "Thank you! That was on your list")
GOOD_PRICE = Phrase("お買い物がお上手ですね", "Well chosen! That is the best price")
LIST_DONE = Phrase("全部そろいました。お見事です", "That is everything. Well done!")
PUT_BACK = Phrase("はい、お戻ししました", "Of course. I have put it back")
PURSE_SHORT = Phrase("お財布が少し足りないようです", "Your purse is a little short for that")
COME_AGAIN = Phrase("またお越しくださいませ", "Please come again")

PRAISE_ALL = Phrase("全部そろいました。お見事です", "You got everything. Well done!")
PRAISE_SOME = Phrase("お買い物、お疲れさまでした", "A good day's shopping!")
PRAISE_WALK = Phrase("よく歩きました。お疲れさまでした", "That was a good walk!")
